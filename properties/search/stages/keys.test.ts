import { expect, test } from 'vitest';
import { formatSchedule } from '../../../spec/schedule/format.js';
import { parseSchedule } from '../../../spec/schedule/parse.js';
import { check } from '../../check/check.js';
import { compare } from '../../compare/compare.js';
import { findingsOf, QUICK, rulesWith, WIDE } from '../../testing/results.js';
import { fileWith } from '../../testing/scratch.js';
import { edited, SOUND } from '../../testing/specimens.js';

const KEY_FIRST = `export function debounce(fn, wait) {
  const timers = new Map();
  const cancel = (key) => { clearTimeout(timers.get(key)); timers.delete(key); };
  return Object.assign(function (key, ...args) {
    clearTimeout(timers.get(key));
    timers.set(key, setTimeout(() => { timers.delete(key); fn.call(this, key, ...args); }, wait));
  }, { cancel });
}`;

const BY_KEY = `export class Debouncer {
  #timers = {};
  constructor(wait) { this.wait = wait; }
  run(key, fn) {
    clearTimeout(this.#timers[key]);
    this.#timers[key] = setTimeout(() => { delete this.#timers[key]; fn(); }, this.wait);
  }
  cancel(key) { clearTimeout(this.#timers[key]); delete this.#timers[key]; }
}`;

test('a stream of new keys is written as one event', () => {
  const text = 'wait=100 call@0:times=30:every=1:spread call@40:on=k30:times=12:every=0:spread';
  const schedule = parseSchedule(text);
  expect([schedule.events.at(-1).lane, formatSchedule(schedule)]).toEqual([41, text]);
});

test.each([
  ['takes its key first', KEY_FIRST],
  ['keeps the key from the callback', edited('this, key, ...args', 'this, ...args', KEY_FIRST)],
  [
    'cancels all keys at once',
    edited(
      '(key) => { clearTimeout(timers.get(key)); timers.delete(key); }',
      '() => { timers.forEach(clearTimeout); timers.clear(); }',
      KEY_FIRST,
    ),
  ],
  ['is a class', BY_KEY],
])('a keyed debounce that %s keeps every rule', async (_, source) => {
  const result = await check(fileWith(source), { ...WIDE, strict: true });
  expect([result.ok, rulesWith(result, 'pass')]).toEqual([
    true,
    expect.arrayContaining(['cancel', 'isolation', 'quiet-period', 'retention']),
  ]);
});

test.each([
  ['cancel', edited('(key) => { clearTimeout(timers.get(key));', '(key) => {', KEY_FIRST)],
  ['cancel', edited('cancel(key) { clearTimeout(this.#timers[key]);', 'cancel(key) {', BY_KEY)],
  [
    'isolation',
    edited(
      '(key) => { clearTimeout(timers.get(key));',
      '(key) => { timers.forEach(clearTimeout);',
      KEY_FIRST,
    ),
  ],
  ['isolation', edited('timers.set(', 'if (timers.size < 100) timers.set(', KEY_FIRST)],
])('a wrong edit of a keyed debounce breaks %s', async (rule, source) => {
  expect(rulesWith(await check(fileWith(source), QUICK), 'fail')).toEqual([rule]);
});

test('a wrapper that only compares an id with the one before is not blamed for keeping the id to itself', async () => {
  const source = `export function debounce(fn, wait) {
    let timer, latest;
    return (id, ...args) => { if (id === latest) clearTimeout(timer); latest = id; timer = setTimeout(() => fn(...args), wait); };
  }`;
  const result = await check(fileWith(source), { ...QUICK, bounds: { ...QUICK.bounds, conditions: 3 } });
  expect([result.ok, rulesWith(result, 'pass')]).toEqual([
    true,
    expect.arrayContaining(['arguments', 'quiet-period']),
  ]);
});

const logging = (statement) =>
  edited('const task =', `${statement}; const task =`, `let log = [];\n${SOUND}`);

test.each([
  ['a Map of keys', edited('{ timers.delete(key); fn', '{ fn', KEY_FIRST), true],
  ['a private table of keys', edited('delete this.#timers[key]; fn', 'fn', BY_KEY), true],
  ['a log of times', logging('log.push(performance.now())'), true],
  ['a linked list', logging('log = { before: log }'), true],
  ['a log of the last 500 times', logging('log = [...log, performance.now()].slice(-500)'), false],
])('whether %s grows', async (_, source, grows) => {
  const findings = findingsOf(await check(fileWith(source), WIDE), 'retention');
  expect(findings.some(({ variety }) => variety === 'growth')).toBe(grows);
});

test('compare sees growth', async () => {
  const { divergences } = await compare(
    [BY_KEY, edited('delete this.#timers[key]; fn', 'fn', BY_KEY)].map((each) => fileWith(each)),
    WIDE,
  );
  expect(divergences.map(({ aspect }) => aspect)).toContain('growth');
});
