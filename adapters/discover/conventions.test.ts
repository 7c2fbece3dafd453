import { expect, test } from 'vitest';
import { check } from '../../properties/check/check.js';
import { QUICK, rulesWith } from '../../properties/testing/results.js';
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
    '(fn, wait, { leading, trailing, signal }), options: leading trailing signal, no cancel',
  ],
  [
    'throttle = (ms, fn, options) => core(fn, ms, options)',
    '(wait, fn, { leading, trailing, signal }), options: leading trailing signal, with cancel and flush',
  ],
  [
    'throttle = (fn, { wait, ...rest }) => bare(core(fn, wait, rest))',
    '(fn, { wait, leading, trailing, signal })',
  ],
  [
    'throttle = ({ interval, trailing = false }, fn) => bare(core(fn, interval, { trailing }))',
    '({ interval, trailing }, fn), options: trailing,',
  ],
  ['throttle = (fn, ms, isActive) => (isActive ? lead(fn, ms) : fn)', '(fn, wait, boolean.isActive = true)'],
  ['throttle = (ms) => (fn) => lead(fn, ms)', '(wait)(fn), no options'],
  ['throttle = (fn) => (ms) => lead(fn, ms)', '(fn)(wait), no options'],
  ['throttle = (fn, seconds) => lead(fn, Math.round(seconds * 1000))', '(fn, seconds)'],
  [
    'throttle = (fn, ms, { leading, trailing }) => bare(core(fn, ms, { leading: !!leading, trailing: !!trailing }))',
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
    '(fn, wait, noTrailing), options: trailing,',
  ],
  [
    'throttle = (fn, ms, leading = true) => bare(core(fn, ms, { leading: !!leading }))',
    '(fn, wait, leading), options: leading,',
  ],
  [
    'throttle = (fn, ms, leading = true, trailing = false) => bare(core(fn, ms, { leading, trailing }))',
    '(fn, wait, leading, trailing)',
  ],
  [
    'throttle = (fn, ms, { leading = true } = {}) => bare(core(fn, ms, { leading, trailing: !leading }))',
    '(fn, wait, { leading }), options: leading,',
  ],
  ['throttle = (fn, ms, { leading, trailing } = {}) => lead(fn, ms)', '), no options'],
  ['throttle = (fn, ms, scope) => lead(fn.bind(scope), ms)', '(fn, wait, scope), no options'],
  ['throttle = (fn, ms, extra = 0) => lead(fn, ms + extra)', '(fn, wait, own.extra), options: extra,'],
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
    'trailing-only debounce, (fn, wait, { leading, trailing, maxWait, signal }), options: leading trailing maxWait',
  ],
  [
    'debounce = (fn, ms, { immediate } = {}) => bare(bounce(fn, ms, { leading: immediate, trailing: !immediate }))',
    '{ immediate }), options: leading,',
  ],
  [
    'throttle = (fn, ms, options) => { const w = core(fn, ms, options); return { run: bare(w), clear: w.cancel, flush: w.flush, isPending: w.pending }; }',
    '(fn, wait, { leading, trailing, signal }).run, options: leading trailing signal, with cancel and flush',
  ],
  [
    'throttle = (fn, ms) => { const w = core(fn, ms); return [bare(w), w.flush, w.cancel]; }',
    '(fn, wait)[0], no options, with cancel and flush',
  ],
  [
    'throttle = (fn, ms) => { const w = core(fn, ms); return [bare(w), () => w.flush()]; }',
    '(fn, wait)[0], no options, with flush',
  ],
  [
    'throttle = (fn, ms) => new (class { fn = fn; w = core(fn, ms); call(...args) { this.w(...args); } clear() { this.w.cancel(); } })()',
    '(fn, wait).call, no options, with cancel',
  ],
  [`throttle = ${KEYED}`, 'each (key, fn, wait, { leading, trailing, signal })'],
  ['throttle = (fn, { everyMillis = 30 }) => lead(fn, everyMillis)', '(fn, { everyMillis: wait })'],
  ['throttle = ({ ms, callback }) => lead(callback, ms)', '({ callback, ms })'],
  ['throttle = (fn, ms) => ({ now: fn, later: lead(fn, ms) })', '(fn, wait).later'],
  ['throttle = (fn, owner, ms) => lead(fn.bind(owner), ms)', '(fn, scope, wait)'],
  ['throttle = (win, fn, ms) => (win.setTimeout.name, lead(fn, ms))', '(window, fn, wait)'],
  [
    'throttle = (ms, reducer) => (_, __, d) => { const { value } = d; const all = new WeakMap(); d.value = function (...args) { if (!all.has(this)) all.set(this, lead(value, ms)); all.get(this).call(this, reducer?.(...args)); }; }',
    'decorator (wait)',
  ],
  [
    'Delayer = class { constructor(ms) { this.w = bounce((job) => job(), ms); } trigger(job, urgent) { this.w(job); } }',
    'debounce, new (wait).trigger each (fn),',
  ],
  [
    'debounce = (ms) => { const all = {}; return (key, job) => void (all[key] ??= bounce((each) => each(), ms))(job); }',
    '(wait) each (key, fn)',
  ],
  [
    'share = (() => { const all = new Map(); return (key, fn) => all.get(key) ?? all.set(key, fn().finally(() => all.delete(key))).get(key); })()',
    'one run at a time, each (key, fn)',
  ],
  [
    'throttle = (fn, most, seconds) => { let times = []; return function (...args) { const now = Math.floor(performance.now() / 1000); times = times.filter((at) => at >= now - seconds); if (times.length < most && times.push(now)) fn.apply(this, args); }; }',
    'quota, (fn, limit, seconds)',
  ],
  [
    "throttle = (ms, no_trailing, callback) => { if (typeof no_trailing !== 'boolean') [callback, no_trailing] = [no_trailing, false]; return bare(core(callback, ms, { trailing: !no_trailing })); }",
    '(wait, noTrailing = false, fn)',
  ],
  [
    'throttle = (fn, ms) => { const w = lead(fn, ms); return function (first, ...rest) { w.call(this, first, ...rest); }; }',
    '(fn, wait)',
  ],
  ['throttle = (fn, fps) => lead(fn, Math.round(1000 / fps))', '(fn, perSecond)'],
  ['throttle = (fn) => lead(fn, 250)', 'leading-only throttle, (fn),'],
  [
    'debounce = () => (_, name, descriptor) => ({ get() { return Object.defineProperty(this, name, { value: bare(bounce(descriptor.value, 300)) })[name]; } })',
    'trailing-only debounce, decorator (),',
  ],
  ['debounce = (fn) => bare(bounce(fn, 300))', 'trailing-only debounce, (fn),'],
  [
    'throttle = (fn, ms, a = true, b = true) => bare(core(fn, ms, { trailing: a, leading: b }))',
    '(fn, wait, trailing, leading)',
  ],
  [
    'throttle = (fn, ms, late) => bare((late ? bounce : core)(fn, ms))',
    '(fn, wait, boolean.late), options: late,',
  ],
  ['throttle = (fn, ms, onDrop) => { onDrop.name; return lead(fn, ms); }', '(fn, wait, handler)'],
  ['debounce = (fn, ms, { maxWait = 1000 } = {}) => bare(bounce(fn, ms, { maxWait }))', 'options: maxWait'],
  ['debounce = (fn, ms, latest) => bare(bounce(fn, ms, { maxWait: latest }))', '(fn, wait, maxWait)'],
  [
    'debounce = (fn, ms) => bounce(function (...args) { fn.apply(this, args).catch(() => {}); }, ms)',
    '(fn, wait)',
  ],
  ['settle = (fn, ms) => bare(bounce(fn, ms))', 'trailing-only debounce'],
  [
    'debounce = (ms) => { const w = bounce((job) => job(), ms); return (job) => void w(job); }',
    '(wait) each (fn)',
  ],
  [
    'Debouncer = class { constructor(fn, ms) { this.w = bounce(fn, ms); } run(...args) { this.w(...args); } stop() { this.w.cancel(); } }',
    'new (fn, wait).run, no options, with cancel',
  ],
  [
    'Debouncer = class { constructor(ms) { this.w = bounce((job) => job(), ms); } run(job) { this.w(job); } }',
    'new (wait).run each (fn)',
  ],
  [
    `debounce = (ms) => (_, name, { value }) => ({ get() { return Object.defineProperty(this, name, { value: bare(bounce(value, ms)) })[name]; } })`,
    ', decorator (wait),',
  ],
  [
    'debounce = (ms) => (method, context) => context.addInitializer(function () { this[context.name] = bare(bounce(method, ms)); })',
    'standard decorator (wait),',
  ],
  [
    `throttle = (fn, most, seconds) => (${QUOTA})(fn, most, Math.round(seconds * 1000))`,
    'quota, (fn, limit, seconds)',
  ],
  [`throttle = ${QUOTA}`, 'quota, (fn, limit, wait)'],
])('%s', async (code, description) => {
  const result = await check(over(code), QUICK);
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
  const { ok, scenarios } = await check(over(code), { profile, ...QUICK, strict: true });
  expect([ok, new Set(scenarios.map(({ status }) => status))]).toEqual([true, new Set(['pass'])]);
});

const withFlush = (flush) =>
  over(
    `debounce = (fn, ms) => { const w = bounce(fn, ms); return Object.assign(bare(w), { flush: ${flush} }); }`,
  );

test('a flush that runs the callback with arguments of its own is noted, and not judged', async () => {
  const result = await check(withFlush('(...args) => { w.cancel(); fn(...args); }'), QUICK);
  expect([result.ok, result.target.notes]).toEqual([true, [expect.stringContaining('arguments of its own')]]);
  expect(rulesWith(result, 'skip')).toContain('flush');
});

test('a flush that always runs a callback which takes nothing is noted, and not judged', async () => {
  const path = over(
    'debounce = (fn, ms) => { const w = bounce(fn, ms); return Object.assign(() => void w(), { cancel: w.cancel, flush() { w.cancel(); fn(); } }); }',
  );
  const { ok, target } = await check(path, QUICK);
  expect([ok, target.untried.methods]).toEqual([true, ['flush']]);
  expect(target.notes).toContainEqual(expect.stringContaining('whether or not a call waits'));
});

test.each([
  ['loses the arguments', '() => { if (w.pending()) fn(); w.cancel(); }', false],
  ['may also be given arguments', '(...args) => (args.length > 0 ? fn(...args) : w.flush())', true],
])('a flush that %s is judged', async (_, flush, ok) => {
  const result = await check(withFlush(flush), QUICK);
  expect([result.ok, result.target.notes]).toEqual([ok, []]);
});

test('a profile that was asked for fails a target that lacks its features', async () => {
  const { results } = await check(over('throttle = (fn, ms) => core(fn, ms)'), {
    profile: 'lodash',
    ...QUICK,
  });
  expect(results.find(({ rule }) => rule === 'profile').findings[0].cause).toMatch(
    /does not support (leading|trailing)=false/,
  );
});

test.each([
  'throttle = (fn, minutes) => lead(fn, minutes * 60000)',
  'throttle = (fn) => fn',
  'throttle = (fn, ms) => new (class { fn = fn; seconds = ms / 1000; fire() {} })()',
  'throttle = (fn, nth) => { let calls = 0; return (...args) => calls++ % nth === 0 && fn(...args); }',
])('%s gets an adapter to start from, not a verdict', async (code) => {
  await expect(check(over(code))).rejects.toThrow(/Cannot tell how to call[\s\S]*defineAdapter/);
});

test.each([
  'debounce = (fn, minutes) => bare(bounce(fn, Math.round(minutes * 60000)))',
  'debounce = (minutes) => (_, __, descriptor) => { descriptor.value = bare(bounce(descriptor.value, Math.round(minutes * 60000))); }',
  'debounce = (minutes) => (method, context) => bare(bounce(method, Math.round(minutes * 60000)))',
])('the adapter that is offered for %s works as it is, once the wait is corrected', async (code) => {
  const path = over(code);
  const { message } = await check(path).catch((error) => error);
  const adapter = message
    .slice(message.indexOf('import {'))
    .replace(/"\.\/.*"/, JSON.stringify(path))
    .replace('wait)', 'wait / 60000)');
  expect(await check(fileWith(adapter, 'throttle.adapter.js'), QUICK)).toMatchObject({
    ok: true,
    target: { kind: 'debounce' },
  });
});

test('a failure that needs one of two readings is no verdict, until the call is stated', async () => {
  const path = over(
    'throttle = (fn, ms, spare) => { const w = lead(fn, ms); let at = 0; return function (...args) { if (!(at++ % 2 < spare)) setTimeout(() => w.apply(this, args), 1.5 * ms); else w.apply(this, args); }; }',
  );
  await expect(check(path, QUICK)).rejects.toThrow(/may be the wrong way[\s\S]*"spare"[\s\S]*--as/);
  expect((await check(path, { ...QUICK, as: '(fn, wait, 2)' })).ok).toBe(true);
});

test('options that have defaults, in an object that has none, are an error until they are stated as required', async () => {
  const path = over(
    'throttle = (fn, ms, options) => { const { leading = true } = options; return bare(core(fn, ms, { leading })); }',
  );
  await expect(check(path)).rejects.toThrow('without options, as (fn, wait): TypeError');
  expect((await check(path, { ...QUICK, as: '(fn, wait, { leading }!)' })).ok).toBe(true);
});

test.each([
  [
    'an edge that is lost when the other is given',
    'throttle = (fn, ms, o = { leading: true, trailing: true }) => bare(core(fn, ms, { leading: !!o.leading, trailing: !!o.trailing }))',
    'loses its default',
  ],
  [
    'an `immediate` for the first call only',
    'debounce = (fn, ms, immediate) => { const w = bounce(fn, ms); return function (...args) { if (!immediate) return void w.apply(this, args); immediate = false; fn.apply(this, args); }; }',
    'very first call',
  ],
  ...[
    ['debounce', 'bounce(fn, ms)'],
    ['throttle', 'core(fn, ms, { leading: false })'],
  ].map(([name, rest]) => [
    `a ${name} with a flag for the very first call`,
    `${name} = (fn, ms) => { const w = ${rest}; let isFirst = true; return function (...args) { if (!isFirst) return void w.apply(this, args); isFirst = false; fn.apply(this, args); }; }`,
    'delayed, and not lost',
  ]),
  [
    'a key that only happens to change an edge',
    'throttle = (fn, ms, { calm = false } = {}) => bare(calm ? core(fn, ms / 2, { trailing: false }) : core(fn, ms))',
    'promises nothing',
  ],
  [
    'a hybrid that is named as one',
    'throttleAndDebounce = (fn, ms) => { const [first, last] = [lead((run) => run(), ms), bounce(fn, ms)]; return function (...args) { last.apply(this, args); first(last.flush); }; }',
    'may be neither',
  ],
  [
    'a throttle that restarts when its first argument changes',
    'throttle = (fn, ms) => { const w = core(fn, ms, { leading: false }); let state; return function (...args) { if (args[0] !== state) w.cancel(); state = args[0]; w.apply(this, args); }; }',
    'same arguments',
  ],
  ...[
    ['debounce', 'bounce'],
    ['throttle', 'core'],
  ].map(([name, base]) => [
    `a ${name} with a timer for each list of arguments`,
    `${name} = (fn, ms) => { const all = new Map(); return function (...args) { const key = JSON.stringify(args); if (!all.has(key)) all.set(key, ${base}(fn, ms)); all.get(key).apply(this, args); }; }`,
    'treats those with others apart',
  ]),
  ['a least wait', 'throttle = (fn, ms) => lead(fn, Math.max(20, ms))', 'least one'],
  [
    'a flush that runs the last dropped call',
    'throttle = (fn, ms) => { let job; const w = lead(() => flush(), ms); const flush = () => { const now = job; job = null; now?.(); }; return Object.assign(function (...args) { job = () => fn.apply(this, args); w(); }, { flush }); }',
    'even one that is dropped',
  ],
])('%s is a warning, since nobody promised otherwise', async (_, code, cause) => {
  const result = await check(over(code), QUICK);
  expect(rulesWith(result, 'fail')).toEqual([]);
  expect(result.results.flatMap(({ findings }) => findings)).toContainEqual(
    expect.objectContaining({ mild: true, leniency: expect.stringContaining(cause) }),
  );
});

test('a flush in a microtask is a trait, and a clear that keeps the waiting call is no cancel', async () => {
  const result = await check(
    over(
      'debounce = (fn, ms) => { const w = bounce(fn, ms); return Object.assign(bare(w), { flush: async () => { await null; w.flush(); }, clear() {} }); }',
    ),
    { ...QUICK, strict: true },
  );
  expect(result).toMatchObject({
    ok: true,
    target: { traits: { flushCall: 'deferred' }, untried: { methods: ['clear'] } },
  });
});

test('what was not tried is named: parameters, keys, methods and lines', async () => {
  const source = `import { throttle as core } from 'throttle-spec/reference';
export function throttle(fn, ms, { label } = {}, log) {
  if (label === 'loud') {
    log(label);
  }
  return Object.assign(core(fn, ms), { reset: undefined, describe: () => label });
}`;
  const { untried } = (await check(fileWith(source), QUICK)).target;
  expect(untried).toMatchObject({
    parameters: ['log'],
    options: ['label'],
    methods: ['describe'],
    lines: [{ line: 4 }],
  });
});

const ARGUMENTLESS =
  'export function debounce(job: TYPE, ms: number) { let id; return (PARAMETERS) => { clearTimeout(id); id = setTimeout(() => job(PARAMETERS), ms); }; }';

test.each([
  ['() => void', '', undefined, 'pass'],
  ['(value: string) => void', 'value', undefined, 'pass'],
  ['Function', '', undefined, 'warn'],
  ['() => void', '', 'debounce', 'fail'],
])(
  'for a callback of type %s and a wrapper of (%s), under profile %s, arguments is a %s',
  async (type, parameters, profile, status) => {
    const path = fileWith(
      ARGUMENTLESS.replace('TYPE', type).replaceAll('PARAMETERS', parameters),
      'subject.ts',
    );
    const result = await check(path, { ...QUICK, profile });
    expect(rulesWith(result, status)).toContain('arguments');
    expect(rulesWith(result, 'pass')).toEqual(
      expect.arrayContaining(['causality', 'quiet-period', 'trailing-edge', 'isolation']),
    );
    expect(result.target.notes[0]).toContain('by design');
  },
);

test('a count that is used up once is no quota, and leaves no verdict', async () => {
  const path = over(
    'throttle = (fn, ms, hits = 10) => { const w = lead(fn, ms); return function (...args) { (hits-- > 0 ? fn : w).apply(this, args); }; }',
  );
  await expect(check(path, QUICK)).rejects.toThrow(/"hits"|Cannot tell/);
});

test('a wait that is declared and forgotten is a failure', async () => {
  const path = over(
    'throttle = (fn, wait) => { let shut; return function (...args) { if (shut) return; shut = setTimeout(() => { shut = null; }); fn.apply(this, args); }; }',
  );
  expect(rulesWith(await check(path, QUICK), 'fail')).toEqual(['spacing']);
});

test('a flush that takes arguments, and runs only while a call waits, is left alone too', async () => {
  const result = await check(withFlush('(...args) => { if (w.pending()) fn(...args); w.cancel(); }'), QUICK);
  expect([result.ok, result.target.untried.methods]).toEqual([true, ['flush']]);
});

test('where the last call of a frame needs an option, its loss is a warning', async () => {
  const path = over(
    'throttle = (fn, { trailing } = {}) => { let job; return function (...args) { if (!job) requestAnimationFrame(() => { const now = job; job = null; now(); }); if (!job || trailing) job = () => fn.apply(this, args); }; }',
  );
  expect(rulesWith(await check(path, QUICK), 'warn')).toEqual(['trailing-edge']);
});

test.each([
  ['throttle', ['progress']],
  ['settle', []],
])(
  'a debounce that is the default export %s fails %j, whatever its file is called',
  async (name, failures) => {
    const path = fileWith(
      `export default function ${name}(fn, ms) { let id; return function (...args) { clearTimeout(id); id = setTimeout(() => fn.apply(this, args), ms); }; }`,
      'utils.js',
    );
    expect(rulesWith(await check(path, QUICK), 'fail')).toEqual(failures);
  },
);

test.each([
  ['Debouncer', 'bounce', undefined],
  ['Debouncer', 'bounce', 'new ().call each (fn, wait)'],
  ['Throttler', 'core', undefined],
])(
  'a %s on %s that keeps a timer for each callback, stated as %s, is given one callback',
  async (name, base, as) => {
    const path = over(`${name} = class {
    all = new Map();
    call(fn, ms) { if (!this.all.has(fn)) this.all.set(fn, ${base}(fn, ms)); this.all.get(fn)(); }
    cancel(fn) { this.all.get(fn)?.cancel(); }
    flush(fn) { this.all.get(fn)?.flush(); }
  }`);
    const result = await check(path, { ...QUICK, as });
    expect(result.results.flatMap(({ findings }) => findings)).toEqual([]);
    expect(rulesWith(result, 'pass')).toContain('trailing-edge');
    expect(result.target.untried.methods).toEqual(['cancel', 'flush']);
  },
);

test('a trailing run with stale arguments is not blamed on its promise too', async () => {
  const path = over(
    'throttle = (fn, ms) => { let id; return function (...args) { return new Promise((resolve) => { id ??= setTimeout(() => { id = undefined; resolve((async () => fn.apply(this, args))()); }, ms); }); }; }',
  );
  expect(rulesWith(await check(path, { ...QUICK, runs: 3000 }), 'fail')).toEqual(['trailing-edge']);
});

test('an interface with a call signature is the type of a callback', async () => {
  const path = fileWith(
    'interface Job { (...args: unknown[]): void } export function throttle(callee: Job, minutes: number) { let id; return () => { id ??= setTimeout(callee, minutes * 60000); }; }',
    'subject.ts',
  );
  await expect(check(path, QUICK)).rejects.toThrow('Called as (fn, wait)');
});

test('an `immediate` under which nothing runs fails the leading edge', async () => {
  const path = over(
    'debounce = (fn, ms, immediate) => bare(bounce(function (...args) { if (!immediate) fn.apply(this, args); }, ms))',
  );
  expect(rulesWith(await check(path, QUICK), 'fail')).toEqual(['leading-edge']);
});

test('a helper that waits only for an idle page gets no verdict, and is told why', async () => {
  const path = over(
    'throttle = (fn, timeout) => { let id; return (...args) => { id ??= requestIdleCallback(() => { id = undefined; fn(...args); }, { timeout }); }; }',
  );
  await expect(check(path, QUICK)).rejects.toThrow('waits for the page to be idle');
});

test('a call that runs twice is not blamed on its promise too', async () => {
  const path = over(
    'debounce = (fn, ms) => { const w = bounce((job) => job(), ms); return function (...args) { const run = async () => fn.apply(this, args); return new Promise((resolve) => w(() => { run().catch(() => {}); resolve(run()); })); }; }',
  );
  expect(rulesWith(await check(path, QUICK), 'fail')).toEqual(['causality']);
});

test('an edge that is lost even where it is stated is a failure', async () => {
  const path = over(
    'throttle = (fn, ms, { leading = true, trailing = true } = {}) => bare(core(fn, ms, { leading, trailing: leading && trailing }))',
  );
  expect(rulesWith(await check(path, QUICK), 'fail')).toEqual(['trailing-edge']);
});

test('a lone call that is lost just after creation is put down to that', async () => {
  const path = over(
    'throttle = (fn, ms) => { const born = Date.now(); const w = core(fn, ms, { leading: false }); return function (...args) { if (Date.now() - born >= ms) w.apply(this, args); }; }',
  );
  const { results } = await check(path, QUICK);
  expect(results.find(({ rule }) => rule === 'trailing-edge').findings[0].cause).toContain('Creation opens');
});

test.each([
  ['a list', 'let batch = [];', 'batch.push(item);'],
  ['an object', 'let batch = {};', 'batch[item] = rest;'],
])('a debounce that hands its callback the calls in %s loses no arguments', async (_, start, add) => {
  const code = `export function debounce(fn, ms) { let id; ${start}
    return (item, ...rest) => { ${add} clearTimeout(id); id = setTimeout(() => { const full = batch; batch = new batch.constructor(); fn(full); }, ms); }; }`;
  const result = await check(fileWith(code), QUICK);
  expect([result.ok, result.target.notes]).toEqual([true, [expect.stringContaining('a batch of calls')]]);
  const broken = await check(fileWith(code.replace('clearTimeout(id);', '')), QUICK);
  expect(rulesWith(broken, 'fail')).toEqual(['quiet-period']);
});

test('a helper that never runs unless an optional `trailing` is given fails by default', async () => {
  const code = `export function debounce(fn, ms, options = {}) { let id;
    return (...args) => { clearTimeout(id); id = setTimeout(() => options.trailing && fn(...args), ms); }; }`;
  const { results } = await check(fileWith(code), QUICK);
  expect(results.find(({ rule }) => rule === 'trailing-edge').findings).toMatchObject([
    { options: 'defaults' },
  ]);
});

test('a helper that keeps its timer on an argument is not accused of sharing it', async () => {
  const source =
    'export function debounce(box, fn, wait) { clearTimeout(box.timer); box.timer = setTimeout(fn, wait); }';
  expect(
    rulesWith(await check(fileWith(source), { ...QUICK, as: 'each (handler, fn, wait)' }), 'fail'),
  ).toEqual([]);
});
