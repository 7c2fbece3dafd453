import type { History } from '../judge/history.js';
import { isWaived } from '../policy.js';
import { gives, isFromOlderTimer, recursOn, when } from './causes.js';
import { overtakes } from './queue-order.js';
import { hasEdge, heldIf, type Rule, type RuleOutcome, type Violation } from './rule.js';

function faultOf(
  history: History,
  index: number,
  calls: number,
  newest: number,
): [sentence: string, variety: string] | undefined {
  const run = history.run(index);
  if (run.call === null) {
    if (index < calls) return undefined;
    return [
      `By ${run.at} ms the callback had run more often than it was called: runs ${index + 1}, calls ${calls}.`,
      'uncaused',
    ];
  }
  const origin = history.originOf(run);
  if (origin < 0 || origin >= run.stepsBefore) {
    return [
      `At ${run.at} ms the callback got call #${run.call}, which was not made on its wrapper.`,
      'foreign',
    ];
  }
  if (history.deliveryIndex(origin) < index) {
    const first = history.deliveryOf(origin)?.at;
    return [
      `Call #${run.call} ran at ${first} ms and again at ${run.at} ms, though it was made once.`,
      'repeat',
    ];
  }
  if (origin > newest) return undefined;
  const newer = history.step(newest).call;
  return [`Call #${run.call} ran at ${run.at} ms, after the newer call #${newer} had run.`, 'reorder'];
}

function repeatAtMount([first, second]: readonly number[]): Violation | undefined {
  if (second === undefined) return undefined;
  return {
    since: 3,
    moment: 0,
    at: second,
    variety: 'mount',
    explain: () => ({
      sentence: `The effect of the first render ran at ${first} ms and again at ${second} ms, though the component mounted once.`,
      expected: 'It runs at most once for the mount.',
      claim: { kind: 'once-in-order' },
    }),
  };
}

/** In a queue, a newcomer took this run's turn. A light call may pass a heavy one. */
function wasOvertaken(history: History, index: number): boolean {
  const isHeavy = history.steps.some(({ weight }) => weight > 1);
  return (
    history.terms.kind === 'queue' &&
    history.runs
      .slice(0, index)
      .some(
        (run) =>
          run.call !== null && (isHeavy || overtakes(history, run, history.originOf(history.run(index)))),
      )
  );
}

function outOfOrder(history: History, index: number, [sentence, variety]: [string, string]): Violation {
  return {
    moment: history.momentOfRun(index),
    at: history.run(index).at,
    variety,
    ...(variety === 'reorder' &&
      wasOvertaken(history, index) && { mitigation: 'overtaken', independent: true }),
    explain: () => ({
      sentence,
      expected: 'Each run delivers one earlier call, at most once, in the order of the calls.',
      claim: { kind: 'once-in-order' },
    }),
  };
}

function check(history: History): RuleOutcome {
  const { hook } = history.trace;
  const atMount = hook && history.conditions.length === 0 && repeatAtMount(hook.mountRuns);
  if (atMount) return atMount;
  let newest = -1;
  let calls = 0;
  let stepsSeen = 0;
  for (let index = 0; index < history.runs.length; index++) {
    const run = history.run(index);
    // Only a run without a call's arguments is held to the number of calls.
    for (; run.call === null && stepsSeen < run.stepsBefore; stepsSeen++)
      if (history.step(stepsSeen).kind === 'call') calls++;
    const fault = faultOf(history, index, calls, newest);
    if (fault) return outOfOrder(history, index, fault);
    newest = Math.max(newest, history.originOf(run));
  }
  return heldIf(history.identifiedRuns > 0);
}

export const causality: Rule = {
  id: 'causality',
  level: 'MUST',
  promise: 'Each invocation delivers one earlier call, at most once, in call order.',
  brief: 'A call runs twice, or out of order.',
  why: 'A repeat sends the same request twice. A call out of order overwrites new state with old.',
  causes: {
    'The trailing run always happens, or the stored call is not cleared once it has run.': when(
      'repeat',
      gives('call@1000', /#1 \d+#1/),
    ),
    'A leading run leaves an older trailing timer alive.': when('reorder', isFromOlderTimer),
    'A timer runs the callback without checking that a call is waiting.': when(
      'uncaused',
      recursOn('call@1000'),
    ),
  },
  code: {
    diff: `
function debounce(fn, wait) {
  let timer;
  return (...args) => {
    const isFirst = !timer;
    clearTimeout(timer);
-    timer = setTimeout(() => { timer = undefined; fn(...args); }, wait);
+    timer = setTimeout(() => { timer = undefined; if (!isFirst) fn(...args); }, wait);
    if (isFirst) fn(...args);
  };
}`,
  },
  example: { schedule: 'wait=100 call@0', invocations: '0#1 100#1', remark: 'A lone call runs twice.' },
  isSafety: true,
  holdsUnderAnyOption: true,
  explains: ['flush'],
  // Calls with equal arguments are told apart on the assumption that none runs twice, which some docs allow.
  voidsTrace: ({ terms, runs, areRunsExact }) =>
    !areRunsExact &&
    runs.some(({ isGuessed }) => isGuessed) &&
    isWaived(terms.contract, 'causality', 'repeat'),
  applies: hasEdge,
  check,
};
