import { parseSchedule } from '../../spec/schedule/parse.js';
import { type Argument, isControlName } from '../../spec/uses/use.js';
import type { Play, UsedHelper } from '../../spec/uses/use-rule.js';
import {
  type Convention,
  isHook,
  takesValues,
  withoutDeclarations,
} from '../discover/convention/convention.js';
import { memberAt } from '../discover/convention/members.js';
import { formatConvention } from '../discover/convention/notation.js';
import type { Player } from '../play/player.js';
import { type Fit, fit } from './fit.js';
import type { HelperSide } from './helper-side.js';

function formOf(convention: Convention): UsedHelper['form'] {
  const { form, stages, each, framework } = convention;
  const isPlain = (form === 'function' || form.endsWith('decorator')) && stages.length === 1;
  // A composable of Vue's or Solid's is called once, and returns a wrapper like any helper.
  if (isPlain || (form === 'hook' && /vue|solid|svelte/i.test(framework ?? ''))) return 'wrapper';
  return isHook(convention) && !takesValues(convention) && !each ? 'hook' : 'other';
}

export function usedHelper(
  side: HelperSide,
  args: readonly Argument[],
): UsedHelper & Pick<Fit, 'options' | 'hasSignal' | 'convention'> & { readonly isWaitKnown: boolean } {
  const convention = side.conventionFor(args);
  const {
    convention: asWritten,
    given,
    wait: givenWait,
    options,
    hasSignal,
    keysRead,
    isCopied,
  } = fit(convention, args);
  const { recorded } = side;
  const wait = side.contract?.fixedWait ?? givenWait;
  let made: unknown;
  const player = side.player(asWritten, (value) => {
    made = value;
  });
  const playOn = (chosen: Player, events: string): Play => {
    const schedule = `wait=${wait} ${events}`;
    return { schedule, trace: chosen.playFresh(parseSchedule(schedule)) };
  };
  const play: UsedHelper['play'] = (events) => playOn(player, events);
  const uncalled = player.around(
    (create) =>
      (...order) =>
      () =>
        void create(...order),
  );
  return {
    kind: side.kind,
    form: formOf(convention),
    isStandIn: recorded !== undefined,
    isOwn: side.isOwn === true,
    defaultsToZero: side.isOwn === true && side.defaultsToZero === true,
    showsResults: !recorded || recorded.returns !== undefined,
    signature: formatConvention(convention),
    members: convention.members,
    convention: withoutDeclarations(convention),
    wait,
    isWaitKnown: side.contract?.fixedWait !== undefined || given.wait?.kind === 'constant',
    given,
    options,
    hasSignal,
    play,
    playUncalled: (events) => playOn(uncalled, events),
    reads(key) {
      if (isCopied()) return 'unseen';
      return keysRead.has(key) ? 'read' : recorded ? 'unseen' : 'never';
    },
    has(path) {
      if (recorded) return isControlName(path) ? recorded.methods?.includes(path) : undefined;
      // Some helpers add a method only at the first call.
      play('call@0');
      return made === undefined ? undefined : typeof memberAt(made, path) === 'function';
    },
  };
}
