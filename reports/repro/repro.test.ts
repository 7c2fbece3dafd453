import { readdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { fileWith } from '../../properties/testing/scratch.js';
import { edited, SOUND } from '../../properties/testing/specimens.js';
import { expectFailures, expectPasses, reprosOf } from '../testing/repro.js';

const STALE = edited('job = task', 'job ??= task');

test('the test of an ordinary bug is short, imports the file, and needs no other', async () => {
  const path = fileWith(STALE, 'my throttle 100%.mjs');
  const [first] = await (await reprosOf(path))();
  expect(first.source.split('\n').length).toBeLessThan(35);
  expect(first.source).toContain("await import('../my throttle 100%25.mjs')");
  expect(readdirSync(dirname(first.path)).filter((name) => !name.endsWith('.test.mjs'))).toEqual([]);
  await expectFailures([first]);
  writeFileSync(path, SOUND);
  await expectPasses([first]);
});
