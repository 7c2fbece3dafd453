import type { History } from '../judge/history.js';
import { gives } from './causes.js';
import { everyCallServed } from './deadlines.js';
import { onlyFor, type Rule, type RuleOutcome } from './rule.js';

function check(history: History): RuleOutcome {
  const { wait, slack } = history.terms;
  const index = history.runs.findIndex((run) => run.at % wait > slack && !history.isFlushed(run));
  if (index < 0) return everyCallServed(history);
  const { at } = history.run(index);
  const frame = at - (at % wait);
  return {
    moment: history.momentOfRun(index),
    at,
    explain: () => ({
      sentence: `The callback ran at ${at} ms, which is not a multiple of ${wait} ms since creation.`,
      expected: `Runs only at multiples of ${wait} ms, such as ${frame} or ${frame + wait}.`,
      claim: { kind: 'aligned', ms: wait },
    }),
  };
}

export const frameAlignment: Rule = {
  id: 'frame-alignment',
  level: 'MUST',
  promise: 'A frame-aligned throttle runs the latest call at the next multiple of `wait` since creation.',
  brief: 'It runs off the beat.',
  why: 'Wrappers that share a beat update together.',
  causes: {
    'The delay is counted from the call, not from creation.': gives('call@1030', /^113[01]#1$/),
  },
  code: {
    profile: 'frame-aligned',
    diff: `
function throttle(fn, wait) {
  const start = performance.now();
  let timer, waiting;
  return (...args) => {
    waiting = args;
-    const delay = wait;
+    const delay = wait - ((performance.now() - start) % wait);
    timer ??= setTimeout(() => { timer = undefined; fn(...waiting); }, delay);
  };
}`,
  },
  example: { schedule: 'wait=100 call@30', invocations: '130#1', remark: 'It runs off the beat.' },
  needsIdentity: true,
  ...onlyFor(['frame-aligned'], 'not frame-aligned'),
  check,
};
