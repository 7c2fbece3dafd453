import { FRAME } from '../judge/terms.js';
import { LIMITS } from '../limits.js';
import { OPTION_WORDS, type OptionRequest, optionWordFor } from './option-words.js';
import type { Use } from './use.js';
import {
  burst,
  burstTimes,
  type Play,
  type ReadViolation,
  runCount,
  type UsedHelper,
  type UseRule,
} from './use-rule.js';

interface Unmet {
  readonly play: Play;
  readonly harm: string;
}

const runTimes = ({ trace }: Play): number[] => trace.invocations.map(({ at }) => at);

function unmetEdge(helper: UsedHelper, of: 'leading' | 'trailing', isOn: boolean): Unmet | undefined {
  // Some helpers count their creation as a run, so the calls start well after it.
  const start = 2 * helper.wait;
  const [, second = 0, last = 0] = burstTimes(helper, start);
  const play = helper.play(burst(helper, start));
  const has = runTimes(play).some((at) => (of === 'leading' ? at < second : at > last));
  if (has === isOn || second === start || runCount(play) === 0) return undefined;
  const harms = {
    leading: has ? 'the first call runs at once' : 'the first call does not run at once',
    trailing: has ? 'the last call still runs after the wait' : 'the last call is lost',
  };
  return { play, harm: harms[of] };
}

function unmetCeiling(helper: UsedHelper, ms: number): Unmet | undefined {
  const [gap, ceiling] = [Math.ceil(helper.wait * 0.8), Math.max(ms, helper.wait)];
  const count = Math.ceil((ceiling + 2 * FRAME) / gap) + 2;
  if (count > LIMITS.events) return undefined;
  const play = helper.play(`call@0:times=${count}:every=${gap}`);
  const isStarved = runTimes(play).every((at) => at < gap || at > (count - 1) * gap);
  return isStarved
    ? { play, harm: `steady calls put the run off without end, not for ${ms} ms at most` }
    : undefined;
}

function unmetWait(helper: UsedHelper, ms: number): Unmet | undefined {
  const gap = Math.floor(ms * 0.45);
  const play = helper.play(`call@0 call@${gap} call@${2 * gap}`);
  return runCount(play) === 3 && gap > 0 ? { play, harm: `three calls within ${ms} ms all run` } : undefined;
}

function unmet(helper: UsedHelper, request: OptionRequest): Unmet | undefined {
  if ('isOn' in request) return unmetEdge(helper, request.of, request.isOn);
  return request.of === 'maxWait' ? unmetCeiling(helper, request.ms) : unmetWait(helper, request.ms);
}

const respell = ({ callee }: Use, { signature }: UsedHelper): string =>
  `Spell it as this helper does, or take one that has the option: ${callee}${signature.slice(signature.indexOf('('))}.`;

function ignoredKey(use: Use, helper: UsedHelper): ReadViolation | undefined {
  const entries = (use.args ?? []).flatMap((each) =>
    each.kind === 'object' ? Object.entries(each.keys) : [],
  );
  for (const [key, value] of entries) {
    const word = optionWordFor(key);
    const requests = word && value.kind === 'constant' ? OPTION_WORDS[word]?.(value.value) : undefined;
    const [found] = (requests ?? []).flatMap((request) => unmet(helper, request) ?? []);
    // If the helper reads the key, the fault is the helper's, or the key means something else to it.
    const reading = helper.reads(key);
    // A watcher hands its options on to its framework, where `immediate` means a run at the start.
    if (!found || reading === 'read' || (reading === 'unseen' && helper.form === 'other')) continue;
    const slip = word === key ? '' : `, which looks like a slip for ${word}`;
    return {
      sentence: `${use.callee} ${reading === 'never' ? 'never reads' : 'does not heed'} ${key}: ${value.text}${slip}, so ${found.harm}.`,
      play: found.play,
      wayOut: respell(use, helper),
      mitigation: reading === 'never' ? undefined : 'unseen-option',
    };
  }
  return undefined;
}

/** A `true` after the wait is underscore's `immediate`. */
function ignoredBoolean(use: Use, helper: UsedHelper): ReadViolation | undefined {
  const isAsked = helper.given.strayBooleans.some((each) => each.kind === 'constant' && each.value === true);
  const found = isAsked && helper.kind === 'debounce' ? unmetEdge(helper, 'leading', true) : undefined;
  if (!found) return undefined;
  return {
    sentence: `${use.callee} takes no boolean, so the true is ignored, and ${found.harm}.`,
    play: found.play,
    wayOut: respell(use, helper),
    mitigation: helper.isStandIn ? 'unseen-option' : undefined,
  };
}

function missingWait(use: Use, helper: UsedHelper): ReadViolation | undefined {
  if (helper.given.wait !== null) return undefined;
  // Far enough apart for a timer of 0 ms, and too close for any default wait.
  const play = helper.play('call@0 call@5 call@10');
  if (runCount(play) < 3) return undefined;
  // `debounce(fn)` is also a known way to merge the calls of one tick.
  const mergesOneTick = runCount(helper.play('call@0 call@0 call@0')) < 3;
  return {
    sentence: `${use.callee} is given no wait, so ${mergesOneTick ? 'it merges only calls that are made in the same tick' : 'nothing is limited'}: three calls 5 ms apart all run.`,
    play,
    wayOut: 'Give it a wait. If 0 is meant, write it.',
    mitigation: mergesOneTick ? 'one-tick' : helper.isStandIn ? 'unseen-option' : undefined,
    isMinor: mergesOneTick && helper.defaultsToZero,
  };
}

export const ignoredOption: UseRule = {
  id: 'ignored-option',
  level: 'MUST',
  explains: ['last-call-lost'],
  promise: 'The helper heeds each option that it is given, and it is given a wait.',
  why: "Helpers ignore what they do not know, in silence: another library's key, a misspelt one, an object where a boolean goes. It is a failure where the helper is seen never to read the option, and a warning otherwise.",
  tolerates:
    "A key that restates what happens anyway, and a missing wait where the helper has a default. If the project's own helper is written to default to 0, the warning is minor.",
  example: {
    file: 'save.js',
    wrong: `import { debounce } from 'es-toolkit';
export const save = debounce((text) => console.log(text), 500, { maxWait: 2000 });`,
    right: `import { debounce } from 'es-toolkit/compat';
export const save = debounce((text) => console.log(text), 500, { maxWait: 2000 });`,
  },
  read(use, helper) {
    if (helper.given.hasUnknownOptions) return undefined;
    const option = use.isLibraryGuessed
      ? undefined
      : (ignoredKey(use, helper) ?? ignoredBoolean(use, helper));
    return option ?? missingWait(use, helper);
  },
};
