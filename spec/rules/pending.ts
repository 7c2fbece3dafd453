import type { History } from '../judge/history.js';
import { isWaived } from '../policy.js';
import { when } from './causes.js';
import { hasEdge, heldIf, type Rule, type RuleOutcome, unless, type Violation } from './rule.js';

type Variety = 'window' | 'idle' | 'cancel' | 'waiting';

/** What is so after `stepCount` steps and `runCount` runs. Undefined where either answer is right. */
function stateAt(history: History, stepCount: number, runCount: number, at: number): Variety | undefined {
  const { terms } = history;
  let latest = stepCount - 1;
  while (latest >= 0 && history.step(latest).kind === 'flush') latest--;
  if (latest < 0) return 'idle';
  if (history.step(latest).kind === 'cancel') return 'cancel';
  if (history.isUnserved(latest, runCount)) {
    if (terms.trailing) return 'waiting';
    if (terms.defersLeading) return undefined;
  }
  const lastActivity = Math.max(history.step(stepCount - 1).at, history.runs[runCount - 1]?.at ?? 0);
  return at - lastActivity > terms.wait + terms.slack ? 'idle' : 'window';
}

function wrongAnswer(
  history: History,
  step: number,
  isAfter: boolean,
  at: number,
  variety: Variety,
): Violation {
  const value = variety === 'waiting';
  return {
    moment: history.momentOfStep(step) + Number(isAfter),
    at,
    variety,
    explain: () => ({
      sentence: `At ${at} ms pending() was ${!value}, though ${value ? 'a call was' : 'no call was'} waiting.`,
      expected: `It is ${value}.`,
      claim: { kind: 'pending', step, isAfter, value },
    }),
  };
}

function check(history: History): RuleOutcome {
  const { steps, runs, trace, terms, liveSteps } = history;
  if (history.conditions.length > 0) return 'idle';
  let violation: Violation | undefined;
  const test = (
    said: boolean | undefined,
    step: number,
    isAfter: boolean,
    runCount: number,
    at: number,
  ): void => {
    if (violation || said === undefined) return;
    const state = stateAt(history, step + Number(isAfter), runCount, at);
    const isMounting = terms.mayOpenAtCreation && step === 0 && !isAfter;
    if (state && said !== (state === 'waiting') && !isMounting && !isWaived(terms.contract, 'pending', state))
      violation = wrongAnswer(history, step, isAfter, at, state);
  };
  for (let index = 0; index < liveSteps; index++) {
    const { pendingBefore, pendingAfter, runsBefore, runsAfter, at } = history.step(index);
    test(pendingBefore, index, false, runsBefore, at);
    test(pendingAfter, index, true, runsAfter, at);
  }
  if (liveSteps === steps.length) test(trace.pendingAtEnd, liveSteps, false, runs.length, trace.endedAt);
  return violation ?? heldIf(trace.pendingAtEnd !== undefined);
}

export const pending: Rule = {
  id: 'pending',
  level: 'SHOULD',
  promise:
    '`pending()` or `isPending()` is true while a call waits, and false otherwise. Docs may say that it stays true for the rest of a window.',
  brief: '`pending()` gives a wrong answer.',
  why: 'It drives spinners, and the question "leave without saving?".',
  causes: {
    'It tells whether a window is open or a timer is set, not whether a call is stored.': when(
      'window',
      ({ play }) => play('wait=100 call@1000 call@5000').steps[1]?.pendingBefore === false,
    ),
    'A timer id or a flag is not reset once there is nothing left to do.': when(
      'idle',
      ({ play }) => play('wait=100 call@1000 call@1010 call@5000').steps[2]?.pendingBefore === true,
    ),
  },
  code: {
    diff: `
function debounce(fn, wait) {
  let timer;
  const later = (...args) => {
    clearTimeout(timer);
-    timer = setTimeout(() => fn(...args), wait);
+    timer = setTimeout(() => { timer = undefined; fn(...args); }, wait);
  };
  later.pending = () => timer !== undefined;
  return later;
}`,
  },
  example: {
    schedule: 'wait=100 call@0',
    invocations: '0#1',
    remark: '`pending()` is true once call #1 has run.',
  },
  independent: true,
  needsIdentity: true,
  skip: unless(({ features }) => features.includes('pending'), 'no pending'),
  applies: (terms) => terms.contract.features.includes('pending') && hasEdge(terms),
  check,
};
