import type { History } from '../judge/history.js';
import { recursOn } from './causes.js';
import { hasEdge, heldIf, type Rule, type RuleOutcome, type Violation } from './rule.js';

function otherReceiver(history: History, index: number): Violation {
  const { at, call } = history.run(index);
  return {
    moment: history.momentOfRun(index),
    at,
    explain: () => ({
      sentence: `Call #${call} ran at ${at} ms, but not with the \`this\` that it was made on.`,
      expected: "The call's own `this`.",
      claim: { kind: 'this' },
    }),
  };
}

function check(history: History): RuleOutcome {
  if (history.areRunsExact) return heldIf(history.runs.length > 0);
  for (let index = 0; index < history.runs.length; index++) {
    if (!history.run(index).receiverIntact) return otherReceiver(history, index);
  }
  return heldIf(history.runs.length > 0);
}

export const thisRule: Rule = {
  id: 'this',
  level: 'SHOULD',
  promise: "The callback gets that call's receiver.",
  brief: 'The callback loses `this`.',
  why: 'A wrapped method or DOM handler fails when it loses its object.',
  causes: {
    'The wrapper is an arrow function, or uses `fn(...args)` or `apply(null, args)`.': recursOn('call@1000'),
    'The timer loses `this`, or keeps that of an older call.': recursOn('call@1000 call@1010 call@1020'),
  },
  code: {
    diff: `
function debounce(fn, wait) {
  let timer;
  return function (...args) {
    clearTimeout(timer);
-    timer = setTimeout(() => fn(...args), wait);
+    timer = setTimeout(() => fn.apply(this, args), wait);
  };
}`,
  },
  example: {
    schedule: 'wait=100 call@0',
    invocations: '0#1',
    remark: 'The callback runs with another `this`.',
  },
  independent: true,
  needsIdentity: true,
  skip: ({ hasReceiver, arity }) => {
    if (arity?.isTyped) return "the callback's type has no `this`";
    return hasReceiver ? undefined : 'the target chooses the receiver';
  },
  applies: (terms) => terms.hasReceiver && !terms.contract.arity?.isTyped && hasEdge(terms),
  check,
};
