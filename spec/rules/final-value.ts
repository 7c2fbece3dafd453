import type { History } from '../judge/history.js';
import { isSoundWithoutCondition, when } from './causes.js';
import { type Rule, type RuleOutcome, unless } from './rule.js';

const VARIETIES = {
  first: 'returning',
  earlier: 'returning',
  null: 'empty',
  undefined: 'empty',
  function: 'function',
};

const VALUES = {
  first: 'the first value again',
  earlier: 'an earlier value again',
  null: 'null',
  undefined: 'undefined',
  function: 'a function',
};

/** A value that is there already needs no run, so the rules that count runs do not apply. */
function check(history: History): RuleOutcome {
  const { steps, runs, terms, trace } = history;
  if (!trace.oddValue || steps.some(({ kind }) => kind !== 'call')) return 'idle';
  const { form, call, endsOnLast } = trace.oddValue;
  const replaced = runs.find((run) => {
    const newer = run.isGuessed || terms.kind === 'queue' ? undefined : steps[history.originOf(run) + 1];
    return run.call !== null && newer && run.at > newer.at + terms.slack;
  });
  // A queue owes every value, and `queue-order` answers for their order.
  if (terms.kind === 'queue' ? runs.length === steps.length : endsOnLast && !replaced) return 'held';
  const last = history.step(steps.length - 1);
  const lead = `Call #${call} passed ${VALUES[form]}`;
  return {
    moment: history.momentOfStep(steps.length),
    at: replaced?.at ?? last.at,
    variety: VARIETIES[form],
    mitigation: form === 'function' ? 'function-value' : undefined,
    explain: () =>
      replaced?.call
        ? {
            sentence: `${lead}. At ${replaced.at} ms the value of call #${replaced.call} came through, though a newer call had replaced it${endsOnLast ? '' : ', and it stayed'}.`,
            expected: `Call #${replaced.call} never runs.`,
            claim: { kind: 'withheld', call: replaced.call },
          }
        : {
            sentence: `${lead}. The value of the last call, #${last.call}, never came through.`,
            expected: `In the end the value is that of call #${last.call}.`,
            claim: { kind: 'delivered', call: last.call },
          },
  };
}

export const finalValue: Rule = {
  id: 'final-value',
  level: 'MUST',
  promise:
    'With the trailing edge on, the last value comes through and a replaced one does not, also if a value returns to an earlier or the first one, or is `null`, `undefined` or a function. A value that is there already needs no run.',
  brief: 'An unusual value is lost, or an old one stays.',
  why: 'People type and undo, and clear a field. The screen then shows what they took back.',
  causes: {
    'A value that equals the current one returns early, without clearing or replacing the one that waits.':
      when('returning', isSoundWithoutCondition),
    '`null` or `undefined` stands for "no value is waiting".': when('empty', isSoundWithoutCondition),
    'The value is called. A state setter does that: write `setValue(() => value)`.': when(
      'function',
      isSoundWithoutCondition,
    ),
  },
  code: {
    diff: `
import { useEffect, useState } from 'react';
function useDebounce(value, wait) {
  const [shown, setShown] = useState(() => value);
  useEffect(() => {
-    const timer = setTimeout(() => setShown((old) => value ?? old), wait);
+    const timer = setTimeout(() => setShown(() => value), wait);
    return () => clearTimeout(timer);
  }, [value, wait]);
  return shown;
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@200 call@210 call@220:value=earlier',
    invocations: '0#1 200#2 300#3',
    remark: 'Call #4 takes back call #3, whose value comes through all the same.',
  },
  skip: unless(
    ({ modes, arity }) => modes.some(({ trailing }) => trailing) && arity?.count !== 0,
    'no trailing edge, or no arguments',
  ),
  applies: ({ trailing }) => trailing,
  answersFor: [{ condition: 'odd-value', rules: [], check, allowsCrash: true }],
};
