import type { History } from '../judge/history.js';
import { hasEdge, heldIf, type Rule, type RuleOutcome, unless, type Violation } from './rule.js';

const returnsResults = (returns: string | undefined): boolean => returns === 'latest' || returns === 'own';

function wrongResult(history: History, index: number, latest: number | null): Violation {
  const { call, at, returned } = history.step(index);
  const got = typeof returned === 'number' ? `the result of call #${returned}` : 'no result';
  return {
    moment: history.momentOfStep(index),
    at,
    explain: () => ({
      sentence: `Call #${call} at ${at} ms returned ${got}, though the latest result was that of call #${latest}.`,
      expected: `Call #${call} returns the result of call #${latest}.`,
      claim: { kind: 'returns', call, result: latest },
    }),
  };
}

function check(history: History): RuleOutcome {
  // With the callback nested or throwing, which result is "the latest" is open.
  if (history.isCallbackUnruly) return 'idle';
  let wasTested = false;
  let runsAtCancel = -1;
  for (let index = 0; index < history.liveSteps; index++) {
    const { kind, runsBefore, runsAfter, returned } = history.step(index);
    if (kind === 'cancel') runsAtCancel = runsAfter;
    if (kind !== 'call' || runsAfter === 0) continue;
    const latest = history.run(runsAfter - 1).call;
    wasTested = true;
    if (returned === latest) continue;
    const mayBeEmpty =
      runsAfter === runsBefore && (history.terms.returns === 'own' || runsAfter === runsAtCancel);
    if (mayBeEmpty && typeof returned !== 'number') continue;
    return wrongResult(history, index, latest);
  }
  return heldIf(wasTested);
}

export const returnValue: Rule = {
  id: 'return-value',
  level: 'SHOULD',
  promise:
    'If results are returned at all, a call returns the latest one. Returning nothing from every call that does not run is a trait.',
  brief: 'A call returns a stale result.',
  why: 'Callers use the wrapper as a cache. A stale result looks just like a fresh one.',
  causes: {
    'The trailing run does not store its result.': ({ play }) => {
      const { steps, invocations } = play('wait=100 call@1000 call@1010 call@1110');
      return invocations[1]?.at === 1100 && steps[2]?.returned === 1;
    },
    'The result is read before the run.': undefined,
  },
  code: {
    diff: `
function throttle(fn, wait) {
  let last = -Infinity, result;
  return (...args) => {
    if (performance.now() - last < wait) return result;
    last = performance.now();
    const value = fn(...args);
-    result ??= value;
+    result = value;
    return result;
  };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@10 call@110',
    invocations: '0#1 100#2 200#3',
    remark: 'Call #3 returns the result of #1, though #2 has run since.',
  },
  independent: true,
  needsIdentity: true,
  skip: unless(
    ({ traits, features }) => returnsResults(traits.returns) && !features.includes('fallback'),
    "calls do not return the callback's result",
  ),
  applies: (terms) => returnsResults(terms.returns) && !terms.hasFallback && hasEdge(terms),
  check,
};
