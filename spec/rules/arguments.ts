import type { History } from '../judge/history.js';
import { hasEdge, heldIf, type Rule, type Verdict } from './rule.js';

const CAUSES = {
  dropped:
    'The arguments are dropped, or cleared too soon: `fn()` or `setTimeout(fn)` for `fn.apply(this, args)`.',
  changed: 'Only some arguments are passed on, or all of them as one array: `fn(args)` for `fn(...args)`.',
};

function check(history: History): Verdict {
  for (let index = 0; index < history.runs.length; index++) {
    const { at, call, argumentsIntact } = history.run(index);
    if (argumentsIntact) continue;
    return {
      moment: history.momentOfRun(index),
      at,
      explain: () => ({
        sentence:
          call === null
            ? `The callback ran at ${at} ms without the arguments of any call.`
            : `The callback ran at ${at} ms for call #${call}, but not with the arguments as they were passed.`,
        expected: "All of the call's arguments, unchanged.",
        cause: call === null ? CAUSES.dropped : CAUSES.changed,
        claim: { kind: 'arguments' },
      }),
    };
  }
  return heldIf(history.runs.length > 0);
}

export const argumentsRule: Rule = {
  id: 'arguments',
  level: 'MUST',
  promise: "The callback gets that call's arguments, all of them, unchanged.",
  why: 'A handler that loses its event or its value does the wrong work at the right time.',
  causes: Object.values(CAUSES),
  example: { schedule: 'wait=100 call@0', invocations: '0#?', remark: 'The callback gets no arguments.' },
  independent: true,
  applies: hasEdge,
  check,
};
