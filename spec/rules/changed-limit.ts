import type { History } from '../judge/history.js';
import { isSoundWithoutCondition, when } from './causes.js';
import { heldIf, type Rule, type RuleOutcome, unless } from './rule.js';

/** In waits: by then the windows of the old limit are over. */
export const PAUSE_AFTER_UPDATE = 3;

/** Judges the first burst that finds it idle, some waits after the last update. How it gets there is left open. */
function check(history: History): RuleOutcome {
  const { terms, steps, runs } = history;
  const update = history.trace.adjustments?.findLast(({ kind }) => kind === 'update');
  const rest = PAUSE_AFTER_UPDATE * terms.wait + (terms.contract.limiter?.margin ?? 0);
  const first = steps.findIndex(
    ({ at }, index) =>
      at - rest >=
      Math.max(update?.at ?? 0, steps[index - 1]?.at ?? 0, history.runBefore(history.step(index))?.at ?? 0),
  );
  if (!update || first < update.stepsBefore) return 'idle';
  const limit = history.trace.adjustments?.findLast(({ newLimit }) => newLimit > 0)?.newLimit ?? terms.limit;
  const { at, call, runsBefore } = history.step(first);
  const base = { moment: history.momentOfStep(first), at };
  if (
    terms.kind === 'quota' &&
    history.deliveryIndex(first) < 0 &&
    terms.contract.traits.overLimit !== 'blocks'
  )
    return {
      ...base,
      variety: 'dropped',
      explain: () => ({
        sentence: `Call #${call} at ${at} ms was dropped, though nothing had run for ${PAUSE_AFTER_UPDATE} waits.`,
        expected: `Call #${call} runs.`,
        claim: { kind: 'delivered', call },
      }),
    };
  // Runs in one instant are in one window, however it counts.
  const from = runs[runsBefore]?.at ?? at;
  const count = runs.filter((run) => run.at === from).length;
  if (count <= limit) return heldIf(count > 0);
  return {
    ...base,
    variety: 'ignored',
    explain: () => ({
      sentence: `At ${from} ms ${count} calls ran at once, though the limit was set to ${limit} at ${update.at} ms.`,
      expected: `At most ${limit} per ${terms.wait} ms.`,
      claim: { kind: 'most-within', count: limit, ms: 1, from },
    }),
  };
}

export const changedLimit: Rule = {
  id: 'changed-limit',
  level: 'SHOULD',
  promise:
    'A limiter that is given new settings in mid-run loses no waiting call and goes on working. Once it has been idle for three waits, the new limit holds.',
  brief: 'New settings upset it.',
  why: "Clients lower their limit when a server's headers tell them to, with calls still waiting.",
  causes: {
    'The update stops the timer that refills it, and does not set it again.': when(
      'queue-order',
      isSoundWithoutCondition,
    ),
    'The limit was copied when the limiter was made, and the update does not reach the copy.': ({
      variety,
    }) => variety === 'ignored',
  },
  code: {
    diff: `
function rateLimit({ limit, interval }) {
  let times = [];
  return {
    allow() {
      times = times.filter((time) => performance.now() - time < interval);
      return times.length < limit && times.push(performance.now()) > 0;
    },
-    setOptions(options) { interval = options.interval; },
+    setOptions(options) { ({ limit, interval } = options); },
  };
}`,
  },
  example: {
    schedule: 'wait=100 limit=2 update@0:limit=1 call@300 call@300',
    invocations: '300#1 300#2',
    remark: 'The old limit still holds.',
  },
  needsIdentity: true,
  skip: unless(({ features }) => features.includes('update'), 'its settings cannot be changed'),
  answersFor: [
    { condition: 'new-limit', rules: ['causality', 'queue-order'], varieties: ['queue-order'], check },
  ],
};
