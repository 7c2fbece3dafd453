import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { compare } from '../compare/compare.js';
import { findingsOf } from '../testing/results.js';
import { fileWith } from '../testing/scratch.js';
import { check } from './check.js';

const results = new Map();

/** `fault` is a rule, or `rule:variety`. */
async function findings(target, fault, options) {
  if (!results.has(target)) results.set(target, await check(target));
  const [rule, variety] = fault.split(':');
  return findingsOf(results.get(target), rule).filter(
    (finding) => finding.options === options && (variety === undefined || finding.variety === variety),
  );
}

const OPEN = undefined;

// No schedule is given: the default search has to find each of these by itself.
test.each([
  ['lodash 3051', 'lodash.throttle', OPEN, 'spacing'],
  ['lodash 3051', 'lodash', OPEN, 'spacing'],
  ['lodash 5780', 'lodash.debounce', OPEN, 'timer-leak:flush'],
  ['lodash 4138', 'lodash-4.17.11', 'lodash-4.17.12', 'timer-leak:late'],
  ['lodash 6003', 'lodash.debounce', OPEN, 'late-timers', 'leading=true'],
  ['lodash 2089', 'lodash-4.6.1#debounce', 'lodash-4.7.0#debounce', 'leading-edge', 'maxWait'],
  ['lodash 2229', 'lodash-4.9.0#debounce', 'lodash-4.10.0#debounce', 'trailing-edge', 'maxWait'],
  ['lodash 991', 'lodash-3.3.0#debounce', 'lodash-3.4.0#debounce', 'option-values:no-wait'],
  ['underscore 570', 'underscore-1.3.3', 'underscore-1.4.0', 'reentrancy'],
  ['underscore 1473', 'underscore-1.6.0', 'underscore-1.7.0', 'clock-jump'],
  ['underscore 1329', 'underscore-1.5.2', 'underscore-1.6.0', 'retention'],
  [
    'throttle-debounce 55',
    'throttle-debounce-4.0.0',
    'throttle-debounce-4.0.1',
    'trailing-edge',
    'leading=false',
  ],
  ['es-toolkit 1212', 'es-toolkit-1.42.0', 'es-toolkit-1.43.0', 'progress', 'leading=false'],
  [
    'es-toolkit 1494',
    'es-toolkit-1.51.0/compat',
    'es-toolkit-1.52.0/compat',
    'no-edges',
    'leading=false trailing=false',
  ],
  [
    'VueUse 4920',
    'vueuse-shared-13.6.0#useThrottleFn',
    'vueuse-shared-15.0.0#useThrottleFn',
    'leading-edge:eager',
    'leading=false trailing=true',
  ],
  ['p-queue 182', 'p-queue-8.1.0', 'p-queue', 'quota:over'],
  ['throttled-queue 4', 'throttled-queue-1.0.6', 'throttled-queue-1.0.7', 'queue-order'],
  ['limiter 48', 'limiter-1.1.2', 'limiter', 'clock-jump'],
  ['axios-rate-limit 29', 'axios-rate-limit-1.2.1', 'axios-rate-limit', 'exceptions:rejection'],
  ['bottleneck 185', 'bottleneck#reservoir', OPEN, 'changed-limit:queue-order'],
  ['Pacer 198', 'pacer-0.20.1#asyncRateLimit', '@tanstack/pacer#asyncRateLimit', 'retention:growth'],
  ['p-throttle 40', 'p-throttle-5.1.0', OPEN, 'option-values:overflow'],
  ['p-throttle 40', 'p-throttle', OPEN, 'option-values:overflow'],
  [
    'a leading edge that is off',
    '@tanstack/pacer-lite',
    OPEN,
    'leading-edge:eager',
    'leading=false trailing=true',
  ],
  ['Pacer 24', 'pacer-0.6.0#asyncDebounce', 'pacer-0.8.0#asyncDebounce', 'promise-settles:superseded'],
  ['perfect-debounce 64', 'perfect-debounce-2.0.0', OPEN, 'promise-result:hangs'],
  ['perfect-debounce 64', 'perfect-debounce', OPEN, 'promise-result:hangs'],
  ['perfect-debounce 40', 'perfect-debounce-2.0.0', OPEN, 'in-flight:flush'],
  ['perfect-debounce 40', 'perfect-debounce', OPEN, 'in-flight:flush'],
  ['debounce-promise 8', 'debounce-promise-2.1.1', 'debounce-promise', 'promise-result:other'],
  [
    'p-debounce 33',
    'p-debounce-5.1.0#default.promise',
    'p-debounce-5.1.1#default.promise',
    'promise-result:lost-rejection',
  ],
  ['utils-decorators 145', 'utils-decorators-2.0.4#debounce', 'utils-decorators-2.0.5#debounce', 'isolation'],
  ['usehooks-ts 720', 'usehooks-ts#useDebounceCallback', OPEN, 'unmount'],
  ['usehooks-ts 634', 'usehooks-ts#useDebounceCallback', OPEN, 'latest-callback:timing'],
  ['rooks 1575', 'rooks-7.4.3#useDebounce', 'rooks-7.14.1#useDebounce', 'latest-callback:stale'],
  [
    'use-debounce 24',
    'use-debounce-2.0.1#useDebounce',
    'use-debounce-2.0.2#useDebounce',
    'final-value:returning',
  ],
  [
    'react-hookz 1357',
    'react-hookz-23.0.0#useDebouncedCallback',
    'react-hookz-24.0.4#useDebouncedCallback',
    'latest-callback:stale',
    'maxWait',
  ],
  [
    'VueUse 1013',
    'vueuse-shared-7.2.2#useThrottle',
    'vueuse-shared-7.4.0#useThrottle',
    'trailing-edge',
    'leading=false',
  ],
  [
    'VueUse 1013',
    'vueuse-shared-7.2.2#useThrottleFn',
    'vueuse-shared-7.4.0#useThrottleFn',
    'trailing-edge',
    'leading=false',
  ],
  ['Sentry 7208', 'sentry-replay-7.37.2#debounce', 'sentry-replay-7.38.0#debounce', 'max-wait', 'maxWait'],
  [
    'sentry-javascript 7208',
    'sentry-replay-7.37.2#debounce',
    'sentry-replay-7.38.0#debounce',
    'max-wait',
    'maxWait',
  ],
  ['react-use 2343', 'react-use#useThrottle', OPEN, 'strict-mode'],
  [
    'RxJS 2727',
    'rxjs-6.6.7#throttleTime',
    'rxjs-7.0.0#throttleTime',
    'spacing',
    'leading=true trailing=true',
  ],
])('%s is found in %s, and not in its fix', async (_, affected, fixed, fault, options = 'defaults') => {
  expect(await findings(affected, fault, options)).not.toEqual([]);
  if (fixed) expect(await findings(fixed, fault, options)).toEqual([]);
});

test.each([
  ['Pacer 24', 'pacer-0.6.0#asyncDebounce', 'pacer-0.8.0#asyncDebounce', 'supersededPromise', 'hangs'],
  ['RxJS 3325', 'rxjs-6.6.7#auditTime', 'rxjs-7.0.0#auditTime', 'completion', 'lost'],
])('compare shows %s between %s and %s', async (_, affected, fixed, trait, value) => {
  const { ok, targets } = await compare([affected, fixed]);
  expect([ok, ...targets.map(({ traits }) => traits[trait] === value)]).toEqual([false, true, false]);
});

test('p-throttle 26: fixed windows let three runs through in 11 ms, and `strict` does not', async () => {
  const { targets, divergences } = await compare(['p-throttle-4.0.0', 'p-throttle-4.1.1']);
  expect(targets[0].traits.windows).toBe('fixed');
  expect(divergences).toContainEqual(
    expect.objectContaining({ needs: 'calls', options: ['own.strict=true'] }),
  );
});

test("lodash's early call has a witness of three calls, at round times", async () => {
  const [{ witness }] = await findings('lodash.throttle', 'spacing', 'defaults');
  expect(witness.schedule).toBe('wait=100 call@0 call@10 call@120');
});

test('Kefir 307 is found through an adapter, and not in its fix', async () => {
  await expect(check('kefir-3.8.7#debounce')).rejects.toThrow(
    'an operator for a stream library other than RxJS',
  );
  const through = (name) =>
    fileWith(`import Kefir from ${JSON.stringify(createRequire(import.meta.url).resolve(name))};
      export default { kind: 'debounce', create(callback, { wait }) {
        let source;
        Kefir.stream((emitter) => { source = emitter; }).debounce(wait).onValue((args) => callback(...(args ?? [])));
        return { call: (...args) => void source.emit(args) };
      } };`);
  expect(await findings(through('kefir-3.8.7'), 'reentrancy', 'defaults')).not.toEqual([]);
  expect(await findings(through('kefir-3.8.8'), 'reentrancy', 'defaults')).toEqual([]);
});
