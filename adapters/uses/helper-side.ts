import type { Contract, Kind } from '../../spec/contract.js';
import { CannotJudgeError } from '../../spec/errors.js';
import type { Argument } from '../../spec/uses/use.js';
import type { Convention } from '../discover/convention/convention.js';
import { playerFor } from '../discover/convention/player-for.js';
import type { Player } from '../play/player.js';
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
  // A large module is loaded once for all uses. Such a library keeps no state between its wrappers.
  let loaded: unknown;
  const shared = target.isLarge ? () => (loaded ??= target.load()) : undefined;
  return {
    kind: contract.modes[0].kind,
    isOwn: target.version === undefined,
    defaultsToZero: found.defaultsToZero,
    contract,
    conventionFor: () => convention,
    player: (asWritten, onMade) => playerFor(target, asWritten, player.playSettings, onMade, shared),
  };
}
