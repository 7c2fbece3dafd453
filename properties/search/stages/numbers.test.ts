import { expect, test } from 'vitest';
import { check } from '../../check/check.js';
import { compare } from '../../compare/compare.js';
import { findingsOf, QUICK, rulesWith } from '../../testing/results.js';
import { fileWith } from '../../testing/scratch.js';
import { edited } from '../../testing/specimens.js';

const SEARCH = { ...QUICK, bounds: { ...QUICK.bounds, conditions: 3 } };

const debounceWith = (ceiling) =>
  fileWith(`export function debounce(fn, wait, { maxWait } = {}) {
    let timer, since;
    return function (...args) {
      since ??= performance.now();
      clearTimeout(timer);
      const left = since + (${ceiling}) - performance.now();
      timer = setTimeout(() => { since = undefined; fn.apply(this, args); }, Math.min(wait, left));
    };
  }`);

test('a maxWait below the wait may be heeded or raised, and compare tells which', async () => {
  const paths = ['maxWait ?? Infinity', 'Math.max(wait, maxWait ?? Infinity)'].map(debounceWith);
  const results = [await check(paths[0], QUICK), await check(paths[1], QUICK)];
  expect(results.map(({ ok, target }) => [ok, target.traits.shortMaxWait])).toEqual([
    [true, 'heeded'],
    [true, 'raised'],
  ]);
  expect(results.flatMap((result) => rulesWith(result, 'warn'))).toEqual([]);
  expect((await compare(paths, QUICK)).divergences.map(({ cause }) => cause)).toEqual(['short-max-wait']);
});

test('a maxWait of 0 that is taken for none is a warning', async () => {
  const [finding] = findingsOf(await check(debounceWith('maxWait || Infinity'), QUICK), 'option-values');
  expect([finding.witness.schedule, finding.cause]).toEqual([
    expect.stringContaining('maxWait=0'),
    expect.stringContaining('taken for none'),
  ]);
});

const SLIDING = `export function rateLimit(fn, limit, wait) {
  let turns = [];
  return function (...args) {
    const now = performance.now();
    const turn = Math.max(now, (turns.at(-limit) ?? -Infinity) + wait);
    turns = [...turns, turn].slice(-limit);
    if (turn === now) fn.apply(this, args);
    else setTimeout(() => fn.apply(this, args), turn - now);
  };
}`;

const TURN = 'Math.max(now, (turns.at(-limit) ?? -Infinity) + wait)';
const FIXED = edited(
  TURN,
  '(now - start >= wait ? (start = now, used = 1) : ++used > limit && (start += wait, used = 1), Math.max(now, start))',
  `${edited('let turns', 'let start = -Infinity, used, turns', SLIDING)}`,
);
const DROPPING = edited('turns = [...', 'if (turn > now) return; turns = [...', SLIDING);

test.each([
  ['a sliding queue', SLIDING, 'sliding'],
  ['a queue in fixed windows', FIXED, 'fixed'],
  ['a sliding quota', DROPPING, 'sliding'],
])('%s keeps its limit', async (_, source, windows) => {
  const result = await check(fileWith(source), SEARCH);
  expect([rulesWith(result, 'fail'), result.target.traits.windows]).toEqual([[], windows]);
  expect(rulesWith(result, 'pass')).toContain('quota');
});

test.each([
  ['a queue that remembers 16 runs', edited('slice(-limit)', 'slice(-16)', SLIDING), 'quota', 17],
  ['a quota that remembers 256 runs', edited('slice(-limit)', 'slice(-256)', DROPPING), 'quota', 257],
  [
    'a queue that caps its limit',
    edited('at(-limit)', 'at(-Math.min(limit, 10))', SLIDING),
    'queue-order',
    11,
  ],
])('%s fails at the least limit that shows it', async (_, source, rule, limit) => {
  const [{ witness }] = findingsOf(await check(fileWith(source), SEARCH), rule);
  expect(witness.schedule).toContain(`limit=${limit} `);
});

const SWITCHED = `export const rateLimit = ({ limit, interval: wait, strict }) => (fn) => {
  let turns = [], start = -Infinity, used;
  const timers = [];
  function limited(...args) {
    const now = performance.now();
    if (now - start >= wait) [start, used] = [now, 1];
    else if (++used > limit) [start, used] = [start + wait, 1];
    const turn = strict ? ${TURN} : Math.max(now, start);
    turns = [...turns, turn].slice(-limit);
    timers.push(setTimeout(() => fn.apply(this, args), turn - now));
  }
  return Object.assign(limited, { abort: () => timers.splice(0).forEach(clearTimeout) });
};`;

test.each([
  ['a limit that is ignored', '++used > limit', '++used > 1', 'ignored-option'],
  ['a switch that shows only at a limit above 1, and is ignored', 'strict ?', 'false ?', 'ignored-option'],
  ['a method that no longer cancels, and is not called cancel', '.forEach(clearTimeout)', '', 'cancel'],
])('%s is a divergence, and no mere difference in features', async (_, from, to, cause) => {
  const { divergences } = await compare([fileWith(SWITCHED), fileWith(edited(from, to, SWITCHED))], SEARCH);
  expect(divergences.map((each) => each.cause)).toContain(cause);
});
