import { createRequire } from 'node:module';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { check } from '../check/check.js';
import { compare } from '../compare/compare.js';
import { WIDE } from '../testing/results.js';
import { fileWith, fileWithPeers, folderWith } from '../testing/scratch.js';

const DEBOUNCE = `export function debounce(fn, wait) {
  let timer;
  return function (...args) {
    clearTimeout(timer);
    timer = setTimeout(() => fn.apply(this, args), wait);
  };
}`;

const LEADING = `export function throttle(fn, wait) {
  let last = -Infinity;
  return function (...args) {
    if (Date.now() - last < wait) return;
    last = Date.now();
    fn.apply(this, args);
  };
}`;

const ROOT = process.cwd();

// The order depends on the dependencies of the working folder.
beforeEach(() => process.chdir(folderWith({})));
afterAll(() => process.chdir(ROOT));

const timingOf = async (target, options = {}) => (await check(target, { ...WIDE, ...options })).sameTiming;

test.each(['node', 'browser'])(
  'a textbook debounce has the timing of the best known library (%s)',
  async (host) => {
    const same = await timingOf(fileWith(DEBOUNCE), { host });
    expect(same[0]).toEqual({ library: 'lodash', call: 'debounce(fn, wait)' });
    expect(same).toContainEqual({ library: 'throttle-debounce', call: 'debounce(wait, fn)' });
    expect(same.filter(({ library }) => /^(p-debounce|use-debounce|rxjs)$/.test(library))).toEqual([]);
  },
);

test('each call, pasted, runs ordinary calls as the helper does', async () => {
  const helper = fileWith(LEADING);
  const same = await timingOf(helper);
  expect(same).toContainEqual({ library: 'underscore', call: 'throttle(fn, wait, { trailing: false })' });
  for (const { library, call } of same.slice(0, 2)) {
    const name = /\w+(?=\()/.exec(call)[0];
    const from = JSON.stringify(createRequire(import.meta.url).resolve(library));
    const pasted = fileWith(
      `const { ${name} } = require(${from});\nexports.limit = (fn, wait) => ${call};`,
      'pasted.cjs',
    );
    const { divergences } = await compare([helper, pasted], WIDE);
    expect(
      divergences.filter(({ needs, cause }) => needs === 'calls' && !/^(trait|effects)$/.test(cause)),
      call,
    ).toEqual([]);
  }
});

test('a library that the project depends on comes first', async () => {
  process.chdir(folderWith({ 'package.json': '{ "dependencies": { "es-toolkit": "1" } }' }));
  const same = await timingOf(fileWith(DEBOUNCE));
  expect(same.slice(0, 3).map(({ library }) => library)).toEqual([
    'es-toolkit',
    'es-toolkit/compat',
    'lodash',
  ]);
});

test('a hook is matched with hooks of its form', async () => {
  const hook = `import { useEffect, useState } from 'react';
export function useDebounce(value, wait) {
  const [shown, show] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => show(value), wait);
    return () => clearTimeout(timer);
  }, [value, wait]);
  return shown;
}`;
  const same = await timingOf(fileWithPeers(hook));
  expect(same[0]).toEqual({ library: 'use-debounce', call: 'useDebounce(value, wait)[0]' });
  expect(same.filter(({ call }) => !call.includes('(value'))).toEqual([]);
});

test('a timing that no library has gives an empty list', async () => {
  expect(await timingOf(fileWith(DEBOUNCE.replace('args), wait)', 'args), wait + 1)')))).toEqual([]);
});

test('nothing is said of a library, the reference, or a helper with a wait of its own', async () => {
  const fixed = fileWith(DEBOUNCE.replace('(fn, wait)', '(fn)').replace('wait', '250'));
  for (const target of ['throttleit', 'reference', fixed]) expect(await timingOf(target)).toBeUndefined();
});
