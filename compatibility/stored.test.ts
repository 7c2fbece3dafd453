import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { applyBaseline, readBaseline } from '../properties/check/baseline.js';
import { check } from '../properties/check/check.js';
import { compare } from '../properties/compare/compare.js';
import { fileWith } from '../properties/testing/scratch.js';
import { edited } from '../properties/testing/specimens.js';

const stored = (name) => fileURLToPath(new URL(`./stored/${name}`, import.meta.url));

// The files are as release ae68d55 wrote them.
describe.each([
  ['lodash', 'lodash.throttle'],
  ['options', stored('options.frozen.mjs')],
  ['no-arguments', stored('no-arguments.frozen.mjs')],
])('%s, unchanged', (name, target) => {
  test('keeps its baseline, strictly too', async () => {
    const result = await check(target);
    const baseline = readBaseline(stored(`${name}.report-1.frozen.json`));
    expect([false, true].map((strict) => applyBaseline({ ...result, strict }, baseline).ok)).toEqual([
      true,
      true,
    ]);
  });

  test('agrees with every schedule of its recording, strictly too', async () => {
    const path = stored(`${name}.recording-1.frozen.json`);
    const { outcomes } = JSON.parse(readFileSync(path, 'utf8'));
    expect(await compare([path, target], { strict: true })).toMatchObject({
      ok: true,
      divergences: [],
      schedules: Object.values(outcomes).flatMap(Object.keys).length,
    });
  });
});

test('a regression still fails both', async () => {
  const source = readFileSync(stored('options.frozen.mjs'), 'utf8');
  const changed = fileWith(edited('clearTimeout(timer);\n    timer =', 'timer ??=', source));
  const baseline = readBaseline(stored('options.report-1.frozen.json'));
  expect(applyBaseline(await check(changed, { runs: 0 }), baseline).ok).toBe(false);
  expect((await compare([stored('options.recording-1.frozen.json'), changed])).ok).toBe(false);
});
