import type { Contract, Edges, Kind, OwnOption } from '../../spec/contract.js';
import type { Options } from '../../spec/schedule/schedule.js';
import type { Adapter } from '../adapter.js';
import type { Player } from '../play/player.js';
import type { Target } from '../target.js';
import type { Convention } from './convention/convention.js';

/** What the code has, and the search does not vary or call. */
export interface Untried {
  readonly parameters: readonly string[];
  readonly options: readonly string[];
  readonly methods: readonly string[];
}

/** What an adapter, or a library's docs, state. */
export interface Promised extends Omit<Adapter, 'create'> {
  /** The edges that some options give, where one option changes both, as just-throttle's `leading` does. */
  readonly edgesFor?: (options: Options) => Edges;
  /** Switches of its own under which every promise still holds. */
  readonly harmless?: readonly string[];
  readonly waives?: Contract['waived'];
  readonly isWaitOptional?: boolean;
  /** Set for a library: its docs are a promise even without a profile. */
  readonly isDocumented?: boolean;
}

/** A target that can be played. */
export interface Callable {
  readonly target: Target;
  readonly player: Player;
  readonly promised: Promised;
  readonly signature: string;
  readonly notes: readonly string[];
  readonly untried: Untried;
  /** Present for a bare function or class. */
  readonly convention?: Convention;
  /** The values for its slots with the role `own`. */
  readonly ownOptions?: readonly OwnOption[];
  /** Known already for a helper without a wait, such as one run per frame. */
  readonly kind?: Kind;
  readonly fixedLimit?: number;
  readonly arity?: Contract['arity'];
  /** It is written to take a missing wait for 0, as with `wait = 0` or `wait || 0`. */
  readonly defaultsToZero?: boolean;
  /** Its callback gets several calls at once. */
  readonly isBatching?: boolean;
  /** Methods that only a local name calls `cancel` or `flush`, and that were not seen to act as one. */
  readonly guessed?: Contract['guessed'];
  /** The reading of the call is one of several, and this says why. A failure of timing is then no verdict. */
  readonly doubt?: string;
}
