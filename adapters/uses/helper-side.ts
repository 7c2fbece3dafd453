import type { Contract, Kind } from '../../spec/contract.js';
import { CannotJudgeError } from '../../spec/errors.js';
import type { Argument } from '../../spec/uses/use.js';
import { adapterOf } from '../discover/convention/adapter-of.js';
import type { Convention } from '../discover/convention/convention.js';
import type { Helper } from '../helper.js';
import { Player } from '../play/player.js';
import type { Subject } from '../play/subject.js';

/** A helper on which uses can be played: a probed one, or one that is made from a library's record. */
export interface HelperSide {
  readonly kind: Kind;
  readonly isOwn?: boolean;
  readonly defaultsToZero?: boolean;
  /** Absent for a stand-in. */
  readonly contract?: Contract;
  /** A library's record may have several, of which one fits these arguments. */
  conventionFor(args: readonly Argument[]): Convention;
  /** Plays the helper with other arguments than probing gave it. `onMade` is told what it returns. */
  player(convention: Convention, onMade: (made: unknown) => void): Player;
  /** For a stand-in: what the record says of the wrapper. */
  readonly recorded?: { readonly methods?: readonly string[]; readonly returns?: string };
}

export function probedSide({ name, contract, found }: Subject): HelperSide {
  const { convention, target, player } = found;
  if (!convention)
    throw new CannotJudgeError(
      `${name} is called through an adapter, so it cannot be given other arguments.`,
    );
  const peer = target.peer ?? ((): undefined => undefined);
  // A large module is loaded once for all uses. Such a library keeps no state between its wrappers.
  const isFresh = target.isReloadable && !target.isLarge;
  let shared: Helper | undefined;
  const load = (): Helper => {
    shared = (isFresh ? undefined : shared) ?? (target.load() as Helper);
    return shared;
  };
  return {
    kind: contract.modes[0].kind,
    isOwn: target.version === undefined,
    defaultsToZero: found.defaultsToZero,
    contract,
    conventionFor: () => convention,
    player: (asWritten, onMade) =>
      new Player(name, () => adapterOf(asWritten, load(), peer, onMade), isFresh, player.playSettings),
  };
}
