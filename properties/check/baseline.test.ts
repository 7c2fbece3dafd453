import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { formatReport } from '../../reports/formats/index.js';
import { QUICK } from '../testing/results.js';
import { fileWith } from '../testing/scratch.js';
import { edited, SOUND } from '../testing/specimens.js';
import { applyBaseline, readBaseline } from './baseline.js';
import { check } from './check.js';

const FROZEN = fileURLToPath(
  new URL('../../compatibility/stored/lodash.report-1.frozen.json', import.meta.url),
);
const STALE_WHEN_LEADING = edited('job = task', 'job = leading ? (job ?? task) : task');
const STALE = edited('job = task', 'job ??= task');

async function against(before, after, options = {}) {
  const baseline = fileWith(formatReport(await check(fileWith(before), QUICK), 'json'), 'report.json');
  return applyBaseline(
    await check(fileWith(after), { ...QUICK, seed: 7, ...options }),
    readBaseline(baseline),
  );
}

test('known findings do not fail, whatever the seed', async () => {
  const result = await against(STALE, STALE);
  expect([result.ok, result.baseline.gone]).toEqual([true, []]);
  expect(formatReport(result)).toContain('As in the baseline: trailing-edge');
  expect(formatReport(result, 'junit')).not.toContain('<failure');
});

test('a known rule under new options is new, and its witness is the one shown', async () => {
  const result = await against(STALE_WHEN_LEADING, STALE);
  expect(result.ok).toBe(false);
  expect(formatReport(result)).toContain('FAIL  trailing-edge (MUST), with leading=false\n');
});

test('a new warning fails only when strict', async () => {
  const warns = edited('apply(this', 'apply(null');
  expect([(await against(SOUND, warns)).ok, (await against(SOUND, warns, { strict: true })).ok]).toEqual([
    true,
    false,
  ]);
});

test('findings that are gone are named', async () => {
  const result = await against(STALE_WHEN_LEADING, SOUND);
  expect(result).toMatchObject({
    ok: true,
    baseline: { gone: [{ rule: 'trailing-edge', options: 'defaults' }] },
  });
  expect(formatReport(result)).toContain('no longer found: trailing-edge (defaults, stale)');
});

test('a version 1 report opens whole, in UTF-16 too, and still covers its target', async () => {
  const copy = fileWith(Buffer.from(`\ufeff${readFileSync(FROZEN, 'utf8')}`, 'utf16le'), 'report.json');
  expect(readBaseline(copy)).toEqual(readBaseline(FROZEN));
  const result = applyBaseline(await check('lodash.throttle', { strict: true }), readBaseline(FROZEN));
  expect([result.ok, result.baseline.gone]).toEqual([true, []]);
});

test('a file that is no report is refused', () => {
  expect(() => readBaseline(fileWith('{"formatVersion":1,"command":"check"}', 'report.json'))).toThrow(
    'at results',
  );
});

test.each([
  ['a rule', (old) => ({ ...old, results: old.results.filter(({ rule }) => rule !== 'trailing-edge') })],
  ['an option set', (old) => ({ ...old, search: { revision: 2, optionSets: [] } })],
])("a finding under %s that the baseline's release lacked is listed, and does not fail", async (_, aged) => {
  const old = aged(await check(fileWith(SOUND), QUICK));
  const baseline = readBaseline(fileWith(JSON.stringify(old), 'report.json'));
  const result = applyBaseline(await check(fileWith(STALE), QUICK), baseline);
  expect(result.ok).toBe(true);
  expect(formatReport(result)).toMatch(/did not look for: trailing-edge/);
});

test.each([
  ['the kind', edited('function throttle', 'function debounce'), 'It was a throttle, and is a debounce.'],
  ['the default edges', edited('trailing = true', 'trailing = false'), 'and is leading-only.'],
  ['an option', edited('isOpen && leading', 'isOpen'), 'leading is gone'],
  ['a method', edited('{ cancel, flush }', '{ cancel }'), 'flush is gone'],
])('a change of %s fails the baseline, one of revision 1 too', async (_, changed, sentence) => {
  const [before, after] = [await check(fileWith(SOUND), QUICK), await check(fileWith(changed), QUICK)];
  const { kind, description } = before.target;
  for (const target of [before.target, { kind, description }]) {
    const result = applyBaseline(after, { ...after, target });
    expect([result.ok, result.baseline.changes]).toEqual([false, [expect.stringContaining(sentence)]]);
  }
});

test('a second cause under a known rule is new', async () => {
  const result = await against(
    STALE,
    edited('drop(); readyAt = 0;', 'clearTimeout(timer); job = undefined;', STALE),
  );
  expect(result.results.flatMap(({ findings }) => findings).filter(({ known }) => !known)).toContainEqual(
    expect.objectContaining({ variety: 'lost' }),
  );
  expect(result.ok).toBe(false);
});

test.each([
  ['an ordinary witness', false, {}],
  ['a stricter rule or host', true, { since: 3 }],
  ['a maxWait below the wait', true, { witness: { schedule: 'wait=100 maxWait=50 call@0' } }],
  ['a third wrapper', true, { witness: { schedule: 'wait=100 call@0:on=c' } }],
])('against revision 2, a finding with %s has ok %s', async (_, ok, details) => {
  const [before, after] = [await check(fileWith(SOUND), QUICK), await check(fileWith(STALE), QUICK)];
  const results = after.results.map((each) => ({
    ...each,
    findings: each.findings.map((finding) => ({ ...finding, ...details })),
  }));
  const old = { ...before, search: { ...before.search, revision: 2 } };
  expect([old, before].map((baseline) => applyBaseline({ ...after, results }, baseline).ok)).toEqual([
    ok,
    false,
  ]);
});
