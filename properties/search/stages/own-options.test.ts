import { expect, test } from 'vitest';
import { checkVerdict, compareVerdict } from '../../../reports/documents/summary.js';
import { check } from '../../check/check.js';
import { compare } from '../../compare/compare.js';
import { run } from '../../compare/run.js';
import { findingsOf, QUICK, rulesWith } from '../../testing/results.js';
import { fileWith } from '../../testing/scratch.js';
import { edited } from '../../testing/specimens.js';

const MANY = `type Keep = 'newest' | 'oldest';
export function throttle(fn: Function, wait: number, options: { keep?: Keep; maxWait?: number; rest?: number; onDrop?: Function } = {}, isQuiet = false) {
  const { keep, maxWait, rest, onDrop } = { rest: 0, ...options };
  let timer, deadline, held;
  const stop = () => { clearTimeout(timer); clearTimeout(deadline); timer = deadline = undefined; };
  const fire = () => { const job = held; stop(); held = undefined; if (job) { timer = setTimeout(fire, wait + rest); job(); } };
  function throttled(...args) {
    if (held) onDrop?.();
    if (!held || keep !== 'oldest') held = () => fn.apply(this, args);
    if (!timer) return fire();
    if (maxWait !== undefined) deadline ??= setTimeout(fire, maxWait);
  }
  return Object.assign(throttled, { cancel() { stop(); held = undefined; if (isQuiet && rest > wait) timer = setTimeout(fire, wait); } });
}`;

const file = (source) => fileWith(source, 'subject.ts');
const changed = (from, to) => file(edited(from, to, MANY));

test.each([
  ["a throttle's maxWait", 'deadline ??=', 'clearTimeout(deadline), deadline =', /own\.maxWait=\d+/],
  ['a number', 'wait + rest', 'Math.max(wait, rest)', /own\.rest=\d+/],
  ['a string', "keep !== 'oldest'", "keep !== 'oldest' || !deadline", /own\.keep=oldest/],
  [
    'two options that act only together',
    'isQuiet && rest > wait',
    'isQuiet && rest > 5 * wait',
    /own\.rest=\d+ own\.isQuiet=true|own\.isQuiet=true own\.rest/,
  ],
  ['an option that is no longer read', "!held || keep !== 'oldest'", 'true', /own\.keep=oldest/],
])('compare sees a change to %s', async (_, from, to, witness) => {
  const { divergences } = await compare([file(MANY), changed(from, to)], QUICK);
  expect(divergences[0].witness.schedule).toMatch(witness);
});

test('a way that only the last branch of the comparisons takes is played too', async () => {
  const source = `export function debounce(fn, wait, { edge = 'end' } = {}) {
    let timer;
    return (...args) => {
      const leads = !timer && edge !== 'end';
      clearTimeout(timer);
      timer = setTimeout(() => { timer = undefined; if (!leads && edge !== 'start') fn(...args); }, wait);
      if (leads) fn(...args);
    };
  }`;
  const other = source.replace("edge !== 'start'", "edge === 'end'");
  const { divergences } = await compare([file(source), file(other)], QUICK);
  expect(divergences[0].witness.schedule).toContain('own.edge=other');
});

test('to rename a parameter changes nothing, and the verdict names what was not tried', async () => {
  const result = await compare([file(MANY), file(MANY.replaceAll('isQuiet', 'isCalm'))], {
    ...QUICK,
    strict: true,
  });
  expect(compareVerdict(result).text).toBe('No divergence was found. Not tried: onDrop.');
});

test('check accuses a sound helper of nothing that its options are for', async () => {
  const result = await check(file(MANY), QUICK);
  expect(rulesWith(result, 'fail')).toEqual([]);
  expect(checkVerdict(result).text).toMatch(/Not tried: onDrop\.$/);
});

test('a call that outlives cancel under an own option fails, and a repeat only warns', async () => {
  const leaking = edited(
    'cancel() { stop(); held = undefined;',
    'cancel() { if (keep === "oldest") return; stop(); held = undefined;',
    MANY,
  );
  const result = await check(file(leaking), QUICK);
  expect([result.ok, findingsOf(result, 'cancel').map(({ options }) => options)]).toEqual([
    false,
    ['own.keep=oldest'],
  ]);
  const twice = (condition) =>
    check(
      changed(
        'stop(); held = undefined; if (job) {',
        `if (${condition}) job?.(); stop(); held = undefined; if (job) {`,
      ),
      QUICK,
    );
  // What an option does to a lone call is what it is for.
  expect(findingsOf(await twice('isQuiet'), 'causality')).toEqual([]);
  const repeating = await twice('isQuiet && timer');
  expect([repeating.ok, findingsOf(repeating, 'causality')]).toMatchObject([
    true,
    [{ options: 'own.isQuiet=true', mild: true }],
  ]);
});

test("run takes a throttle's maxWait, and any value of an own option, as supported", async () => {
  const { traces } = await run([file(MANY)], 'wait=100 maxWait=30 own.rest=7 call@0 call@10');
  expect([traces[0].invocations.map(({ at }) => at), traces[0].unsupported]).toEqual([[0, 40], undefined]);
});
