import type { History } from '../judge/history.js';
import { heldIf, type Rule, type RuleOutcome, unless } from './rule.js';

function faultOf(history: History, index: number): string | undefined {
  const { call, at, returned } = history.step(index);
  const [diverted, again] = history.trace.fallbacks.filter((run) => run.call === call);
  if (history.deliveryIndex(index) >= 0) return diverted && 'ran, yet it went to the fallback too';
  if (diverted?.at !== at) return 'was dropped, yet it did not reach the fallback at once';
  if (again) return 'went to the fallback twice';
  if (!diverted.argumentsIntact) return 'reached the fallback with other arguments';
  if (!diverted.receiverIntact && history.terms.hasReceiver) return 'reached the fallback without its `this`';
  return returned === call || history.under('exceptions')
    ? undefined
    : "did not return the fallback's result";
}

function check(history: History): RuleOutcome {
  for (let index = 0; index < history.liveSteps; index++) {
    const { kind, call, at } = history.step(index);
    const fault = kind === 'call' && faultOf(history, index);
    if (!fault) continue;
    return {
      moment: history.momentOfStep(index) + 0.5,
      at,
      explain: () => ({
        sentence: `Call #${call} at ${at} ms ${fault}.`,
        expected: 'A call either runs, or goes to the fallback intact and returns its result.',
        claim: { kind: 'diverted', call },
      }),
    };
  }
  return heldIf(history.trace.fallbacks.length > 0);
}

export const fallback: Rule = {
  id: 'fallback',
  level: 'MUST',
  promise:
    'A dropped call goes at once to the fallback, with its `this` and arguments, and returns its result.',
  brief: 'A dropped call misses the fallback.',
  why: 'The fallback is the cheap answer that the caller gets instead. Without it the caller gets nothing.',
  causes: {
    'The dropped branch lacks `return` before `fallback.apply(this, args)`.': ({ play }) => {
      const { fallbacks, steps } = play('wait=100 call@1000 call@1010');
      return fallbacks.length === 1 && steps[1]?.returned === 'nothing';
    },
    'The fallback is called outside the `else`.': undefined,
  },
  code: {
    profile: 'fallback',
    diff: `
function throttle(fn, wait, fallback) {
  let last = -Infinity;
  return function (...args) {
-    if (performance.now() - last < wait) return fallback();
+    if (performance.now() - last < wait) return fallback.apply(this, args);
    last = performance.now();
    return fn.apply(this, args);
  };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@10',
    invocations: '0#1',
    remark: "Call #2 reaches the fallback, but the fallback's result is not returned.",
  },
  needsIdentity: true,
  skip: unless(({ features }) => features.includes('fallback'), 'no fallback'),
  applies: ({ hasFallback }) => hasFallback,
  check,
};
