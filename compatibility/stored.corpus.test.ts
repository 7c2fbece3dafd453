import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { checkAll } from '../index.js';
import { applyBaseline, readBaseline } from '../properties/check/baseline.js';
import { check } from '../properties/check/check.js';
import { compare } from '../properties/compare/compare.js';
import { couldPlay } from '../properties/earlier-searches.js';
import { fileWith } from '../properties/testing/scratch.js';
import { edited } from '../properties/testing/specimens.js';
import { parseSchedule } from '../spec/schedule/parse.js';

const stored = (name) => fileURLToPath(new URL(`./stored/${name}`, import.meta.url));

// The files of revision 1 are as release ae68d55 wrote them, those of 2 as 5202a77 did, and those of 3 as 9e78bea did.
describe.each([
  ['lodash', 1, 'lodash.throttle'],
  ['options', 1, stored('options.frozen.mjs')],
  ['no-arguments', 1, stored('no-arguments.frozen.mjs')],
  ['hook', 2, stored('hook.frozen.mjs')],
  ['async', 2, stored('async.frozen.mjs')],
  ['hook', 3, stored('hook.frozen.mjs')],
  ['queue', 3, stored('queue.frozen.mjs')],
])('%s of revision %i, unchanged', (name, revision, target) => {
  test('keeps its baseline, strictly too', async () => {
    const result = await check(target);
    const baseline = readBaseline(stored(`${name}.report-${revision}.frozen.json`));
    expect([false, true].map((strict) => applyBaseline({ ...result, strict }, baseline).ok)).toEqual([
      true,
      true,
    ]);
  });

  test("has recorded only what its release's row says that it could play", () => {
    const { outcomes, traits } = JSON.parse(
      readFileSync(stored(`${name}.recording-${revision}.frozen.json`), 'utf8'),
    );
    const schedules = Object.entries(outcomes).flatMap(([settings, set]) =>
      Object.keys(set).map((events) => `${settings} ${events}`),
    );
    // The schedule that shows a trait is recorded too, and no rule is held to it.
    const ofTraits = Object.values(traits).map(({ schedule }) => schedule);
    expect(
      schedules.filter((text) => !ofTraits.includes(text) && !couldPlay(revision, parseSchedule(text))),
    ).toEqual([]);
  });

  test('agrees with every schedule of its recording, strictly too', async () => {
    const path = stored(`${name}.recording-${revision}.frozen.json`);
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

test('a regression fails the files of revision 2', async () => {
  const changed = fileWith(
    edited('clearTimeout(timer);', '', readFileSync(stored('async.frozen.mjs'), 'utf8')),
  );
  const baseline = readBaseline(stored('async.report-2.frozen.json'));
  expect(applyBaseline(await check(changed, { runs: 0 }), baseline).ok).toBe(false);
  expect((await compare([stored('async.recording-2.frozen.json'), changed])).ok).toBe(false);
});

test('a project with faults that 5202a77 could not see keeps its baseline, strictly too', async () => {
  const baseline = stored('project.report-2.frozen.json');
  const result = await checkAll(['./compatibility/stored/project'], { baseline, strict: true, runs: 300 });
  expect([result.ok, result.baseline.gone]).toEqual([true, []]);
});

test('a project with uses that 9e78bea misread or could not see keeps its baseline, strictly too', async () => {
  const baseline = stored('uses.report-3.frozen.json');
  const result = await checkAll(['./compatibility/stored/uses'], { baseline, strict: true });
  expect([result.ok, result.baseline.gone]).toEqual([true, []]);
});

test('a recording is replayed on the host as it was then', async () => {
  const target = `${stored('project/unseen.frozen.mjs')}#debounceInPage`;
  expect((await compare([stored('page.recording-2.frozen.json'), target])).divergences).toEqual([]);
});
