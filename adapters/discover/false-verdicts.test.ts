import { expect, test } from 'vitest';
import { check } from '../../properties/check/check.js';
import { isLimiter } from '../../properties/project/is-limiter.js';
import { findingsOf, QUICK, rulesWith } from '../../properties/testing/results.js';
import { fileWith, fileWithPeers } from '../../properties/testing/scratch.js';

const checked = (source) => check(fileWithPeers(source), QUICK);

test.each([
  [
    'an optional listener',
    `export function debounce(store, { delay = 50, onStored = () => {} } = {}) {
      let timer;
      return (...args) => { clearTimeout(timer); timer = setTimeout(() => onStored(store(...args), args), delay); };
    }`,
    '(fn, { delay })',
  ],
  [
    'a required listener',
    `export function debounce(callback, store, wait) {
      let timer;
      return (...args) => { clearTimeout(timer); timer = setTimeout(() => callback({ done: store(...args) }), wait); };
    }`,
    '(handler, fn, wait)',
  ],
  [
    'a switch ahead of the arguments',
    `export function debounce(fn, wait) {
      let timer;
      return (isUrgent, ...args) => { clearTimeout(timer); if (isUrgent) fn(...args); else timer = setTimeout(fn, wait, ...args); };
    }`,
    'each (boolean.isUrgent = false, args)',
  ],
  [
    'a switch and no other argument',
    `export function debounce(fn, wait) {
      let timer;
      return (now) => { clearTimeout(timer); if (now) fn(); else timer = setTimeout(() => fn(), wait); };
    }`,
    'each (boolean.now = false)',
  ],
  [
    'timers that are handed in and kept',
    `export class Debouncer {
      #host;
      constructor(fn, wait, host) { Object.assign(this, { fn, wait }); this.#host = host; }
      run(...args) { this.#host.clearTimeout(this.id); this.id = this.#host.setTimeout(() => this.fn(...args), this.wait); }
    }`,
    '(fn, wait, window)',
  ],
  [
    'a hook in a script with no imports',
    `function useDebounce(value, wait) {
      const [shown, setShown] = useState(value);
      useEffect(() => { const timer = setTimeout(() => setShown(() => value), wait); return () => clearTimeout(timer); }, [value, wait]);
      return shown;
    }`,
    'value hook (value, wait)',
  ],
])('a sound helper with %s is called rightly, and passes', async (_, source, call) => {
  const result = await checked(source);
  expect(result.target.description).toContain(call);
  expect(rulesWith(result, 'fail')).toEqual([]);
});

test('a lone call that is lost by default fails, though options bring it back', async () => {
  const result = await checked(`export function throttle(fn, wait, { leading } = {}) {
    let last;
    return (...args) => {
      last ??= leading ? -Infinity : Date.now();
      if (Date.now() - last >= wait) { last = Date.now(); fn(...args); }
    };
  }`);
  expect(findingsOf(result, 'trailing-edge')).toMatchObject([
    { options: 'defaults', since: 4, witness: { schedule: 'wait=100 call@0' } },
  ]);
});

const ON_FRAMES = `export function throttle(fn) {
  let frame;
  return (...args) => { cancelAnimationFrame(frame); frame = requestAnimationFrame(() => fn(...args)); };
}`;

test('a frame that is cancelled with clearTimeout limits nothing, and fails', async () => {
  expect((await checked(ON_FRAMES)).ok).toBe(true);
  const { ok, target } = await checked(ON_FRAMES.replace('cancelAnimationFrame', 'clearTimeout'));
  expect([ok, target.kind]).toEqual([false, 'frame-aligned']);
});

const ONE_AT_A_TIME = `export function throttle(job, { trailing = false } = {}) {
  let isBusy = false, waiting;
  return async function run(...args) {
    if (isBusy) { if (trailing) waiting = args; return; }
    isBusy = true;
    try { await job(...args); } finally {
      isBusy = false;
      const next = waiting;
      waiting = undefined;
      if (next) await run(...next);
    }
  };
}`;

test('`trailing` is tried on a helper that runs one call at a time', async () => {
  const sound = await checked(ONE_AT_A_TIME);
  expect([sound.ok, sound.target.features]).toEqual([true, ['trailing']]);
  const losing = await checked(
    ONE_AT_A_TIME.replace(
      'await run(...next)',
      '{ isBusy = true; try { await job(...next); } finally { isBusy = false; waiting = undefined; } }',
    ),
  );
  expect(losing.ok).toBe(false);
  expect(findingsOf(losing, 'trailing-edge')).toMatchObject([{ options: 'trailing=true', variety: 'lost' }]);
});

const WITH_DEPENDENCIES = `import { useCallback, useEffect, useRef } from 'react';
export function useThrottledCallback(fn, wait, deps) {
  const timer = useRef();
  useEffect(() => () => { clearTimeout(timer.current); timer.current = undefined; }, []);
  return useCallback((...args) => {
    if (timer.current) return;
    timer.current = setTimeout(() => { timer.current = undefined; }, wait);
    fn(...args);
  }, [wait, ...deps]);
}`;

test('a hook that jams after a call from a mount effect in StrictMode fails', async () => {
  expect((await checked(WITH_DEPENDENCIES)).ok).toBe(true);
  const jamming = await checked(WITH_DEPENDENCIES.replace(' timer.current = undefined; }, []', ' }, []'));
  expect(findingsOf(jamming, 'strict-mode')).toMatchObject([
    { since: 4, witness: { schedule: expect.stringContaining('callsOnMount=true call@0 call@') } },
  ]);
});

test('a cache is no limiter, and a throttle with no wrapper is one', async () => {
  const source = (onHit) => `const seen = new Map();
    export function once(key, fn, wait) {
      const hit = seen.get(key);
      if (hit && Date.now() - hit.at < wait) return ${onHit};
      const value = fn();
      seen.set(key, { at: Date.now(), value });
      return value;
    }`;
  expect(await isLimiter(fileWith(source('hit.value')), {})).toBe(false);
  expect(await isLimiter(fileWith(source('undefined')), {})).toBe(true);
});

test('a caller whose promise has resolved is not cancelled, and one that waits is', async () => {
  const gate = `export function debounceTurn(wait) {
    let timer;
    const turn = () => new Promise((go) => {
      if (!timer) go();
      clearTimeout(timer);
      timer = setTimeout(() => { timer = undefined; }, wait);
    });
    return Object.assign(turn, { cancel() { clearTimeout(timer); timer = undefined; } });
  }`;
  expect((await checked(gate)).ok).toBe(true);
  const deaf = gate
    .replace('if (!timer) go();', '')
    .replace('{ timer = undefined; }, wait', 'go(), wait')
    .replace('cancel() { clearTimeout(timer);', 'cancel() {');
  expect(rulesWith(await checked(deaf), 'fail')).toContain('cancel');
});

test('a run without arguments is not put down to a call from before the last pause', async () => {
  const result = await checked(`export function debounce(fn, wait) {
    let timer;
    return () => { if (!timer) fn(); clearTimeout(timer); timer = setTimeout(() => { timer = undefined; fn(); }, wait); };
  }`);
  expect(rulesWith(result, 'fail')).toEqual(['causality']);
});
