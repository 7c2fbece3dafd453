import type { History } from '../judge/history.js';
import { isCancel } from '../judge/trace.js';
import { recursOn, STEADY, when } from './causes.js';
import { heldIf, type Rule, type RuleOutcome, unless } from './rule.js';

function fateOf(history: History, index: number): string {
  if (history.deliveryIndex(index) >= 0) return 'ran';
  const next = history.steps.find((step, position) => position > index && step.kind !== 'flush');
  if (!next || !history.terms.trailing) return 'dropped';
  return isCancel(next) ? 'cancelled' : 'superseded';
}

function check(history: History): RuleOutcome {
  const { steps, terms } = history;
  // A promise may fall with the component or the error that ended it.
  if (steps.some(({ ending }) => ending === 'unmount') || history.runs.some(({ failure }) => failure))
    return 'idle';
  let wasTested = false;
  for (let index = 0; index < history.liveSteps; index++) {
    const { kind, call, at, promise } = history.step(index);
    if (kind !== 'call' || !promise) continue;
    const variety = fateOf(history, index);
    if (variety === 'ran' && terms.givesPromisedResults) continue;
    wasTested = true;
    if (promise.state !== 'pending') continue;
    return {
      moment: history.momentOfStep(index),
      at,
      variety,
      explain: () => ({
        sentence: `Call #${call} ${variety === 'ran' ? 'ran' : `was ${variety}`}, and its promise never settled.`,
        expected: 'It settles, in any way.',
        claim: { kind: 'settles', call },
      }),
    };
  }
  return heldIf(wasTested);
}

export const promiseSettles: Rule = {
  id: 'promise-settles',
  level: 'SHOULD',
  promise: 'The promise of a superseded, dropped or cancelled call settles. How it does is a trait.',
  brief: 'A promise never settles.',
  why: 'An `await` that never ends skips its `finally`: the spinner stays, and the lock is never released.',
  causes: {
    "A new call clears the timer that would have settled the earlier call's promise, or replaces its `resolve`.":
      when('superseded', recursOn('call@1000 call@1010 call@1020')),
    '`cancel` forgets the waiting promise without settling it.': when(
      'cancelled',
      recursOn('call@1000 call@1010 cancel@1020'),
    ),
    'The branch that drops a call returns a promise that nothing settles.': when('dropped', recursOn(STEADY)),
  },
  example: {
    schedule: 'wait=100 call@0 call@10',
    invocations: '110#2',
    remark: 'The promise of call #1 never settles.',
  },
  independent: true,
  needsIdentity: true,
  skip: unless(({ traits }) => traits.promised !== undefined, 'calls do not return promises'),
  applies: ({ contract }) => contract.traits.promised !== undefined,
  check,
};
