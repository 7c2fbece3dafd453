import { expect, test } from 'vitest';
import { formatDeliveries } from '../../spec/judge/trace.js';
import { fileWith } from '../testing/scratch.js';
import { edited, SOUND } from '../testing/specimens.js';
import { compare } from './compare.js';

const QUICK = { runs: 1000 };
const causesOf = ({ divergences }) =>
  divergences.map(({ cause, options }) => `${cause}: ${options.join('; ')}`);
const againstSound = (source) => compare([fileWith(SOUND), fileWith(source)], QUICK);

test('lodash and throttle-debounce differ in a handful of ways', async () => {
  const { divergences, features } = await compare(['lodash.throttle', 'throttle-debounce']);
  const shown = Object.fromEntries(
    divergences.map(({ cause, witness }) => [
      cause,
      [witness.schedule, ...witness.traces.map(({ invocations }) => formatDeliveries(invocations))],
    ]),
  );
  expect(shown).toMatchObject({
    'after-trailing-run': ['wait=100 call@0 call@10 call@120', '0#1 100#2 120#3', '0#1 100#2 200#3'],
    boundary: ['wait=100 trailing=false call@0 call@100', '0#1 100#2', '0#1'],
    cancel: ['wait=100 cancel@0 call@10', '10#1', 'none'],
  });
  expect(divergences.length).toBeLessThan(10);
  expect(features).toContainEqual({ feature: 'flush', has: 'lodash.throttle', lacks: 'throttle-debounce' });
});

test('a missing feature is no divergence, and the search is stated', async () => {
  const result = await againstSound(edited('{ cancel, flush }', '{ cancel }'));
  expect(result).toMatchObject({
    ok: true,
    divergences: [],
    features: [{ feature: 'flush' }],
    search: { bounds: { calls: 5, events: 4 } },
  });
});

test('other defaults are one divergence, and the shared edges are still compared', async () => {
  const result = await againstSound(edited('trailing = true', 'trailing = false'));
  expect(causesOf(result)).toEqual(['defaults: defaults']);
  expect(result.search.optionSets).toHaveLength(4);
});

test.each([
  [
    'readyAt = performance.now() + wait; result = task();',
    'try { result = task(); } finally { readyAt = performance.now() + wait; }',
    'reentrancy',
  ],
  ['performance.now', 'Date.now', 'clock-jump'],
  ['drop(); readyAt = 0;', 'drop();', 'cancel'],
  ['apply(this', 'apply(null', 'trait'],
  ['job = task', 'job ??= task', 'which-call'],
])('changing %s to %s is put down to %s', async (from, to, cause) => {
  const { divergences } = await againstSound(edited(from, to));
  expect(divergences[0].cause).toBe(cause);
});

test('a difference that any wait shows is not reported again for a wait of 0', async () => {
  const { divergences } = await compare(['lodash#debounce', 'throttle-debounce#debounce'], QUICK);
  const causes = divergences.map(({ cause }) => cause);
  expect([causes.includes('cancel'), causes.includes('zero-wait')]).toEqual([true, false]);
});

test('a throttle and a debounce differ once', async () => {
  expect((await compare(['throttleit', 'debounce'], QUICK)).divergences.map(({ cause }) => cause)).toEqual([
    'defaults',
    'trait',
  ]);
});

test('two debounces are compared over maxWait too', async () => {
  const result = await compare(['lodash-4.9.0#debounce', 'lodash-4.10.0#debounce'], QUICK);
  expect(causesOf(result)[0]).toBe('after-trailing-run: maxWait; leading=true maxWait');
});
