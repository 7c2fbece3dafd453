import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { node } from '../cli/testing/run-cli.js';
import { asyncDebounce, asyncThrottle, debounce, throttle } from './index.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

afterEach(() => vi.useRealTimers());

// The conformance suite judges the timing. These are the promises that it has no rule for.
describe.each([
  ['throttle', throttle, (callback, wait = 100) => throttle(callback, wait, { leading: false })],
  ['debounce', debounce, (callback, wait = 100) => debounce(callback, wait)],
])('%s', (_, limit, make) => {
  test('pending follows the call, and flush returns the result', () => {
    const wrapper = make((value) => value * 2);
    const states = [wrapper.pending()];
    wrapper(21);
    states.push(wrapper.pending(), wrapper.flush(), wrapper.pending());
    wrapper(1);
    wrapper.cancel();
    expect([...states, wrapper.pending(), wrapper.flush()]).toEqual([false, true, 42, false, false, 42]);
  });

  test.each(['flush', 'cancel'])('lets go of arguments and receiver after %s', async (method) => {
    const wrapper = make(() => {});
    const references = (() => {
      const [receiver, argument] = [{}, {}];
      wrapper.call(receiver, argument);
      return [new WeakRef(receiver), new WeakRef(argument)];
    })();
    wrapper[method]();
    await new Promise(setImmediate);
    collectGarbage();
    expect([...references.map((reference) => reference.deref()), wrapper.pending()]).toEqual([
      undefined,
      undefined,
      false,
    ]);
  });

  test('a wait that is no number counts as 0', () => {
    vi.useFakeTimers();
    const callback = vi.fn();
    const wrapper = limit(callback, Number.NaN, { leading: true, trailing: false });
    wrapper();
    wrapper();
    expect(callback).toHaveBeenCalledTimes(2);
  });

  test('an infinite wait does not overflow into no wait', () => {
    vi.useFakeTimers();
    const callback = vi.fn();
    make(callback, Number.POSITIVE_INFINITY)();
    vi.advanceTimersByTime(2 ** 31 - 2);
    expect(callback).not.toHaveBeenCalled();
    vi.advanceTimersByTime(1);
    expect(callback).toHaveBeenCalledOnce();
  });
});

const blockFor = (ms) => {
  const until = performance.now() + ms;
  while (performance.now() < until);
};

test.each([
  ['a throttle without its leading edge', (callback) => throttle(callback, 2, { leading: false })],
  ['a debounce with maxWait', (callback) => debounce(callback, 2, { maxWait: 2 })],
])('%s runs an overdue call while calls keep the loop busy', (_, make) => {
  vi.useRealTimers();
  const runs = [];
  const wrapper = make((call) => runs.push(call));
  wrapper(1);
  blockFor(3);
  wrapper(2);
  expect([runs, wrapper.pending()]).toEqual([[2], false]);
});

test.each([throttle, debounce, asyncThrottle, asyncDebounce])(
  '%o takes null for its options, and refuses a callback that is no function',
  (make) => {
    expect(make(() => 0, 100, null).pending()).toBe(false);
    expect(() => make('save', 100)).toThrow(new TypeError('The callback must be a function, not string'));
  },
);

test('a maxWait that is NaN counts as the wait', () => {
  vi.useFakeTimers();
  const callback = vi.fn();
  const wrapper = debounce(callback, 100, { maxWait: Number.NaN });
  for (const _ of [1, 2]) {
    wrapper();
    vi.advanceTimersByTime(60);
  }
  expect(callback).toHaveBeenCalledTimes(1);
});

test.each([throttle, debounce])(
  '%o drops the pending call when its signal aborts, and ignores later ones',
  (make) => {
    vi.useFakeTimers();
    const [callback, controller] = [vi.fn(), new AbortController()];
    const wrapper = make(callback, 100, { leading: false, signal: controller.signal });
    wrapper();
    controller.abort();
    wrapper();
    expect([vi.getTimerCount(), wrapper.pending(), callback.mock.calls]).toEqual([0, false, []]);
  },
);

test.each([asyncThrottle, asyncDebounce])(
  '%o rejects a call that cannot run with an AbortError that says why',
  async (make) => {
    const wrapper = make(() => 0, 100, { leading: false });
    const cancelled = wrapper();
    wrapper.cancel();
    await expect(cancelled).rejects.toMatchObject({ name: 'AbortError', message: 'The call was cancelled' });
    await expect(make(() => 0, 100, { leading: false, trailing: false })()).rejects.toMatchObject({
      name: 'AbortError',
      message: 'Both edges are off',
    });
  },
);

describe.each([asyncThrottle, asyncDebounce])('%o', (make) => {
  test('has a flush that can be awaited', async () => {
    const wrapper = make((value) => new Promise((resolve) => setTimeout(resolve, 5, value)), 1000, {
      leading: false,
    });
    expect(await wrapper.flush()).toBeUndefined();
    wrapper('saved');
    expect(await Promise.all([wrapper.flush(), wrapper.flush()])).toEqual(['saved', 'saved']);
  });

  test.each([
    ['a cancelled call', 'wrapper(); wrapper.cancel();', 0],
    ['calls around an abort', 'wrapper(); controller.abort(); wrapper();', 0],
    ['a flush whose caller handles the error', 'wrapper().catch(() => {}); wrapper.flush();', 0],
    ["the callback's own error", 'wrapper();', 1],
  ])('with %s that nobody awaits, the exit code is right', async (_, statements, code) => {
    const script = `import { ${make.name} as make } from 'throttle-spec/reference';
      const controller = new AbortController();
      const wrapper = make(() => Promise.reject(new Error('failed')), 5, { leading: false, signal: controller.signal });
      ${statements}`;
    expect((await node(['--input-type=module', '--eval', script])).code).toBe(code);
  });
});
