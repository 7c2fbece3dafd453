import type { Contract } from '../contract.js';
import type { History } from '../judge/history.js';
import { type Invocation, isCancel } from '../judge/trace.js';
import { isSoundWithoutCondition, recursOn, STEADY, when } from './causes.js';
import { isSuperseded } from './promise-result.js';
import { heldIf, type Rule, type RuleOutcome, unless, type Violation } from './rule.js';

function fateOf(history: History, index: number): string {
  if (history.deliveryIndex(index) >= 0) return 'ran';
  const next = history.steps.find((step, position) => position > index && step.kind !== 'flush');
  if (!next || !history.terms.trailing) return 'dropped';
  return isCancel(next) ? 'cancelled' : 'superseded';
}

function hangs(history: History, index: number, run: Invocation | undefined): Violation {
  const { call, at } = history.step(index);
  const fate = fateOf(history, index);
  const hasFailure = history.runs.some(({ failure }) => failure);
  return {
    moment: history.momentOfStep(index),
    at,
    variety: hasFailure ? 'failed' : fate,
    isOwn: hasFailure,
    ...((hasFailure || run) && { since: 3 }),
    explain: () => ({
      sentence: `Call #${call} ${fate === 'ran' ? 'ran' : `was ${fate}`}, and ${hasFailure ? 'once the callback had failed, ' : ''}its promise never settled.`,
      expected: 'It settles, in any way.',
      claim: { kind: 'settles', call },
    }),
  };
}

/** A call that is awaited, and that runs only after Node would have exited. */
function checkExit(history: History): Violation | undefined {
  const { exit } = history.trace;
  const run = exit && history.runs[exit.runsBefore];
  const step = run && history.steps[history.originOf(run)];
  if (!exit || !step || !(step.promise || history.terms.contract.limiter?.isAwaited)) return undefined;
  return {
    since: 4,
    moment: history.momentOfRun(exit.runsBefore),
    at: exit.at,
    variety: 'exit',
    explain: () => ({
      sentence: `At ${exit.at} ms call #${step.call} was still waiting and every timer was unref'd, so Node would exit and never run it.`,
      expected: 'A timer keeps the process alive while a call waits.',
      claim: { kind: 'stays-alive' },
    }),
  };
}

function check(history: History): RuleOutcome {
  const { steps, terms } = history;
  // React drops a component's state at the unmount, and with it those who wait.
  if (steps.some(({ ending }) => ending === 'unmount')) return 'idle';
  let wasTested = false;
  for (let index = 0; index < history.liveSteps; index++) {
    const { kind, promise } = history.step(index);
    if (kind !== 'call' || !promise) continue;
    const run = terms.givesPromisedResults ? history.deliveryOf(index) : undefined;
    // `promise-result` judges these.
    if (run && run.failure !== 'throws' && !isSuperseded(history, index, run)) continue;
    wasTested = true;
    if (promise.state === 'pending') return hangs(history, index, run);
  }
  return checkExit(history) ?? heldIf(wasTested || terms.contract.limiter?.isAwaited === true);
}

const hasPromises = ({ traits, limiter }: Contract): boolean =>
  traits.promised !== undefined || limiter?.isAwaited === true;

export const promiseSettles: Rule = {
  id: 'promise-settles',
  level: 'SHOULD',
  promise:
    'The promise of a superseded, dropped or cancelled call settles, also when the callback fails. How it does is a trait. Node does not exit while an awaited call waits.',
  brief: 'A promise never settles.',
  why: 'An `await` that never ends skips its `finally`: the spinner stays, and the lock is never released.',
  causes: {
    'The timer that a waiting call depends on is `unref`ed.': ({ variety }) => variety === 'exit',
    'Only success settles every waiting call: a throw or a rejection reaches one of them, or none.': when(
      'failed',
      isSoundWithoutCondition,
    ),
    "A new call clears the timer that would have settled the earlier call's promise, or replaces its `resolve`.":
      when('superseded', recursOn('call@1000 call@1010 call@1020')),
    '`cancel` forgets the waiting promise without settling it.': when(
      'cancelled',
      recursOn('call@1000 call@1010 cancel@1020'),
    ),
    'The branch that drops a call returns a promise that nothing settles.': when('dropped', recursOn(STEADY)),
  },
  code: {
    diff: `
function debounce(fn, wait) {
  let timer, callers = [];
  const run = (args) => {
    const [mine, result] = [callers.splice(0), (async () => fn(...args))()];
    for (const resolve of mine) resolve(result);
  };
  return (...args) => new Promise((resolve) => {
-    callers = [resolve];
+    callers.push(resolve);
    clearTimeout(timer);
    timer = setTimeout(run, wait, args);
  });
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@10',
    invocations: '110#2',
    remark: 'The promise of call #1 never settles.',
  },
  independent: true,
  needsIdentity: true,
  skip: unless(hasPromises, 'calls do not return promises'),
  applies: ({ contract }) => hasPromises(contract),
  check,
};
