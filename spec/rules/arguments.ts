import type { History } from '../judge/history.js';
import { hasEdge, heldIf, type Rule, type RuleOutcome } from './rule.js';

const CAUSES = {
  dropped:
    'The arguments are dropped, or cleared too soon: `fn()` or `setTimeout(fn)` for `fn.apply(this, args)`.',
  undeclared: 'The wrapper has no `...args`, so the arguments are dropped.',
  changed: 'Only some arguments are passed on, or all of them as one array: `fn(args)` for `fn(...args)`.',
};

function check(history: History): RuleOutcome {
  const { arity } = history.terms.contract;
  for (let index = 0; index < history.runs.length; index++) {
    const { at, call, argumentsIntact, argumentsCut } = history.run(index);
    if (argumentsIntact || (argumentsCut && arity?.isTyped)) continue;
    const variety = call === null ? 'dropped' : argumentsCut ? 'undeclared' : 'changed';
    return {
      moment: history.momentOfRun(index),
      at,
      variety,
      isMild: argumentsCut && arity !== undefined,
      explain: () => ({
        sentence: {
          dropped: `The callback ran at ${at} ms without the arguments of any call.`,
          undeclared: `The callback ran at ${at} ms for call #${call}, without the arguments that the wrapper does not declare.`,
          changed: `The callback ran at ${at} ms for call #${call}, but not with the arguments as they were passed.`,
        }[variety],
        expected: "All of the call's arguments, unchanged.",
        cause: CAUSES[variety],
        claim: { kind: 'arguments' },
      }),
    };
  }
  return heldIf(history.runs.length > 0);
}

export const argumentsRule: Rule = {
  id: 'arguments',
  level: 'MUST',
  promise:
    "The callback gets that call's arguments, all of them, unchanged, and none of them makes the wrapper throw. A wrapper that is written to take none, or a fixed few, gets a warning, or nothing if its type says so.",
  brief: 'Not all arguments are passed on.',
  why: 'A handler that loses its event or its value does the wrong work at the right time.',
  causes: Object.values(CAUSES),
  example: { schedule: 'wait=100 call@0', invocations: '0#?', remark: 'The callback gets no arguments.' },
  independent: true,
  applies: hasEdge,
  check,
};
