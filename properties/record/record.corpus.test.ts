import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { supervised } from '../../runner/supervisor.js';
import { run } from '../compare/run.js';
import { fileWith } from '../testing/scratch.js';
import { edited, SOUND } from '../testing/specimens.js';

// In workers, since a recording forces garbage collections, which are slow on the test runner's large heap.
const record = (target) => supervised({ timeout: 60 }, 'record', target);
const compare = (targets) => supervised({ timeout: 60 }, 'compare', targets);
const stored = async (target) => fileWith(JSON.stringify(await record(target), null, 2), 'old.json');
const ofSound = await stored(fileWith(SOUND));

test('a recording is the same each time, small, and agrees with its source', async () => {
  const target = fileWith(SOUND);
  const [first, second] = [await stored(target), await stored(target)];
  expect(readFileSync(first, 'utf8')).toBe(readFileSync(second, 'utf8'));
  // It holds streams of 600 calls under each option set.
  expect(readFileSync(first).length).toBeLessThan(700_000);
  expect(await compare([first, target])).toMatchObject({ ok: true, features: [] });
  expect((await compare([first, second])).schedules).toBeGreaterThan(1000);
});

test.each([
  [
    '>= readyAt',
    '>= readyAt + (trailing || !wait ? 0 : 1)',
    'boundary',
    ['trailing=false'],
    'wait=100 trailing=false call@0 call@100',
  ],
  [
    'isOpen && leading',
    'isOpen',
    'unsupported',
    expect.arrayContaining(['leading=false']),
    'wait=100 leading=false call@0',
  ],
  [
    '{ cancel, flush }',
    '{ cancel }',
    'unsupported',
    ['defaults', 'leading=false'],
    'wait=100 call@0 call@20 flush@40',
  ],
])(
  'changing %s to %s is named, against code or a second recording',
  async (from, to, cause, options, schedule) => {
    const [old, changed] = [ofSound, fileWith(edited(from, to))];
    for (const other of [changed, await stored(changed)]) {
      const { divergences } = await compare([old, other]);
      expect(divergences[0]).toMatchObject({ cause, options, witness: { schedule } });
      expect(divergences.length).toBeLessThanOrEqual(2);
      const { traces } = await run([old, other], schedule);
      expect(traces[0].invocations).not.toMatchObject(
        traces[1].invocations.map(({ at, call }) => ({ at, call })),
      );
    }
  },
);

test.each([
  ['a call without arguments', 'job = task;', 'if (args.length > 0) job = task;', { cause: 'arguments' }],
  [
    'what flush returns',
    '{ cancel, flush }',
    '{ cancel, flush: () => (flush(), result) }',
    { aspect: 'flush' },
  ],
  [
    'an option that is undefined',
    'wait, { leading = true, trailing = true } = {}) {',
    'wait, o) { const { leading, trailing } = { leading: true, trailing: true, ...o };',
    { cause: 'undefined-option' },
  ],
  [
    'shared defaults',
    'wait, { leading = true, trailing = true } = {}) {',
    'wait, o) { const { leading = true, trailing = true } = Object.assign((throttle.all ??= {}), o);',
    { cause: 'isolation' },
  ],
])('a recording reaches %s', async (_, from, to, divergence) => {
  const { divergences } = await compare([ofSound, fileWith(edited(from, to))]);
  expect(divergences).toContainEqual(expect.objectContaining(divergence));
  for (const { sentence } of divergences) expect(sentence).not.toMatch(/undefined| ;| \./);
});
