import { expect, test } from 'vitest';
import { check } from '../../properties/check/check.js';
import { Judges } from '../../properties/check/judges.js';
import { run } from '../../properties/compare/run.js';
import { findingsOf, QUICK, rulesWith } from '../../properties/testing/results.js';
import { withSubject } from '../../properties/with-subject.js';
import { formatDeliveries } from '../../spec/judge/trace.js';
import { parseSchedule } from '../../spec/schedule/parse.js';

// docs/libraries.md pins the verdict on every library. These pin the calling conventions.
test.each([
  ['lodash/throttle', 'trailing=false', '0#1'],
  ['lodash/debounce', 'leading=true', '0#1 150#3'],
  ['lodash/fp#throttle', '', '0#1 100#3'],
  ['lodash-es/throttle.js', 'leading=false', '100#3'],
  ['lodash-es#debounce', 'maxWait=120', '120#3'],
  ['lodash.debounce', 'leading=true trailing=false', '0#1'],
  ['underscore', 'leading=false', '100#3'],
  ['underscore#debounce', 'leading=true', '0#1'],
  ['throttle-debounce', 'debounceMode=false', '150#3'],
  ['throttle-debounce#debounce', 'leading=true', '0#1'],
  ['throttle-debounce-4.0.1', 'noLeading=true', '100#3'],
  ['throttle-debounce-3', 'trailing=false', '0#1'],
  ['throttle-debounce-2#debounce', 'leading=true', '0#1'],
  ['es-toolkit/function', 'leading=false', '100#3'],
  ['es-toolkit#debounce', 'leading=true', '0#1 150#3'],
  ['es-toolkit/compat/debounce', 'maxWait=120', '120#3'],
  ['radashi', 'trailing=true', '0#1 100#3'],
  ['radashi#debounce', '', '150#3'],
  ['throttleit', '', '0#1 100#3'],
  ['debounce', 'leading=true', '0#1'],
  ['just-throttle', 'leading=false', '100#3'],
  ['@github/mini-throttle#debounce', '', '150#3'],
  ['@tanstack/pacer-lite', '', '0#1 100#3'],
  ['@tanstack/pacer-lite/lite-debouncer', '', '150#3'],
  ['@ezez/utils', 'trailing=false', '0#1'],
  ['function-throttler', '', '0#1'],
  ['function-throttler#throttleAndQueue', '', '0#1 100#2 200#3'],
  ['function-throttler#throttledUpdate', '', '0#1 100#3'],
  ['backburner.js', 'leading=false', '100#3'],
  ['backburner.js#debounce', '', '150#3'],
  ['remeda#debounce', 'leading=true trailing=false', '0#1'],
  ['remeda#funnel', 'leading=true', '0#1 150#3'],
  ['debounce-fn', 'leading=true trailing=false', '0#1'],
  ['just-debounce', 'leading=true', '0#1'],
  ['throttleit-3', '', '0#1 100#3'],
  ['perfect-debounce', 'leading=true', '0#1'],
  ['p-debounce', 'leading=true', '0#1'],
  ['p-throttle', 'own.strict=true', '0#1 100#2 200#3'],
  ['debounce-promise', 'leading=true', '0#1 150#3'],
  ['ts-debounce', 'maxWait=120', '120#3'],
  ['@tanstack/pacer#asyncThrottle', 'trailing=false', '0#1'],
  ['@tanstack/pacer/async-debouncer#AsyncDebouncer', '', '150#3'],
  ['use-debounce', 'maxWait=120', '120#3'],
  ['@vueuse/shared#refDebounced', 'maxWait=120', '120#3'],
  ['@vueuse/shared#refThrottled', 'trailing=false', '0#1'],
  ['@vueuse/shared#watchThrottled', '', '0#1 100#3'],
  ['@solid-primitives/scheduled', '', '100#3'],
  ['runed#Debounced', '', '150#3'],
  ['@react-hookz/web#useThrottledCallback', 'trailing=false', '0#1'],
  ['rxjs#throttleTime', 'trailing=true', '0#1 100#3'],
])('%s with %s', async (target, options, invocations) => {
  const { traces } = await run([target], `wait=100 ${options} call@0 call@20 call@50`);
  expect([formatDeliveries(traces[0].invocations), traces[0].unsupported]).toEqual([invocations, undefined]);
});

test.each(['throttle-debounce-2', 'throttle-debounce-3', 'throttle-debounce-3#debounce'])(
  '%s keeps the positional profile, and its permanent cancel is no fault',
  async (target) => {
    const result = await check(target, QUICK);
    expect([result.profile, result.target.traits.afterCancel, rulesWith(result, 'fail')]).toEqual([
      'throttle-debounce-positional',
      'dead',
      [],
    ]);
  },
);

test('a release from before the options is held to the edges that it has', async () => {
  const result = await check('underscore-1.1.7', QUICK);
  // It has no leading edge, which is no fault. That it delivers the oldest call of a burst is one.
  expect([result.profile, rulesWith(result, 'fail')]).toEqual(['trailing-only', ['trailing-edge']]);
  expect(result.target.notes).toEqual([expect.stringContaining('held to the edges that it has')]);
});

test('unless a profile is asked for', async () => {
  const result = await check('underscore-1.1.7', { ...QUICK, profile: 'underscore' });
  expect(rulesWith(result, 'fail')).toContain('leading-edge');
});

test("@ezez/utils 4.8.1's departures from its docs are found, and its late timer is only a trait", async () => {
  const result = await check('@ezez/utils', QUICK);
  const runsOf = (rule) => formatDeliveries(findingsOf(result, rule)[0].witness.invocations);
  expect(['trailing-edge', 'flush'].map(runsOf)).toEqual(['0#1 101#2', '0#1 20#2 121#2']);
  expect([result.target.traits.timer, findingsOf(result, 'profile')]).toEqual(['late', []]);
});

test('a wrapper that refuses a second receiver is judged on one', async () => {
  const result = await check('debounce-2.0.0', QUICK);
  expect(rulesWith(result, 'pass')).toEqual(expect.arrayContaining(['isolation', 'this']));
});

test('run passes exactly what is spelt', async () => {
  const { traces } = await run(
    ['@tanstack/pacer-lite'],
    'wait=100 leading=true trailing=false call@0 call@10',
  );
  expect(formatDeliveries(traces[0].invocations)).toBe('0#1');
});

test('the module of one function is taken for that function, and no other', async () => {
  const described = async (target) => (await check(target, QUICK)).target.description;
  expect(await described('react-use/lib/useDebounce')).toMatch(/^trailing-only debounce, effect hook/);
  await expect(check('lodash/once', QUICK)).rejects.toThrow('has no function "throttle"');
});

test('what the docs allow is said, and hides no other fault', async () => {
  const result = await check('debounce-fn-6.0.0', QUICK);
  expect(rulesWith(result, 'fail')).toEqual(['trailing-edge']);
  expect(result.target.notes).toEqual([expect.stringContaining('a lone call runs twice')]);
});

test.each([
  ['debounce-fn', 'wait=100 leading=true call@0 call@10 cancel@20 call@30:args=same'],
  ['debounce-fn', 'wait=100 leading=true call@0:args=none call@110:args=none'],
  ['perfect-debounce', 'wait=100 call@0:on=b call@10 flush@20 call@20'],
])('what the docs of %s allow is not blamed on another rule in %s', async (target, text) => {
  const schedule = parseSchedule(text);
  const violations = await withSubject(target, {}, (subject) =>
    new Judges(subject).judge(schedule, subject.play(schedule)),
  );
  expect(violations).toEqual([]);
});

test('a leading run that comes too early is measured from the call before its own', async () => {
  // As a file, it has no docs to excuse it.
  const asFile = await check('./node_modules/just-debounce/index.js', {
    ...QUICK,
    as: '(fn, wait, leading)',
  });
  const [{ sentence }] = findingsOf(asFile, 'quiet-period');
  expect(sentence).toContain('at 110 ms, 90 ms after the call before its own');
});

test("just-debounce's docs can be read to allow that, and it is still held to its quiet period", async () => {
  const result = await check('just-debounce', QUICK);
  expect([result.ok, rulesWith(result, 'pass').includes('quiet-period')]).toEqual([true, true]);
});

test.each([
  ['es-toolkit#debounce', {}, true],
  ['@mantine/hooks#useDebouncedCallback', {}, true],
  ['es-toolkit#debounce', { profile: 'lodash' }, undefined],
])(
  'that the flush of %s runs a dropped call is, with %j, only a warning: %s',
  async (target, options, mild) => {
    const dropped = findingsOf(await check(target, { ...QUICK, ...options }), 'flush').filter(
      ({ variety }) => variety === 'dropped',
    );
    expect(dropped.map((finding) => finding.mild)).toContain(mild);
    expect(new Set(dropped.map((finding) => finding.mild)).size).toBe(1);
  },
);

test("Mantine's StrictMode finding says that it needs a change at the mount", async () => {
  const [{ sentence }] = findingsOf(
    await check('mantine-hooks-9.9.1#useDebouncedValue', QUICK),
    'strict-mode',
  );
  expect(sentence).toContain('within one wait of the mount');
});

test('a function that comes out in a reactive property is a value, and is not called', async () => {
  expect(rulesWith(await check('runed#Throttled', QUICK), 'pass')).toContain('final-value');
});
