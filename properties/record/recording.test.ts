import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { supervised } from '../../runner/supervisor.js';
import { fileWith } from '../testing/scratch.js';

const compare = (targets) => supervised({ timeout: 60 }, 'compare', targets);
const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const FROZEN = path('../../compatibility/stored/before.recording-1.frozen.json');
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

test('a recording of a later revision asks for an upgrade', async () => {
  const later = fileWith(frozen.replace('"command"', '"revision": 99, "command"'), 'old.json');
  await expect(compare([later, 'reference'])).rejects.toThrow('upgrade throttle-spec');
});
