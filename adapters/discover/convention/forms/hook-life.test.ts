import { expect, test } from 'vitest';
import { check } from '../../../../properties/check/check.js';
import { compare } from '../../../../properties/compare/compare.js';
import { findingsOf, QUICK, rulesWith } from '../../../../properties/testing/results.js';
import { fileWithPeers } from '../../../../properties/testing/scratch.js';
import { edited, HOOK } from '../../../../properties/testing/specimens.js';

const file = (code) =>
  fileWithPeers(`import { useEffect, useMemo, useRef, useState } from 'react';
import { debounce } from 'throttle-spec/reference';
export ${code}`);

const allFindings = ({ results }) => results.flatMap(({ findings }) => findings);
const varieties = (result, rule) => findingsOf(result, rule).map(({ variety }) => variety);

const effect = (body, parameters = 'effect, deps, ms', list = 'deps') =>
  file(
    `function useDebouncedEffect(${parameters}) { const state = useRef({}).current; useEffect(() => { ${body} }, ${list}); }`,
  );
const RESTART = 'const id = setTimeout(effect, ms); return () => clearTimeout(id);';

test.each([
  ['runs for the mount', effect(RESTART)],
  [
    'skips the mount by its dependencies',
    effect(`state.first ??= deps; if (state.first === deps) return; ${RESTART}`),
  ],
  ['runs again when the wait changes', effect(RESTART, undefined, '[...deps, ms]')],
  ['takes a new callback for the call', effect(RESTART, 'effect, ms', '[effect, ms]')],
])('an effect hook that %s keeps every rule', async (_, path) => {
  expect(allFindings(await check(path, QUICK))).toEqual([]);
});

test('an effect hook that skips the mount by a flag runs for it in StrictMode', async () => {
  const result = await check(effect(`if (!state.seen) { state.seen = true; return; } ${RESTART}`), QUICK);
  expect([rulesWith(result, 'fail'), varieties(result, 'strict-mode')]).toEqual([['strict-mode'], ['mount']]);
});

test('options are no dependency list, and one under which the mount runs twice breaks causality', async () => {
  const body = `if (leading && !state.seen) effect(); state.seen = true; ${RESTART}`;
  const result = await check(effect(body, 'effect, ms, { leading } = {}', '[effect, ms]'), QUICK);
  expect(result.target.description).toContain('effect hook (fn, wait, { leading })');
  expect(findingsOf(result, 'causality')).toMatchObject([{ variety: 'mount', options: 'leading=true' }]);
});

test('compare tells whether an effect runs for the mount', async () => {
  const skipping = effect(`state.first ??= deps; if (state.first === deps) return; ${RESTART}`);
  expect((await compare([effect(RESTART), skipping], QUICK)).ok).toBe(false);
});

test('a cleanup that leaves the id of its timer loses a call from a mount effect, in StrictMode', async () => {
  const code = `function useThrottle(fn, ms) { const state = useRef({}).current; state.fn = fn;
    useEffect(() => () => clearTimeout(state.id), []);
    return (...args) => { state.args = args; state.id ??= setTimeout(() => { state.id = undefined; state.fn(...state.args); }, ms); }; }`;
  const [{ witness }] = findingsOf(await check(file(code), QUICK), 'strict-mode');
  expect(witness.schedule).toContain('callsOnMount=true');
});

test('a hook with no effects, which runs a lone call twice, is not blamed for StrictMode', async () => {
  const path = file(`function useDebounce(fn, wait) {
    const timer = useRef();
    return (...args) => {
      if (timer.current) clearTimeout(timer.current);
      else fn(...args);
      timer.current = setTimeout(() => { timer.current = undefined; fn(...args); }, wait);
    };
  }`);
  expect(rulesWith(await check(path, QUICK), 'fail')).toEqual(['causality']);
});

test('a throttle that runs both of the calls that StrictMode makes at the mount keeps the rule', async () => {
  const code = `function useThrottle(fn, ms) { const state = useRef({}).current; state.fn = fn;
    const open = () => { state.id = undefined; if (state.args) run(); };
    const run = () => { const { args } = state; state.args = undefined; state.id = setTimeout(open, ms); state.fn(...args); };
    return (...args) => { state.args = args; if (!state.id) run(); }; }`;
  expect(rulesWith(await check(file(code), QUICK), 'pass')).toEqual(
    expect.arrayContaining(['strict-mode', 'mount-call']),
  );
});

const withDeps = (body) =>
  file(`function useDebounce(fn, deps, ms) { const state = useRef({}).current; ${body} }`);

test.each([
  [
    [],
    'useEffect(() => { state.fn = fn; }, deps); const made = useMemo(() => debounce((...args) => state.fn(...args), ms), [ms]); useEffect(() => made.cancel, [made]); return made;',
  ],
  [
    [],
    'return useMemo(() => (...args) => { clearTimeout(state.id); state.id = setTimeout(fn, ms, ...args); }, [ms, ...deps]);',
  ],
  [['stale'], 'return useMemo(() => debounce(fn, ms), [ms]);'],
  [
    ['lost'],
    'const made = useMemo(() => debounce(fn, ms), [ms, ...deps]); useEffect(() => made.cancel, [made]); return made;',
  ],
])('dependencies that change give the findings %j for: %s', async (found, body) => {
  expect(varieties(await check(withDeps(body), QUICK), 'latest-callback')).toEqual(found);
});

test('value hooks differ if only one restarts when the wait changes', async () => {
  const [one, other] = ['[value, ms]', '[value]'].map((list) =>
    file(`function useDebounce(value, ms) { const [shown, show] = useState(() => value);
      useEffect(() => { const id = setTimeout(() => show(() => value), ms); return () => clearTimeout(id); }, ${list}); return shown; }`),
  );
  expect((await compare([one, other], QUICK)).divergences.map(({ cause }) => cause)).toEqual(['new-wait']);
});

test.each([
  ['dropped', 'made.cancel'],
  ['at-once', '() => void made.flush()'],
  ['later', 'undefined'],
])('the waiting call is %s at the unmount, with the cleanup %s', async (fate, cleanup) => {
  const code = `function useDebounce(fn, ms) { const made = useMemo(() => debounce(fn, ms), [fn, ms]); useEffect(() => ${cleanup}, [made]); return made; }`;
  expect((await check(file(code), QUICK)).target.traits).toMatchObject({
    atUnmount: fate,
    identity: 'with-callback',
  });
});

test('compare tells a hook whose function is new on each render from one whose is not', async () => {
  const paths = [HOOK, edited('}, [wait]);', '});', HOOK)].map((code) => fileWithPeers(code));
  const { ok, targets } = await compare(paths, QUICK);
  expect([ok, ...targets.map(({ traits }) => traits.identity)]).toEqual([false, 'stable', 'each-render']);
});

test('a wrapper that is remade for a shorter wait, and not cancelled, reorders calls', async () => {
  const code = 'function useDebounce(fn, ms) { return useMemo(() => debounce(fn, ms), [fn, ms]); }';
  expect(varieties(await check(file(code), QUICK), 'changed-wait')).toEqual(['reorder']);
});
