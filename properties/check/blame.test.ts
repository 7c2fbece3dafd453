import { symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { withLocalsRenamed } from '../testing/rename-locals.js';
import { findingsOf, QUICK, rulesWith } from '../testing/results.js';
import { fileWith, fileWithPeers, folderWith } from '../testing/scratch.js';
import { edited, SOUND } from '../testing/specimens.js';
import { check } from './check.js';

const checked = (source, options = {}) => check(fileWith(source), { ...QUICK, ...options });
const withDefaults = ({ results }) =>
  results.flatMap(({ rule, findings }) =>
    findings.filter(({ options }) => options === 'defaults').map(() => rule),
  );

const NO_OPTIONS = edited(
  ', { leading = true, trailing = true } = {}) {',
  ') { const leading = true, trailing = true;',
);
const WARMING = edited('readyAt = 0,', 'readyAt = performance.now() + wait,', NO_OPTIONS);

test('renaming changes locals, and leaves what callers see', () => {
  expect(withLocalsRenamed('export function f(fn) { let armed = 1; /* note */ return { armed, fn }; }')).toBe(
    'export function f(fn) { let first = 1;  return { armed: first, fn }; }',
  );
});

test.each([
  ['is delayed', WARMING, {}, 'warn'],
  ['is lost', edited('trailing = true;', 'trailing = false;', WARMING), {}, 'fail'],
  ['is delayed against a profile', WARMING, { profile: 'leading-trailing' }, 'fail'],
])('a first call that %s', async (_, source, options, status) => {
  expect(rulesWith(await checked(source, options), status)).toContain('leading-edge');
});

test('a first call that another wrapper delays is a failure', async () => {
  const source = `let readyAt = 0; ${edited('let readyAt = 0,', 'let', NO_OPTIONS)}`;
  expect(rulesWith(await checked(source), 'fail')).toEqual(['isolation']);
});

test.each([
  ['cancel', edited('drop(); readyAt = 0;', '', WARMING)],
  ['isolation', `let timer, job; ${edited('timer, job, result;', 'result;', WARMING)}`],
])('a delayed first call does not hide a break of %s', async (rule, source) => {
  expect(rulesWith(await checked(source, { runs: 0 }), 'fail')).toEqual([rule]);
});

test('the local name of an entry in a returned array makes no failure', async () => {
  const source = edited(
    'Object.assign(wrapper, { cancel, flush })',
    '[wrapper, cancel]',
    edited('drop(); readyAt = 0;', ''),
  );
  for (const each of [source, withLocalsRenamed(source)]) expect((await checked(each)).ok).toBe(true);
});

function besideLodash(code, name = 'subject.js') {
  const folder = folderWith({ [name]: code });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  return check(join(folder, name), QUICK);
}

test.each([
  "import inner from 'lodash/throttle.js'; export const throttle = (fn, ms) => inner((...all) => fn(...all), ms);",
  "const _ = require('lodash'); exports.throttle = (fn, ms) => _.throttle(fn, ms, { leading: false });",
])("a library's own fault is a warning that names it: %s", async (code) => {
  const result = await besideLodash(code);
  const named = result.results
    .flatMap(({ findings }) => findings)
    .filter(({ library, mild }) => mild && /^lodash 4\./.test(library));
  expect([result.ok, named.length > 0]).toEqual([true, true]);
});

test.each([
  [
    'spacing',
    "import inner from 'lodash/throttle.js'; export const throttle = (fn, ms) => inner(fn, ms / 2);",
  ],
  ['progress', "import inner from 'lodash/debounce.js'; export const throttle = (fn, ms) => inner(fn, ms);"],
])("a wrapper's own break of %s is not put down to its library", async (rule, code) => {
  expect(rulesWith(await besideLodash(code), 'fail')).toContain(rule);
});

test("arguments that the callback's type lacks need not pass through a library's wrapper", async () => {
  const code =
    "import inner from 'lodash/debounce.js'; export const debounce = (job: () => void, ms: number) => inner(() => job(), ms);";
  expect(rulesWith(await besideLodash(code, 'subject.ts'), 'pass')).toEqual(
    expect.arrayContaining(['arguments', 'quiet-period']),
  );
});

test('a throttle that is called debounce is one finding, which says so', async () => {
  const result = await checked(edited('function throttle', 'function debounce', NO_OPTIONS));
  expect(withDefaults(result)).toEqual(['quiet-period']);
  expect(findingsOf(result, 'quiet-period')[0].cause).toContain('is a throttle');
});

test.each([
  'if (job) result = job();',
  'if (job) { const task = job; job = undefined; clearTimeout(timer); result = task(); }',
  'if (job) { const task = job; job = timer = undefined; readyAt = performance.now() + wait; result = task(); }',
  'clearTimeout(timer);',
])('one fault in flush is one finding: %s', async (body) => {
  const source = edited(
    '{ cancel, flush }',
    `{ cancel, pending: () => !!job, flush() { ${body} } }`,
    NO_OPTIONS,
  );
  expect(withDefaults(await checked(source))).toHaveLength(1);
});

test('a cause that a further play refutes is not given', async () => {
  const starving = edited('timer ??=', 'if (!leading) clearTimeout(timer), timer = undefined; timer ??=');
  expect(findingsOf(await checked(starving), 'progress')[0].cause).toBe(
    'Under these options every call restarts the wait.',
  );
  const defaulted = edited('let readyAt', 'wait ||= 300; let readyAt');
  expect(findingsOf(await checked(defaulted), 'zero-wait')[0].cause).toContain('taken for none');
});

test.each([
  ['trailing-edge', edited('job = task;', ''), 'setTimeout'],
  [
    'flush',
    edited('const flush = () => { if (job) run(job); };', 'const flush = () => run(job);'),
    'result = task()',
  ],
])('a finding under %s names the line that acted, though nothing ran', async (rule, source, code) => {
  const [{ place }] = findingsOf(await checked(source, { profile: 'leading-trailing' }), rule);
  expect(SOUND.split('\n')[place.line - 1]).toContain(code);
});

test('the textbook value hook is warned of a value that is a function, as no lasting harm', async () => {
  const source = `import { useEffect, useState } from 'react';
    export function useDebounce(value, wait) {
      const [shown, setShown] = useState(value);
      useEffect(() => { const timer = setTimeout(() => setShown(value), wait); return () => clearTimeout(timer); }, [value, wait]);
      return shown;
    }`;
  const findings = findingsOf(await check(fileWithPeers(source), QUICK), 'final-value');
  expect(findings.map(({ variety, mild, harm }) => [variety, mild, harm])).toEqual([
    ['function', true, undefined],
  ]);
});

test.each([
  ['declares a parameter of its own', '(isLazy, ...args)', 'fn(...args)', 'warn'],
  ['declares none', '(...args)', 'fn(...args.slice(1))', 'fail'],
  ['declares one, and spoils the rest', '(isLazy, ...args)', 'fn(args)', 'fail'],
])('a wrapper that drops its first argument and %s', async (_, parameters, call, status) => {
  const source = `export function debounce(fn, wait) {
    let timer;
    return ${parameters} => { clearTimeout(timer); timer = setTimeout(() => ${call}, wait); };
  }`;
  expect(rulesWith(await checked(source), status)).toContain('arguments');
});

test.each([
  ['private to a module', 'export const sync = () => debounce(alert, 50);', 'warn'],
  ['exported', 'export { debounce };', 'fail'],
  ['a global of a script', '', 'fail'],
])('one timer for all callbacks, in a helper that is %s', async (_, rest, status) => {
  const source = `let timer; function debounce(fn, wait) { clearTimeout(timer); timer = setTimeout(fn, wait); } ${rest}`;
  expect(rulesWith(await check(fileWith(source, 'a.js'), QUICK), status)).toContain('isolation');
});

const PASSES_OPTIONS_ON = `import inner from 'lodash/debounce.js';
  export const debounce = (fn, ms, options) => inner(fn, ms, options);`;

test('a wrapper that passes an undefined option on to lodash gets a verdict, which names lodash', async () => {
  const result = await besideLodash(PASSES_OPTIONS_ON);
  expect([result.ok, rulesWith(result, 'warn')]).toEqual([true, expect.arrayContaining(['option-values'])]);
  expect(findingsOf(result, 'option-values')[0].library).toMatch(/^lodash 4\./);
});

test.each([
  ['ms', [true, expect.stringMatching(/^lodash 4\./)]],
  ['ms / 2', [false, undefined]],
])("spacing in a hook that hands its values to lodash's throttle of %s", async (wait, expected) => {
  const result = await besideLodash(`import inner from 'lodash/throttle.js';
    import { useEffect, useMemo, useState } from 'react';
    export function useThrottle(value, ms) {
      const [shown, show] = useState(value);
      const later = useMemo(() => inner((next) => show(() => next), ${wait}), [ms]);
      useEffect(() => { later(value); }, [later, value]);
      return shown;
    }`);
  expect([result.ok, findingsOf(result, 'spacing')[0].library]).toEqual(expected);
});
