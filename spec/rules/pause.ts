import type { History } from '../judge/history.js';
import { isSoundWithoutCondition, when } from './causes.js';
import { type Rule, type RuleOutcome, unless } from './rule.js';

function check(history: History): RuleOutcome {
  const { adjustments = [], endedAt } = history.trace;
  for (const [position, { kind, at, runsBefore }] of adjustments.entries()) {
    if (kind !== 'pause') continue;
    const resumed = adjustments.slice(position).find((each) => each.kind === 'resume');
    // A job that it had started may be some microtasks or zero timers from running.
    const after = at + history.terms.jitter;
    const run = history.runs.slice(runsBefore, resumed?.runsBefore).find((each) => each.at > after);
    if (!run) continue;
    return {
      moment: history.momentOfRun(history.runs.indexOf(run)),
      at: run.at,
      variety: 'ran',
      explain: () => ({
        sentence: `Call #${run.call} started at ${run.at} ms, though the queue had been paused since ${at} ms.`,
        expected: 'No job starts until it is resumed.',
        claim: { kind: 'none-between', after, before: resumed?.at ?? endedAt },
      }),
    };
  }
  return 'held';
}

export const pause: Rule = {
  id: 'pause',
  level: 'SHOULD',
  promise:
    'A paused queue starts no job. Once it is resumed, every waiting job runs, in order and within the limit.',
  brief: 'A pause upsets it.',
  why: 'Code pauses a queue when a server says "too many requests", and the next job would get the same answer.',
  causes: {
    'The timer that starts the next job does not ask whether the queue is paused.': ({ variety }) =>
      variety === 'ran',
    'Resuming does not start the waiting jobs again.': when('queue-order', isSoundWithoutCondition),
    'Resuming starts the count afresh, or starts a second loop.': when('quota', isSoundWithoutCondition),
  },
  code: {
    diff: `
function throttleQueue(wait) {
  const waiting = [];
  let timer, isPaused;
  const next = () => {
-    const job = waiting.shift();
+    const job = isPaused ? undefined : waiting.shift();
    timer = job && setTimeout(next, wait);
    job?.();
  };
  return {
    add(job) { waiting.push(job); if (!timer) next(); },
    pause() { isPaused = true; },
    resume() { isPaused = false; if (!timer) next(); },
  };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@10 pause@20 resume@300',
    invocations: '0#1 100#2',
    remark: 'Call #2 starts during the pause.',
  },
  skip: unless(({ features }) => features.includes('pause'), 'no pause'),
  answersFor: [
    {
      condition: 'paused',
      rules: ['causality', 'spacing', 'quota', 'queue-order'],
      varieties: ['quota', 'queue-order'],
      check,
    },
  ],
};
