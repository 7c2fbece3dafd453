import { useEffect, useState } from 'react';
import { expect, test } from 'vitest';
import { check } from '../../../../properties/check/check.js';
import { compare } from '../../../../properties/compare/compare.js';
import { findingsOf, QUICK, rulesWith } from '../../../../properties/testing/results.js';
import { fileWith, fileWithPeers } from '../../../../properties/testing/scratch.js';
import { HOOK } from '../../../../properties/testing/specimens.js';

const hook = (code) => `import { useCallback, useEffect, useMemo, useRef, useState } from 'react';
import { debounce, throttle } from 'throttle-spec/reference';
const useLimited = (limit, fn, wait) => {
  const latest = useRef(fn);
  latest.current = fn;
  const limited = useMemo(() => limit((...args) => void latest.current(...args), wait), [wait]);
  useEffect(() => limited.cancel, [limited]);
  return limited;
};
export ${code}`;

test.each([
  [
    'hook (fn, wait), no options, with cancel and flush',
    'const useThrottle = (fn, ms) => useLimited(throttle, fn, ms);',
  ],
  [
    'hook (fn, wait)[0], no options, with cancel',
    'function useDebounce(fn, ms) { const w = useLimited(debounce, fn, ms); return [(...args) => w(...args), () => w.cancel()]; }',
  ],
  [
    'hook (fn, { wait }).run',
    'function useDebounceFn(fn, { wait }) { const run = useLimited(debounce, fn, wait); return { run, cancel: run.cancel }; }',
  ],
  [
    'hook (fn, deps, wait)',
    'const useDebounce = (fn, deps, ms) => useLimited(debounce, useCallback(fn, deps), ms);',
  ],
  [
    'value hook (value, wait)',
    'function useDebounce(value, ms) { const [shown, show] = useState(() => value); useEffect(() => { const id = setTimeout(() => show(() => value), ms); return () => clearTimeout(id); }, [value, ms]); return shown; }',
  ],
  [
    'value hook (value, wait, boolean.enabled = true)',
    'function useDebounce(value, ms, enabled) { const [shown, show] = useState(() => value); useEffect(() => { if (!enabled) return show(() => value); const id = setTimeout(() => show(() => value), ms); return () => clearTimeout(id); }, [value, ms, enabled]); return shown; }',
  ],
  [
    'value hook (value, wait)[0]',
    'function useThrottle(value, ms) { const [shown, show] = useState(() => value); const w = useLimited(throttle, show, ms); useEffect(() => w(() => value), [value, w]); return [shown]; }',
  ],
  [
    'state hook (value, wait)[0]',
    'function useDebouncedState(first, ms) { const [shown, show] = useState(first); return [shown, useLimited(debounce, show, ms)]; }',
  ],
  [
    'effect hook (fn, deps, wait)',
    'function useDebouncedEffect(effect, deps, ms) { useEffect(() => { const id = setTimeout(effect, ms); return () => clearTimeout(id); }, [...deps, ms]); }',
  ],
])('a correct %s keeps every rule', async (description, code) => {
  const result = await check(fileWithPeers(hook(code)), QUICK);
  expect(result.target.description).toContain(description);
  expect(result.results.flatMap(({ findings }) => findings)).toEqual([]);
  expect(rulesWith(result, 'pass')).toEqual(
    expect.arrayContaining(['rerender', 'strict-mode', 'timer-leak']),
  );
});

test('React 18 serves as well as 19', async () => {
  const path = fileWithPeers(HOOK, 'subject.js', { react: 'react-18', 'react-dom': 'react-dom-18' });
  expect(rulesWith(await check(path, { ...QUICK, strict: true }), 'pass')).toEqual(
    expect.arrayContaining(['strict-mode', 'latest-callback']),
  );
});

test('without React, the message says so', async () => {
  await expect(check(fileWith(HOOK))).rejects.toThrow('npm install react react-dom');
});

test('a hook that ignores a changed wait differs from one that applies it', async () => {
  const { divergences } = await compare(
    [fileWithPeers(HOOK), fileWithPeers(HOOK.replace('[wait]', '[]'))],
    QUICK,
  );
  expect(divergences.map(({ cause }) => cause)).toEqual(['new-wait']);
});

test.each([
  ['rxjs#debounceTime', 'trailing-only debounce, operator (wait)', 'at-once'],
  ['rxjs#auditTime', 'trailing-only throttle, operator (wait)', 'on-time'],
  ['rxjs-6.6.7#auditTime', 'trailing-only throttle, operator (wait)', 'lost'],
  ['rxjs#throttleTime', 'leading-only throttle, operator (wait, _, { leading, trailing })', 'on-time'],
])('%s is a %s, whose last value at the end is %s', async (name, description, completion) => {
  const { ok, target } = await check(name, QUICK);
  expect([ok, target.description, target.traits.completion]).toEqual([
    true,
    expect.stringContaining(description),
    completion,
  ]);
});

test("a user's own operator is judged", async () => {
  const source =
    "import { debounceTime } from 'rxjs';\nexport const throttleInput = (ms) => (source) => source.pipe(debounceTime(ms));";
  expect(rulesWith(await check(fileWithPeers(source), QUICK), 'fail')).toEqual(['progress']);
});

test.each([
  ['(ms) => (_, __, descriptor) => { descriptor.value = bounce(descriptor.value, ms); }'],
  ['(ms) => (method, context) => bounce(method, ms)'],
])('a decorator whose instances share a timer breaks isolation: %s', async (code) => {
  const source = `import { debounce as bounce } from 'throttle-spec/reference';\nexport const debounce = ${code};`;
  expect(rulesWith(await check(fileWith(source), QUICK), 'fail')).toEqual(['isolation']);
});

test('a hook that is passed in as a function is judged too', async () => {
  function useDebounce(value, wait) {
    const [shown, show] = useState(value);
    useEffect(() => {
      const id = setTimeout(() => show(value), wait);
      return () => clearTimeout(id);
    }, [value, wait]);
    return shown;
  }
  expect(rulesWith(await check(useDebounce, QUICK), 'pass')).toContain('strict-mode');
});

test('a hook that makes a new wrapper on each render, with no hook of React, breaks rerender', async () => {
  const result = await check(fileWithPeers(hook('const useDebounce = (fn, ms) => debounce(fn, ms);')), QUICK);
  expect(rulesWith(result, 'fail')).toEqual(['rerender']);
});

test('a change that is lost in the window of the first render is put down to that', async () => {
  const code =
    'function useThrottle(value, ms) { const [shown, show] = useState(value); const id = useRef(); useEffect(() => { id.current ??= setTimeout(() => { id.current = undefined; show(value); }, ms); }, [value, ms]); return shown; }';
  const { results } = await check(fileWithPeers(hook(code)), QUICK);
  expect(results.find(({ rule }) => rule === 'trailing-edge').findings).toMatchObject([
    { cause: expect.stringContaining('first render') },
  ]);
});

test('a hook that queues its values may count the first render as a run', async () => {
  const code =
    'function useThrottledState(first, ms) { const [shown, show] = useState(first); const at = useRef(performance.now()); return [shown, (value) => { at.current = Math.max(performance.now(), at.current + ms); setTimeout(() => show(value), at.current - performance.now()); }]; }';
  expect(rulesWith(await check(fileWithPeers(hook(code)), QUICK), 'pass')).toContain('queue-order');
});

test.each([
  ['useThrottle', 'spacing'],
  ['useDebounce', 'quiet-period'],
])('a %s that only delays each value fails, though a repeated one does not show', async (name, rule) => {
  const code = `function ${name}(value, ms) { const [shown, show] = useState(value); useEffect(() => { setTimeout(() => show(value), ms); }, [value, ms]); return shown; }`;
  expect(rulesWith(await check(fileWithPeers(hook(code)), QUICK), 'fail')).toEqual([rule]);
});

test('a value hook that a render freezes is judged as one, and is not called a debounce', async () => {
  const code = `function useThrottle(value, ms) {
    const [shown, show] = useState(value);
    const id = useRef();
    useEffect(() => { if (id.current) return; show(value); id.current = setTimeout(() => { id.current = 0; }, ms); }, [value]);
    useEffect(() => () => clearTimeout(id.current));
    return shown;
  }`;
  const result = await check(fileWithPeers(hook(code)), QUICK);
  expect(result.target.description).toContain('value hook (value, wait)');
  expect(rulesWith(result, 'fail')).toEqual(['progress', 'rerender', 'strict-mode']);
  expect(findingsOf(result, 'progress')[0].cause).toContain('does not open again');
});

test('a value that React calls as an updater is not taken for an effect', async () => {
  const code =
    'function useDebounce(value, ms, owner) { const [shown, show] = useState(); useEffect(() => { if (!owner) return show(value); const id = setTimeout(() => show(value), ms); return () => clearTimeout(id); }, [value, ms]); return [[shown]]; }';
  await expect(check(fileWithPeers(hook(code)), QUICK)).rejects.toThrow('Called as value hook');
});
