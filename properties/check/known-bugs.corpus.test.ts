import { expect, test } from 'vitest';
import { findingsOf } from '../testing/results.js';
import { check } from './check.js';

const results = new Map();

async function findings(target, rule, { options, variety }) {
  if (!results.has(target)) results.set(target, await check(target));
  return findingsOf(results.get(target), rule).filter(
    (finding) => finding.options === options && (variety === undefined || finding.variety === variety),
  );
}

// No schedule is given: the default search has to find each of these by itself.
test.each([
  ['lodash 3051', 'lodash.throttle', undefined, 'spacing', { options: 'defaults' }],
  ['lodash 3051', 'lodash', undefined, 'spacing', { options: 'defaults' }],
  ['lodash 5780', 'lodash.debounce', undefined, 'timer-leak', { options: 'defaults', variety: 'flush' }],
  ['lodash 4138', 'lodash-4.17.11', 'lodash-4.17.12', 'timer-leak', { options: 'defaults', variety: 'late' }],
  ['lodash 6003', 'lodash.debounce', undefined, 'late-timers', { options: 'leading=true' }],
  ['lodash 2089', 'lodash-4.6.1#debounce', 'lodash-4.7.0#debounce', 'leading-edge', { options: 'maxWait' }],
  ['lodash 2229', 'lodash-4.9.0#debounce', 'lodash-4.10.0#debounce', 'trailing-edge', { options: 'maxWait' }],
  ['underscore 570', 'underscore-1.3.3', 'underscore-1.4.0', 'reentrancy', { options: 'defaults' }],
  ['underscore 1473', 'underscore-1.6.0', 'underscore-1.7.0', 'clock-jump', { options: 'defaults' }],
  [
    'throttle-debounce 55',
    'throttle-debounce-4.0.0',
    'throttle-debounce-4.0.1',
    'trailing-edge',
    { options: 'leading=false' },
  ],
  ['es-toolkit 1212', 'es-toolkit-1.42.0', 'es-toolkit-1.43.0', 'progress', { options: 'leading=false' }],
  [
    'es-toolkit 1494',
    'es-toolkit-1.51.0/compat',
    'es-toolkit-1.52.0/compat',
    'no-edges',
    { options: 'leading=false trailing=false' },
  ],
])('%s is found in %s, and not in its fix', async (_, affected, fixed, rule, where) => {
  expect(await findings(affected, rule, where)).toHaveLength(1);
  if (fixed) expect(await findings(fixed, rule, where)).toEqual([]);
});

test("lodash's early call has a witness of three calls, at round times", async () => {
  const [{ witness }] = await findings('lodash.throttle', 'spacing', { options: 'defaults' });
  expect(witness.schedule).toBe('wait=100 call@0 call@10 call@120');
});
