import { afterEach, expect, test, vi } from 'vitest';
import { check } from '../../properties/check/check.js';
import { run } from '../../properties/compare/run.js';
import { findingsOf, QUICK, rulesWith } from '../../properties/testing/results.js';
import { fileWith } from '../../properties/testing/scratch.js';
import { edited, SOUND } from '../../properties/testing/specimens.js';
import { throttle } from '../../reference/index.js';

afterEach(() => vi.useRealTimers());

const withTimer = (later) => (fn, wait) => {
  let open = true;
  return (...args) => {
    if (!open) return;
    open = false;
    later(() => {
      open = true;
    }, wait);
    fn(...args);
  };
};

const withClock = (now) => (fn, wait) => {
  let last = 0;
  return (...args) => {
    if (now() - last < wait) return;
    last = now();
    fn(...args);
  };
};

const globals = () => [
  setTimeout,
  Date,
  Date.now,
  performance.now,
  Math.random,
  console.log,
  process.exit,
  process.nextTick,
  'window' in globalThis,
  process.listeners('unhandledRejection'),
];

test.each([false, true])(
  'with fake timers %s, captured time gets the way out and no verdict',
  async (isFaked) => {
    if (isFaked) vi.useFakeTimers();
    const before = globals();
    const hostPerformanceNow = performance.now.bind(performance);
    for (const target of [withTimer(setTimeout), withClock(Date.now), withClock(hostPerformanceNow)]) {
      await expect(check(target)).rejects.toThrow(/captured (real time )?at import[\s\S]*Pass the path/);
    }
    expect((await check(throttle, { ...QUICK, strict: true })).ok).toBe(true);
    expect(globals()).toEqual(before);
  },
);

test('a file that waits on a real timer is refused', async () => {
  const source = edited(
    'timer ??= setTimeout(flush, ',
    "AbortSignal.timeout(100).addEventListener('abort', flush, ",
  );
  await expect(check(fileWith(source))).rejects.toThrow('waits on real time');
});

test('module state gives no finding that one wrapper could not show', async () => {
  const result = await check(
    fileWith(`let made = 0;\n${edited('let readyAt = 0', 'if (++made > 1000) wait /= 2; let readyAt = 0')}`),
    QUICK,
  );
  expect(rulesWith(result, 'fail')).toEqual([]);
  expect(result.target.notes[0]).toContain('loaded anew');
});

test('a file that reads a clock which is not replaced is refused', async () => {
  const source = edited('performance.now()', "performance.mark('now').startTime");
  await expect(check(fileWith(source))).rejects.toThrow('reads real time');
});

test('an undeclared variable is shared state, and its finding replays', async () => {
  const path = fileWith(SOUND.replace('export ', '').replace('let readyAt = 0,', 'readyAt = 0; let'));
  const [{ witness }] = findingsOf(await check(path, QUICK), 'isolation');
  expect((await run([path], witness.schedule)).traces[0].invocations).toEqual(witness.invocations);
  expect('readyAt' in globalThis).toBe(false);
});
