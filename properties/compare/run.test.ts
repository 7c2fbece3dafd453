import { expect, test } from 'vitest';
import { run } from '../../index.js';
import { causeSentences } from '../../reports/documents/run.js';
import { contractSentence } from '../../reports/documents/summary.js';
import { check } from '../check/check.js';
import { QUICK } from '../testing/results.js';
import { fileWith } from '../testing/scratch.js';
import { run as runHere } from './run.js';

const SOURCE = `export function throttle(fn, wait) {
  let timer, held;
  const flush = () => { const args = held; held = undefined; if (args) fn(...args); return args; };
  const tick = () => { timer = flush() && setTimeout(tick, wait); };
  return Object.assign((...args) => {
    held = args;
    if (timer) return;
    timer = setTimeout(tick, wait);
    flush();
  }, { flush });
}`;

test('run says why each run came when it did', async () => {
  const { traces } = await runHere([fileWith(SOURCE)], 'wait=100 call@0 call@10 call@110 call@210 flush@220');
  expect(causeSentences(traces[0]).map((sentence) => sentence.replace(/\(.*:/, '(line '))).toEqual([
    '#1 ran at 0 ms at once, inside call #1.',
    '#2 ran at 100 ms from a timer of 100 ms that was set at 0 ms (line 8).',
    '#3 ran at 200 ms from a timer of 100 ms that an earlier timer set at 100 ms (line 4).',
    '#4 ran at 220 ms by the flush.',
  ]);
});

test('the API runs a function that is passed in, and refuses a call without targets', async () => {
  const debounce = (fn, wait) => {
    let timer: NodeJS.Timeout;
    return (...args) => {
      clearTimeout(timer);
      timer = setTimeout(fn, wait, ...args);
    };
  };
  expect(await run([debounce], 'wait=50 call@0 call@10')).toMatchObject({
    command: 'run',
    traces: [{ invocations: [{ at: 60, call: 2 }], causes: [{ by: 'timer', setAt: 10, delay: 50 }] }],
  });
  await expect(run([], 'wait=50 call@0')).rejects.toThrow('run needs a list of targets');
});

test("lodash's late trailing run is explained, and its profile says that it means the docs", async () => {
  const { traces } = await runHere(['lodash.throttle'], 'wait=100 call@0 call@90 call@110');
  expect(traces[0].causes.at(-1)).toMatchObject({ by: 'timer', setAt: 110, delay: 100 });
  const reference = await check('reference', { ...QUICK, profile: 'lodash' });
  expect(reference.target.traits.timer).toBe('exact');
  expect((await check('lodash.throttle', QUICK)).target.traits.timer).toBe('restarts');
  expect(contractSentence(reference)).toMatch(/lodash's docs.*use compare/);
});
