import { expect, test } from 'vitest';
import { check } from '../check/check.js';
import { fileWith } from '../testing/scratch.js';
import { Baselines } from './baselines.js';
import { projectResult } from './project.js';

const failing = await check(
  fileWith('export const debounce = (fn, wait) => (...args) => void setTimeout(fn, wait, ...args);'),
  { runs: 0 },
);
const passing = {
  ...failing,
  ok: true,
  results: failing.results.map((each) => ({ ...each, status: 'pass', findings: [] })),
};

const found = (file, name, line, outcome) => ({
  target: `./${file}#${name}`,
  name,
  place: { file, line },
  ...(outcome ? { check: outcome } : { reason: 'It hangs.' }),
});
const project = (...helpers) => projectResult({ paths: ['.'], strict: false, helpers });
const stored = (report) => new Baselines(fileWith(JSON.stringify(report), 'baseline.json'));
const named = (name) => ({ ...failing, target: { ...failing.target, name } });

const baseline = stored(
  project(found('a.js', 'bad', 1, failing), found('a.js', 'good', 9, passing), found('b.js', 'odd', 1)),
);

test.each([
  ['lines that swapped', true, [found('a.js', 'good', 1, passing), found('a.js', 'bad', 9, failing)]],
  ["a neighbour's finding", false, [found('a.js', 'good', 1, failing)]],
  ['a namesake in another file', false, [found('c.js', 'bad', 1, failing)]],
  ['a verdict that is lost', false, [found('a.js', 'bad', 1, failing), found('a.js', 'good', 9)]],
  [
    'a verdict that never was',
    true,
    [found('a.js', 'bad', 1, failing), { ...found('b.js', 'odd', 1), required: true }],
  ],
  ['no verdict at all', false, [found('b.js', 'odd', 1)]],
])('with %s, ok is %s', (_, ok, helpers) => {
  expect(baseline.applyToAll(project(...helpers)).ok).toBe(ok);
});

test.each([
  ['a helper that it could not find', true, { ...found('c.js', 'later', 1, failing), since: 3 }],
  ['a helper that it could not judge', true, found('b.js', 'odd', 1, failing)],
  ['a helper that it would have found', false, found('c.js', 'new', 1, failing)],
])('against revision 2, with %s, ok is %s; against this revision it is false', (_, ok, helper) => {
  const report = project(found('a.js', 'good', 9, passing), found('b.js', 'odd', 1));
  const verdicts = [{ ...report, revision: undefined }, report].map(
    (old) => stored(old).applyToAll(project(helper)).ok,
  );
  expect(verdicts).toEqual([ok, false]);
});

test('helpers that are gone are listed', () => {
  expect(baseline.applyToAll(project(found('a.js', 'bad', 1, failing))).baseline.gone).toEqual([
    'a.js good',
    'b.js odd',
  ]);
});

test('the report of one target serves a folder, and that of a folder one target', () => {
  expect(stored(named('./a.js')).applyToAll(project(found('a.js', 'bad', 1, failing))).ok).toBe(true);
  expect(baseline.applyToOne(named('a.js#bad')).ok).toBe(true);
  expect(() => baseline.applyToOne(named('./a.js'))).toThrow('no verdict on ./a.js');
});

test('a damaged entry is refused', () => {
  expect(() => stored(project({ check: { results: 1 } }))).toThrow('at helpers.0.check.results');
});
