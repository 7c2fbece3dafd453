import { parseSchedule } from '../../spec/schedule/parse.js';
import { type Argument, isControlName } from '../../spec/uses/use.js';
import type { UsedHelper, Wiring } from '../../spec/uses/use-rule.js';
import { type Callback, invoke, type Wrapper } from '../adapter.js';
import { type Convention, isHook, takesValues } from '../discover/convention/convention.js';
import { memberAt } from '../discover/convention/members.js';
import { formatConvention } from '../discover/convention/notation.js';
import type { Player } from '../play/player.js';
import { type Fit, fit } from './fit.js';
import type { HelperSide } from './helper-side.js';

/** The player with its wrappers made and called as the use does it. */
function wired(player: Player, { renews, isUncalled, hasNoControls }: Wiring): Player {
  if (!renews && !isUncalled && !hasNoControls) return player;
  return player.around((create) => (callback, ...rest) => {
    let wrapper: Wrapper | undefined;
    const watched: Callback = function (...args) {
      if (renews === 'run') wrapper = undefined;
      return callback.apply(this, args);
    };
    return function (this: unknown, ...args: unknown[]) {
      if (!wrapper || renews === 'call' || isUncalled) wrapper = create(watched, ...rest);
      return isUncalled ? undefined : invoke(wrapper, this, args);
    };
  });
}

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
): UsedHelper & Pick<Fit, 'options' | 'hasSignal'> {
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
  const play: UsedHelper['play'] = (events, wiring = {}) => {
    const schedule = `wait=${wait} ${events}`;
    const asked = player.in(wiring.hasSeveralInstances ? { hasOneReceiver: false } : {});
    return { schedule, trace: wired(asked, wiring).playFresh(parseSchedule(schedule)) };
  };
  return {
    kind: side.kind,
    form: formOf(convention),
    isStandIn: recorded !== undefined,
    isOwn: side.isOwn === true,
    defaultsToZero: side.isOwn === true && side.defaultsToZero === true,
    showsResults: !recorded || recorded.returns !== undefined,
    signature: formatConvention(convention),
    members: convention.members,
    wait,
    given,
    options,
    hasSignal,
    play,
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
