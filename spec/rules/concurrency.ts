import type { History } from '../judge/history.js';
import { heldIf, type Rule, type RuleOutcome, unless, type Violation } from './rule.js';

function oneTooMany(history: History, index: number, count: number): Violation {
  const { at, call } = history.run(index);
  return {
    moment: history.momentOfRun(index),
    at,
    isOwn: true,
    explain: () => ({
      sentence: `Call #${call} started at ${at} ms, though ${count === 1 ? 'a job was' : `${count} jobs were`} still running and the concurrency is ${count}.`,
      expected: `Call #${call} waits until a job has ended.`,
      claim: { kind: 'most-running', count },
    }),
  };
}

function check(history: History): RuleOutcome {
  const { concurrency = Number.POSITIVE_INFINITY } = history.terms;
  let ends: number[] = [];
  for (const [index, { at, settledAt }] of history.runs.entries()) {
    ends = ends.filter((end) => end > at);
    if (ends.length >= concurrency) return oneTooMany(history, index, concurrency);
    ends.push(settledAt);
  }
  return heldIf(history.runs.length > concurrency);
}

export const concurrency: Rule = {
  id: 'concurrency',
  level: 'MUST',
  promise: 'A queue with a cap on concurrency starts no job while that many are running.',
  brief: 'Too many jobs run at once.',
  why: 'The cap stands for a pool of connections, or for what a server allows one client.',
  causes: {
    'The number of running jobs is compared with `<=`, or a job is counted too late or released twice.': () =>
      true,
  },
  code: {
    diff: `
function rateLimit({ limit, interval, concurrency = Infinity }) {
  const waiting = [];
  let started = 0, running = 0;
  const next = () => {
-    while (waiting.length > 0 && started < limit && running <= concurrency) {
+    while (waiting.length > 0 && started < limit && running < concurrency) {
      started++, running++;
      setTimeout(() => { started--; next(); }, interval);
      waiting.shift()().finally(() => { running--; next(); }).catch(() => {});
    }
  };
  return (job) => { waiting.push(async () => job()); next(); };
}`,
  },
  example: {
    schedule: 'wait=100 concurrency=1 call@0:takes=300 call@10',
    invocations: '0#1 100#2',
    remark: 'Call #2 starts while #1 is running.',
  },
  independent: true,
  skip: unless(({ features }) => features.includes('concurrency'), 'no cap on concurrency'),
  applies: (terms) => terms.concurrency !== undefined,
  check,
};
