import { expect, test } from 'vitest';
import { check } from '../../properties/check/check.js';
import { rulesWith } from '../../properties/testing/results.js';
import { fileWith } from '../../properties/testing/scratch.js';

const over = (code) =>
  fileWith(`import { throttle as core, debounce as bounce } from 'throttle-spec/reference';
    const bare = (wrapper) => function (...args) { wrapper.apply(this, args); };
    const lead = (fn, wait) => bare(core(fn, wait, { trailing: false }));
    export const ${code};`);

const KEYED = `(() => { const gates = new Map(); return (key, fn, wait, options) => {
  if (!gates.has(key)) gates.set(key, core((job) => job(), wait, options));
  gates.get(key)(fn); }; })()`;

const QUOTA = `(fn, limit, time) => { const born = performance.now(); let era, used; return function (...args) {
  const now = Math.floor((performance.now() - born) / time);
  if (now !== era) [era, used] = [now, 0];
  if (used++ < limit) fn.apply(this, args); }; }`;

test.each([
  [
    'throttle = (fn, ms, options) => bare(core(fn, ms, options))',
    '(fn, wait, { leading, trailing }), options: leading trailing, no cancel',
  ],
  [
    'throttle = (ms, fn, options) => core(fn, ms, options)',
    '(wait, fn, { leading, trailing }), options: leading trailing, with cancel and flush',
  ],
  ['throttle = (fn, { wait, ...rest }) => bare(core(fn, wait, rest))', '(fn, { wait, leading, trailing })'],
  [
    'throttle = ({ interval, trailing = false }, fn) => bare(core(fn, interval, { trailing }))',
    '({ interval, trailing }, fn), options: trailing,',
  ],
  ['throttle = (ms) => (fn) => lead(fn, ms)', '(wait)(fn), no options'],
  ['throttle = (fn) => (ms) => lead(fn, ms)', '(fn)(wait), no options'],
  ['throttle = (fn, seconds) => lead(fn, Math.round(seconds * 1000))', '(fn, seconds)'],
  [
    'throttle = (fn, ms, { leading, trailing }) => bare(core(fn, ms, { leading: !!leading, trailing: !!trailing }))',
    'options: leading trailing',
  ],
  [
    'throttle = (fn, ms, o = { leading: true, trailing: true }) => bare(core(fn, ms, { leading: !!o.leading, trailing: !!o.trailing }))',
    'options: leading trailing',
  ],
  [
    'throttle = (fn, ms, o = {}) => bare(core(fn, ms, { leading: !o.noLeading, trailing: !o.noTrailing }))',
    '{ noLeading, noTrailing }',
  ],
  [
    "throttle = (fn, ms, { edges = ['leading'] } = {}) => bare(core(fn, ms, { leading: edges.includes('leading'), trailing: edges.includes('trailing') }))",
    '{ edges }',
  ],
  [
    'throttle = (fn, ms, noTrailing) => bare(core(fn, ms, { trailing: !noTrailing }))',
    '(fn, wait, boolean), options: trailing,',
  ],
  [
    'throttle = (fn, ms, leading = true) => bare(core(fn, ms, { leading: !!leading }))',
    '(fn, wait, boolean), options: leading,',
  ],
  [
    'throttle = (fn, ms, leading = true, trailing = false) => bare(core(fn, ms, { leading, trailing }))',
    '(fn, wait, leading, trailing)',
  ],
  [
    'throttle = (fn, ms, { leading = true } = {}) => bare(core(fn, ms, { leading, trailing: !leading }))',
    '(fn, wait, { leading }), options: leading,',
  ],
  ['throttle = (fn, ms, { leading, trailing } = {}) => lead(fn, ms)', '(fn, wait), no options'],
  ['throttle = (fn, ms, scope) => lead(fn.bind(scope), ms)', '(fn, wait, scope), no options'],
  ['throttle = (fn, ms, extra = 0) => lead(fn, ms + extra)', '(fn, wait, number), no options'],
  [
    'throttle = (fn, ms, onRun) => lead(function (...args) { onRun?.(); fn.apply(this, args); }, ms)',
    '(fn, wait), no options',
  ],
  [
    'throttle = (fn, ms) => { const w = core(fn, ms); return Object.assign(bare(w), { clear: w.cancel }); }',
    'no options, with cancel',
  ],
  [
    'debounce = (fn, ms, options) => bare(bounce(fn, ms, options))',
    'trailing-only debounce, (fn, wait, { leading, trailing }), options: leading trailing maxWait',
  ],
  [
    'debounce = (fn, ms, { immediate } = {}) => bare(bounce(fn, ms, { leading: immediate, trailing: !immediate }))',
    '{ immediate }), options: leading,',
  ],
  [
    'throttle = (fn, ms, options) => { const w = core(fn, ms, options); return { run: bare(w), clear: w.cancel, flush: w.flush, isPending: w.pending }; }',
    '(fn, wait, { leading, trailing }).run, options: leading trailing, with cancel and flush',
  ],
  [
    'throttle = (fn, ms) => { const w = core(fn, ms); return [bare(w), w.flush, w.cancel]; }',
    '(fn, wait)[0], no options, with cancel and flush',
  ],
  [
    'throttle = (fn, ms) => { const w = core(fn, ms); return [bare(w), () => w.flush()]; }',
    '(fn, wait)[0], no options, no cancel',
  ],
  [
    'throttle = (fn, ms) => new (class { fn = fn; w = core(fn, ms); call(...args) { this.w(...args); } clear() { this.w.cancel(); } })()',
    '(fn, wait).call, no options, with cancel',
  ],
  [`throttle = ${KEYED}`, '(key, fn, wait, { leading, trailing })'],
  [`throttle = ${QUOTA}`, 'quota, (fn, limit, wait)'],
])('%s', async (code, description) => {
  const result = await check(over(code), { runs: 500 });
  expect(result.target.description).toContain(description);
  expect(result.results.flatMap(({ findings }) => findings)).toEqual([]);
  expect(rulesWith(result, 'pass')).toContain('causality');
});

test.each([
  ['quota', `throttle = ${QUOTA}`],
  ['keyed', `throttle = ${KEYED}`],
  ['reno', 'throttle = (fn, ms = 50) => bare(core(fn, ms))'],
  ['quiet-period', 'throttle = (fn, ms, leading) => bare(bounce(fn, ms, { leading }))'],
  [
    'fallback',
    'throttle = (fn, ms, other) => { let at = 0; return function (...args) { if (performance.now() < at) return other.apply(this, args); at = performance.now() + ms; return fn.apply(this, args); }; }',
  ],
])("a user's own %s keeps each of its scenarios", async (profile, code) => {
  const { ok, scenarios } = await check(over(code), { profile, runs: 500, strict: true });
  expect([ok, new Set(scenarios.map(({ status }) => status))]).toEqual([true, new Set(['pass'])]);
});

const withFlush = (flush) =>
  over(
    `debounce = (fn, ms) => { const w = bounce(fn, ms); return Object.assign(bare(w), { flush: ${flush} }); }`,
  );

test('a flush that runs the callback with arguments of its own is noted, and not judged', async () => {
  const result = await check(withFlush('(...args) => { w.cancel(); fn(...args); }'), { runs: 500 });
  expect([result.ok, result.target.notes]).toEqual([true, [expect.stringContaining('arguments of its own')]]);
  expect(rulesWith(result, 'skip')).toContain('flush');
});

test.each([
  ['loses the arguments', '() => { if (w.pending()) fn(); w.cancel(); }', false],
  ['may also be given arguments', '(...args) => (args.length > 0 ? fn(...args) : w.flush())', true],
])('a flush that %s is judged', async (_, flush, ok) => {
  const result = await check(withFlush(flush), { runs: 500 });
  expect([result.ok, result.target.notes]).toEqual([ok, []]);
});

test('a profile that was asked for fails a target that lacks its features', async () => {
  const { results } = await check(over('throttle = (fn, ms) => core(fn, ms)'), {
    profile: 'lodash',
    runs: 0,
  });
  expect(results.find(({ rule }) => rule === 'profile').findings[0].cause).toMatch(
    /does not support (leading|trailing)=false/,
  );
});

test.each([
  'throttle = (fn, { everyMillis = 30 }) => lead(fn, everyMillis)',
  'throttle = (fn) => fn',
  'throttle = (fn, ms) => new (class { fn = fn; seconds = ms / 1000; fire() {} })()',
  'throttle = (fn, ms) => ({ now: fn, later: lead(fn, ms) })',
])('%s gets an adapter to start from, not a verdict', async (code) => {
  await expect(check(over(code))).rejects.toThrow(/Cannot tell how to call[\s\S]*defineAdapter/);
});
