import type { History } from '../judge/history.js';
import { gives, STEADY } from './causes.js';
import { hasEdge, type Rule, type RuleOutcome, unless } from './rule.js';

function check(history: History): RuleOutcome {
  // A flush is asked for by hand, so what it runs is no edge.
  const index = history.runs.findIndex(
    (run) => !history.isFlushed(run) && run.stepsBefore <= history.liveSteps,
  );
  if (index < 0) return 'held';
  const { at } = history.run(index);
  return {
    moment: history.momentOfRun(index),
    at,
    explain: () => ({
      sentence: `The callback ran at ${at} ms, though both edges are off.`,
      expected: 'Nothing runs, or creation is refused.',
      claim: { kind: 'at-most', count: index, until: at },
    }),
  };
}

export const noEdges: Rule = {
  id: 'no-edges',
  level: 'SHOULD',
  promise: 'With both edges off nothing runs, or creation is refused.',
  brief: 'It runs with both edges off.',
  why: 'Options are often computed. A combination that mostly does nothing and sometimes runs is hard to debug.',
  causes: {
    'A branch for "the window is over" runs the callback without looking at either option.': gives(
      STEADY,
      /#/,
    ),
  },
  code: {
    diff: `
function debounce(fn, wait, { leading = false, trailing = true } = {}) {
  let timer;
  return (...args) => {
    const isLeading = leading && !timer;
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = undefined;
-      if (!isLeading && (trailing || !leading)) fn(...args);
+      if (!isLeading && trailing) fn(...args);
    }, wait);
    if (isLeading) fn(...args);
  };
}`,
  },
  example: {
    schedule: 'wait=100 leading=false trailing=false call@0 call@60 call@120',
    invocations: '120#3',
    remark: 'A call runs with no edge to run on.',
  },
  skip: unless(
    ({ modes }) => modes.some((mode) => !mode.leading && !mode.trailing),
    'both edges cannot be off',
  ),
  applies: (terms) => !hasEdge(terms),
  isKeptByRefusal: true,
  check,
};
