import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { supervised } from '../../runner/supervisor.js';
import { run } from '../compare/run.js';
import { fileWith } from '../testing/scratch.js';
import { edited, SOUND } from '../testing/specimens.js';

// In workers, since a recording forces garbage collections, which are slow on the test runner's large heap.
const record = (target) => supervised({ timeout: 60 }, 'record', target);
const compare = (targets) => supervised({ timeout: 60 }, 'compare', targets);
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const FROZEN = path('../../compatibility/stored/before.recording-1.frozen.json');
const stored = async (target) => fileWith(JSON.stringify(await record(target), null, 2), 'old.json');
const ofSound = await stored(fileWith(SOUND));

test('a recording is the same each time, small, and agrees with its source', async () => {
  const target = fileWith(SOUND);
  const [first, second] = [await stored(target), await stored(target)];
  expect(readFileSync(first, 'utf8')).toBe(readFileSync(second, 'utf8'));
  expect(readFileSync(first).length).toBeLessThan(400_000);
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

const frozen = readFileSync(FROZEN, 'utf8');

test.each([
  ['as stored', frozen],
  ['with a byte-order mark and CRLF', `\ufeff${frozen.replaceAll('\n', '\r\n')}`],
  ['in UTF-16', Buffer.from(`\ufeff${frozen}`, 'utf16le')],
])('a version 1 recording opens whole %s', async (_, content) => {
  const result = await compare([fileWith(content, 'old.json'), path('../../examples/regression/before.ts')]);
  expect([result.ok, result.schedules]).toEqual([
    true,
    Object.values(JSON.parse(frozen).outcomes).flatMap(Object.keys).length,
  ]);
});

test.each([
  [frozen.slice(0, 900), 'cut short'],
  ['{"name":"x"}', 'did not write it'],
  ['null', 'did not write it'],
  [frozen.replace('"formatVersion": 1', '"formatVersion": 2'), 'Upgrade throttle-spec'],
  [frozen.replace('"record"', '"check"'), 'output of check'],
  [frozen.replace('"call@0": "0#1"', '"call@0": "soon"'), 'not an outcome'],
  [frozen.replace('"call@0":', '"cal@0":'), 'not the events'],
])('bad recording %# is refused', async (content, cause) => {
  await expect(compare([fileWith(content, 'old.json'), 'reference'])).rejects.toThrow(cause);
});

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

test('a recording of a later revision asks for an upgrade', async () => {
  const later = fileWith(frozen.replace('"command"', '"revision": 99, "command"'), 'old.json');
  await expect(compare([later, 'reference'])).rejects.toThrow('upgrade throttle-spec');
});
