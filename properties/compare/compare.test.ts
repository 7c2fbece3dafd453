import { expect, test } from 'vitest';
import { formatDeliveries } from '../../spec/judge/trace.js';
import { QUICK, WIDE } from '../testing/results.js';
import { fileWith } from '../testing/scratch.js';
import { edited, SOUND } from '../testing/specimens.js';
import { compare } from './compare.js';

const causesOf = ({ divergences }) =>
  divergences.map(({ cause, options }) => `${cause}: ${options.join('; ')}`);
const againstSound = (source, search = QUICK) => compare([fileWith(SOUND), fileWith(source)], search);

test('lodash and throttle-debounce differ in a handful of ways', async () => {
  const { divergences, features } = await compare(['lodash.throttle', 'throttle-debounce'], QUICK);
  const shown = Object.fromEntries(
    divergences.map(({ cause, witness }) => [
      cause,
      [witness.schedule, ...witness.traces.map(({ invocations }) => formatDeliveries(invocations))],
    ]),
  );
  expect(shown).toMatchObject({
    'after-trailing-run': ['wait=100 call@0 call@10 call@120', '0#1 100#2 120#3', '0#1 100#2 200#3'],
    boundary: ['wait=100 call@0 call@100', '0#1 100#2', '0#1 101#2'],
    cancel: ['wait=100 cancel@0 call@10', '10#1', 'none'],
  });
  expect(divergences.filter(({ needs }) => needs !== 'condition')).toHaveLength(4);
  expect(features).toContainEqual({ feature: 'flush', has: 'lodash.throttle', lacks: 'throttle-debounce' });
});

test('schedules that go on from runs that have parted are not played', async () => {
  const search = { runs: 0, bounds: { calls: 4, events: 1, conditions: 1, isBrief: true } };
  const same = await againstSound(SOUND, search);
  const late = await againstSound(
    edited('performance.now() + wait;', 'performance.now() + wait + 5;'),
    search,
  );
  expect([same.ok, late.ok]).toEqual([true, false]);
  expect(late.search).toEqual(same.search);
  expect(late.schedules).toBeLessThan(0.9 * same.schedules);
});

test('a missing feature is no divergence, and the search is stated', async () => {
  const result = await againstSound(edited('{ cancel, flush }', '{ cancel }'));
  expect(result).toMatchObject({
    ok: true,
    divergences: [],
    features: [{ feature: 'flush' }],
    search: { bounds: { calls: 4, events: 3 } },
  });
});

test('other defaults are one divergence, and the shared edges are still compared', async () => {
  const result = await againstSound(edited('trailing = true', 'trailing = false'));
  expect(causesOf(result)).toEqual(['defaults: defaults']);
  expect(result.search.optionSets).toHaveLength(4);
});

test.each([
  [
    'readyAt = performance.now() + wait; result = task();',
    'try { result = task(); } finally { readyAt = performance.now() + wait; }',
    'reentrancy',
  ],
  ['performance.now', 'Date.now', 'clock-jump'],
  ['drop(); readyAt = 0;', 'drop();', 'cancel'],
  ['apply(this', 'apply(null', 'trait'],
  ['job = task', 'job ??= task', 'which-call'],
])('changing %s to %s is put down to %s', async (from, to, cause) => {
  const { divergences } = await againstSound(edited(from, to));
  expect(divergences[0].cause).toBe(cause);
});

test('a difference that any wait shows is not reported again for a wait of 0', async () => {
  const { divergences } = await compare(['lodash#debounce', 'throttle-debounce#debounce'], QUICK);
  const causes = divergences.map(({ cause }) => cause);
  expect([causes.includes('cancel'), causes.includes('zero-wait')]).toEqual([true, false]);
});

test('a throttle and a debounce differ once', async () => {
  expect((await compare(['throttleit', 'debounce'], QUICK)).divergences.map(({ cause }) => cause)).toEqual([
    'defaults',
  ]);
});

test('two debounces are compared over maxWait too', async () => {
  const result = await compare(['lodash-4.9.0#debounce', 'lodash-4.10.0#debounce'], QUICK);
  expect(causesOf(result)[0]).toBe('after-trailing-run: maxWait; leading=true maxWait');
});

test('with strict, a missing method fails', async () => {
  const result = await compare([fileWith(SOUND), fileWith(edited('{ cancel, flush }', '{ cancel }'))], {
    ...QUICK,
    strict: true,
  });
  expect([result.ok, result.divergences]).toEqual([false, []]);
});

test.each([
  ['is read and has no effect', 'isOpen && leading', 'isOpen && (leading || true)'],
  [
    'is no longer read',
    '{ leading = true, trailing = true } = {}) {',
    '{ trailing = true } = {}) { const leading = true;',
  ],
])('an option that %s is a divergence', async (_, from, to) => {
  const { divergences } = await againstSound(edited(from, to));
  expect(divergences).toMatchObject([
    { cause: 'ignored-option', witness: { schedule: 'wait=100 leading=false call@0' } },
  ]);
});

test("another library's option is a difference in features", async () => {
  const { divergences, features } = await compare(['underscore', 'throttleit'], QUICK);
  expect(divergences.map(({ cause }) => cause)).not.toContain('ignored-option');
  expect(features).toContainEqual({
    feature: 'trailing-only throttle',
    has: 'underscore',
    lacks: 'throttleit',
  });
});

test.each([
  [
    'throws without options',
    '{ leading = true, trailing = true } = {}) {',
    'options) { const { leading = true, trailing = true } = options;',
  ],
  ['throws at each call', 'const task =', 'oops(); const task ='],
  ['never runs', 'result = task();', ''],
])('a second that %s is broken', async (_, from, to) => {
  const { divergences } = await againstSound(edited(from, to));
  expect(divergences[0]).toMatchObject({ cause: 'broken', witness: { schedule: 'wait=100 call@0' } });
});

test.each([
  ['returns', 'calls', '    return result;', ''],
  ['this', 'calls', 'apply(this', 'apply(null'],
  ['unref', 'calls', 'readyAt - performance.now());', 'readyAt - performance.now()).unref();'],
  ['flush', 'controls', '{ cancel, flush }', '{ cancel, flush: () => (flush(), result) }'],
  ['timers', 'controls', 'drop(); readyAt = 0;', 'job = timer = undefined; readyAt = 0;'],
  ['throw', 'condition', 'result = task();', 'try { result = task(); } catch {}'],
  ['held', 'condition', 'job = task;', 'job = wrapper.last = task;'],
])('a difference in %s needs %s, and its witness shows it', async (aspect, needs, from, to) => {
  const { divergences } = await againstSound(edited(from, to), aspect === 'held' ? WIDE : QUICK);
  const found = divergences.find((each) => each.aspect === aspect);
  expect(found.needs).toBe(needs);
  expect(found.witness.traces[0].notes).not.toEqual(found.witness.traces[1].notes);
});

test('what pending() says is compared', async () => {
  const saying = (test) => fileWith(edited('{ cancel, flush }', `{ cancel, flush, pending: () => ${test} }`));
  const { divergences } = await compare([saying('!!job'), saying('performance.now() < readyAt')], QUICK);
  expect(divergences).toMatchObject([{ aspect: 'pending', witness: { schedule: 'wait=100 call@0' } }]);
});

test.each([
  ['arguments', 'job = task;', 'if (args[0]) job = task;'],
  [
    'long',
    'const task =',
    'if ((wrapper.calls = (wrapper.calls ?? 0) + 1) > 300) return result; const task =',
  ],
  ['long-wait', 'let readyAt', 'wait = Math.min(wait, 60000); let readyAt'],
])('compare reaches a difference that needs %s', async (cause, from, to) => {
  expect((await againstSound(edited(from, to), WIDE)).divergences[0].cause).toBe(cause);
});

test("a library's adapter is not applied to a release that is called otherwise", async () => {
  const { divergences, targets } = await compare(['just-throttle-1.1.0', 'just-throttle'], QUICK);
  expect([divergences[0].cause, targets[0].description]).toEqual([
    'defaults',
    expect.stringMatching(/^trailing-only throttle, \(fn, wait, leading\)/),
  ]);
});

test('a listener that stays on an aborted signal is a divergence, and one that is removed by hand is none', async () => {
  const listening = (how) =>
    fileWith(`export function debounce(fn, wait, { signal } = {}) {
      let timer;
      const stop = () => clearTimeout(timer);
      ${how};
      return (...args) => { stop(); if (!signal?.aborted) timer = setTimeout(fn, wait, ...args); };
    }`);
  const once = listening("signal?.addEventListener('abort', stop, { once: true })");
  const titlesAgainst = async (how) =>
    (await compare([once, listening(how)], QUICK)).divergences.map(({ title }) => title);
  expect(await titlesAgainst("signal?.addEventListener('abort', stop)")).toEqual([
    'Whether a listener is left on an aborted signal',
  ]);
  expect(
    await titlesAgainst(
      "signal?.addEventListener('abort', function own() { stop(); signal.removeEventListener('abort', own); })",
    ),
  ).toEqual([]);
});

test('a limiter that no longer limits is called like the first', async () => {
  const limiter = `export default ({ limit, interval }) => {
    if (!Number.isFinite(limit + interval)) throw new TypeError('Not a number');
    const turns = [];
    return (fn) => function (...args) {
      turns.push(Math.max(Date.now(), (turns.at(-limit) ?? 0) + interval));
      setTimeout(() => fn.apply(this, args), turns.at(-1) - Date.now());
    };
  };`;
  const paths = [limiter, edited('turns.at(-1) - Date.now()', '0', limiter)].map((each) => fileWith(each));
  expect((await compare(paths, QUICK)).divergences[0].needs).toBe('calls');
});
