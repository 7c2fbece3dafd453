import type { OwnerTrace } from './owner-trace.js';
import { callsOf, carries } from './traces.js';
import { burstOf, FIRST, SECOND, THIRD, type Trial, withSomeTrigger } from './trial.js';
import type { Handling, Use } from './use.js';
import { burst, type ReadViolation, type RunViolation, type UsedHelper, type UseRule } from './use-rule.js';

const WAY_OUT =
  'Use the result inside the callback, or take a helper that returns promises, such as p-debounce.';

/** The call whose result the text shows to be wanted. */
function wantingCall({ handlings, args = [], isOneOfSeveral }: Use, main: string): Handling | undefined {
  const calls = isOneOfSeveral
    ? []
    : handlings.filter(({ kind, path }) => kind === 'called' && path === main);
  // To await a callback that returns nothing would be idle without the wrapper too.
  const isIdle = args.some((each) => each.kind === 'function' && each.returnsNothing);
  return (
    calls.find(({ result }) => result === 'used') ??
    calls.find(({ result }) => result === 'awaited' && !isIdle)
  );
}

/** `isOlder`: the third call of a burst got the result of an earlier one. */
function harmOf(
  call: Handling,
  givesNothing: boolean,
  isOlder: boolean,
): Omit<RunViolation, 'trace'> | undefined {
  const found = { wayOut: WAY_OUT, at: call };
  if (givesNothing && call.result === 'used')
    return {
      ...found,
      sentence:
        'The result of this call is used, but the wrapper returns before the callback has run, and the first call gives undefined.',
    };
  if (givesNothing)
    return {
      ...found,
      mitigation: 'only-awaited',
      sentence:
        'This call is awaited, but the wrapper gives no promise of its run, so the code after it goes on before the callback has run.',
    };
  if (!isOlder || !call.isAwaited || !call.hasArguments || call.result !== 'used') return undefined;
  return {
    ...found,
    mitigation: 'older-result',
    sentence:
      'The result of this call is used, but within the wait the wrapper gives the answer to an earlier call.',
  };
}

function run(trial: Trial): RunViolation | undefined {
  const { use, helper } = trial;
  const call =
    helper.form === 'other' || !helper.showsResults ? undefined : wantingCall(use, helper.members.main);
  if (!call) return undefined;
  const judge = (trace: OwnerTrace): RunViolation | undefined => {
    const calls = callsOf(trace, use.id);
    const last = calls.find(({ value }) => carries(value, THIRD))?.resolvedWith;
    const isOlder =
      last !== undefined && !carries(last, THIRD) && (carries(last, FIRST) || carries(last, SECOND));
    // A throttle's leading run gives nothing too if its callback does, and then nothing is lost.
    const hasRunAtOnce = trace.entries.some(
      (entry) => entry.kind === 'run' && entry.call === calls[0] && entry.at === calls[0]?.at,
    );
    const harm = harmOf(call, calls[0]?.returned === 'nothing' && !hasRunAtOnce, isOlder);
    return harm && { ...harm, trace };
  };
  // With no trigger, it is the mount that makes the calls.
  if (trial.triggers.length === 0) return judge({ ...trial.play([]), start: -1 });
  return withSomeTrigger(trial, (trigger) => judge(trial.play(burstOf(trial, trigger))));
}

function read(use: Use, helper: UsedHelper): ReadViolation | undefined {
  const isSeen = helper.form !== 'other' && helper.showsResults && !helper.given.hasUnknownOptions;
  const call = isSeen ? wantingCall(use, helper.members.main) : undefined;
  if (!call) return undefined;
  const play = helper.play(`callback=async ${burst(helper, 2 * helper.wait)}`);
  const [first, , last] = play.trace.steps;
  const older = last?.promise?.value;
  const isOlder =
    typeof older === 'number' && older < 3 && play.trace.invocations.some((each) => each.call === 3);
  const harm = harmOf(call, first?.returned === 'nothing', isOlder);
  return harm && { ...harm, play };
}

export const awaited: UseRule = {
  id: 'awaited',
  level: 'MUST',
  explains: ['out-of-order', 'last-call-lost'],
  promise: "A caller that needs its call's result calls a wrapper that gives it.",
  why: 'Most wrappers return nothing, or the result of an earlier run, so `await` goes on at once with the wrong value. It is a failure where the value is used, and a warning where the caller only waits.',
  tolerates:
    "Wrappers that return a promise of the result, and a throttle's latest result where a cached one will do.",
  example: {
    file: 'suggest.js',
    wrong: `import debounce from 'lodash/debounce.js';
const lookUp = debounce(async (text) => [text], 200);
export const suggest = async (text) => (await lookUp(text)).slice(0, 5);`,
    right: `import pDebounce from 'p-debounce';
const lookUp = pDebounce(async (text) => [text], 200);
export const suggest = async (text) => (await lookUp(text)).slice(0, 5);`,
  },
  run,
  read,
  isSettledByRun: true,
};
