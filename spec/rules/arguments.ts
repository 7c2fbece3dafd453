import type { History } from '../judge/history.js';
import { gives, recursOn, STEADY, when } from './causes.js';
import { hasEdge, heldIf, type Rule, type RuleOutcome, type Violation } from './rule.js';

function notAsPassed(history: History, index: number): Violation {
  const { arity } = history.terms.contract;
  const { at, call, argumentsCut } = history.run(index);
  const variety = call === null ? 'dropped' : argumentsCut ? 'undeclared' : 'changed';
  return {
    moment: history.momentOfRun(index),
    at,
    variety,
    mitigation: argumentsCut && arity ? 'undeclared-arguments' : undefined,
    explain: () => ({
      sentence: {
        dropped: `The callback ran at ${at} ms without the arguments of any call.`,
        undeclared: `The callback ran at ${at} ms for call #${call}, without the arguments that the wrapper does not declare.`,
        changed: `The callback ran at ${at} ms for call #${call}, but not with the arguments as they were passed.`,
      }[variety],
      expected: "All of the call's arguments, unchanged.",
      claim: { kind: 'arguments' },
    }),
  };
}

function check(history: History): RuleOutcome {
  if (history.areRunsExact) return heldIf(history.runs.length > 0);
  const { arity } = history.terms.contract;
  for (let index = 0; index < history.runs.length; index++) {
    const { argumentsIntact, argumentsCut } = history.run(index);
    if (argumentsIntact || (argumentsCut && arity?.isTyped)) continue;
    return notAsPassed(history, index);
  }
  return heldIf(history.runs.length > 0);
}

const OF_AN_EVENT = /persist|preventDefault|stopPropagation|timeStamp/;

export const argumentsRule: Rule = {
  id: 'arguments',
  level: 'MUST',
  promise:
    "The callback gets that call's arguments, all of them, unchanged, and none of them makes the wrapper throw. Arguments that the callback's type lacks may be left out.",
  brief: 'Not all arguments are passed on.',
  why: 'A handler that loses its event or its value does the wrong work at the right time.',
  causes: {
    'The arguments are dropped: `fn()` or `setTimeout(fn)` for `fn.apply(this, args)`.': gives(
      STEADY,
      /^(\d+#\? ?)+$/,
    ),
    'A run from the timer gets no arguments, or they are cleared before it.': gives(STEADY, /^1000#1 \d+#\?/),
    'Only some arguments are passed on, or all of them as one array: `fn(args)` for `fn(...args)`.': when(
      'changed',
      recursOn(STEADY),
    ),
  },
  code: {
    diff: `
function debounce(fn, wait) {
  let timer;
-  return (...args) => { clearTimeout(timer); timer = setTimeout(() => fn(args), wait); };
+  return (...args) => { clearTimeout(timer); timer = setTimeout(() => fn(...args), wait); };
}`,
  },
  example: { schedule: 'wait=100 call@0', invocations: '0#?', remark: 'The callback gets no arguments.' },
  independent: true,
  isSafety: true,
  holdsUnderAnyOption: true,
  identifiesCalls: true,
  applies: hasEdge,
  check,
  answersForCrash: ({ message, hasOtherArguments }) =>
    hasOtherArguments && (!OF_AN_EVENT.test(message) || 'needs-an-event'),
};
