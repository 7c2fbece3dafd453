import type { History } from '../judge/history.js';
import type { Invocation, Settlement } from '../judge/trace.js';
import { isSoundWithoutCondition, recursOn, when } from './causes.js';
import { heldIf, type Rule, type RuleOutcome, unless, type Violation } from './rule.js';

function describe({ state, value }: Settlement): string {
  if (state === 'pending') return 'never settled';
  if (typeof value !== 'number') return `${state} with ${value === 'nothing' ? 'nothing' : 'something else'}`;
  return `${state} with that of call #${value}`;
}

/** Whether anything more was done to the wrapper before the run was over. */
export function isSuperseded(history: History, index: number, run: Invocation): boolean {
  for (let position = index + 1; position < history.steps.length; position++) {
    const { kind, at } = history.step(position);
    if (at > run.settledAt) break;
    if (kind === 'cancel' || (kind === 'call' && history.terms.kind !== 'queue')) return true;
  }
  return false;
}

/** A call that ran twice has two results, and `causality` answers for that. Among equal calls, the run may be another's. */
function isResultInDoubt({ runs, steps }: History, run: Invocation): boolean {
  return (
    runs.some((other) => other !== run && other.call === run.call) ||
    (run.isGuessed && steps.some(({ promise }) => promise?.value === run.call))
  );
}

function wrongResult(
  history: History,
  index: number,
  run: Invocation,
  promise: Settlement,
  isOwn: boolean,
): Violation {
  const { call } = history.step(index);
  const as = run.failure ? 'rejected' : 'resolved';
  const variety = run.failure ? 'lost-rejection' : promise.state === 'pending' ? 'hangs' : 'other';
  return {
    moment: history.momentOfRun(history.deliveryIndex(index)),
    at: promise.state === 'pending' ? run.at : promise.at,
    variety,
    isOwn,
    explain: () => ({
      sentence: `Call #${call} ran at ${run.at} ms${run.failure ? ' and failed' : ''}, yet its promise ${describe(promise)}.`,
      expected: `It is ${as} with the ${run.failure ? 'reason' : 'result'} of its own run.`,
      claim: { kind: 'settles', call, as },
    }),
  };
}

function check(history: History): RuleOutcome {
  // Among calls with equal arguments a run is put down to the latest, but a queue runs the oldest.
  if (history.terms.kind === 'queue' && history.runs.some(({ isGuessed }) => isGuessed)) return 'idle';
  // Promises exist for callbacks that take time or reject, so those two conditions do not answer for this rule.
  const isOwn = history.conditions.every(
    (condition) => condition === 'in-flight' || condition === 'rejection',
  );
  let wasTested = false;
  for (let index = 0; index < history.liveSteps; index++) {
    const { kind, call, promise } = history.step(index);
    const run = history.deliveryOf(index);
    // Where a synchronous throw ends up is a trait.
    if (kind !== 'call' || !promise || !run || run.failure === 'throws' || isSuperseded(history, index, run))
      continue;
    // A reason may be wrapped in another error.
    const isRight = run.failure
      ? promise.state === 'rejected' && (promise.value === call || promise.value === 'other')
      : promise.state === 'resolved' && promise.value === call;
    if (!isRight && isResultInDoubt(history, run)) continue;
    if (!isRight) return wrongResult(history, index, run, promise, isOwn);
    wasTested = true;
  }
  const stray = history.trace.escapes.find(({ where }) => where === 'promise');
  if (!stray || !isOwn) return heldIf(wasTested);
  return {
    moment: history.momentOfStep(history.steps.length),
    at: stray.at,
    variety: 'unhandled',
    isOwn,
    explain: () => ({
      sentence: `At ${stray.at} ms a rejection went unhandled, though every returned promise had a handler.`,
      expected: 'The reason reaches the callers, and nobody else.',
      claim: { kind: 'all-handled' },
    }),
  };
}

export const promiseResult: Rule = {
  id: 'promise-result',
  level: 'MUST',
  promise:
    "Where calls return promises of results, a call that ran, by `flush` too, settles with its own run's value or reason, unless it was superseded meanwhile. No rejection is unhandled when every returned promise has a handler.",
  brief: 'A promise settles wrongly.',
  why: 'The caller shows what it awaited. The answer to another request looks just like the right one.',
  causes: {
    'The failure of the callback is not passed to `reject`.': when(
      'lost-rejection',
      recursOn('call@1000:rejects'),
    ),
    '`flush` runs the callback, and does not settle the promise of the call.': when(
      'hangs',
      (trial) => recursOn('call@1000 call@1010 flush@1020')(trial) && !recursOn('call@1000 call@1010')(trial),
    ),
    'Calls share a promise or a stored result, which a later run does not renew.': undefined,
    'A promise that the caller never gets, such as one from `finally` or an async timer callback, rejects too.':
      when('unhandled', isSoundWithoutCondition),
  },
  code: {
    diff: `
function debounce(fn, wait) {
  let timer;
  return (...args) => new Promise((resolve, reject) => {
    clearTimeout(timer);
-    timer = setTimeout(async () => resolve(await fn(...args)), wait);
+    timer = setTimeout(() => (async () => fn(...args))().then(resolve, reject), wait);
  });
}`,
  },
  example: {
    schedule: 'wait=100 call@0 flush@10',
    invocations: '10#1',
    remark: 'The call ran, and its promise never settles.',
  },
  independent: true,
  isSafety: true,
  answersForCrash: ({ where, terms }) => where === 'promise' && terms.givesPromisedResults,
  needsIdentity: true,
  skip: unless(({ traits }) => traits.promised === 'result', 'calls do not return promises of results'),
  applies: ({ givesPromisedResults }) => givesPromisedResults,
  check,
};
