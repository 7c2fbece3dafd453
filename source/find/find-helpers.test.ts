import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { BODY, firstOf, PLAIN } from '../../adapters/load/testing/loaded.js';
import { folderWith } from '../../properties/testing/scratch.js';
import { projectFiles } from '../files/project-files.js';
import { findHelpers } from './find-helpers.js';

const namesIn = async (text, file = 'a.tsx') =>
  (await findHelpers([firstOf({ [file]: text })])).map(({ name, reason }) => name ?? reason);

test.each([
  [`${PLAIN}\nexport default throttle; export { throttle as limit };`, ['throttle']],
  [
    'const throttleKeepLast = (ms) => (source) => merge(source.pipe(throttleTime(ms)), source.pipe(debounceTime(ms)));',
    ['throttleKeepLast'],
  ],
  [
    'const debouncedRef = (v, ms) => customRef(() => ({ set: (next) => setTimeout(() => v = next, ms) }));',
    ['debouncedRef'],
  ],
  ['const debouncedSearch = (text) => watch(text, () => setTimeout(search, 300));', []],
  [
    'async function* throttle(items, ms) { for await (const item of items) { yield item; await sleep(ms); } }',
    ['throttle'],
  ],
  [
    "app.directive('debounce', { mounted(el, { value }) { el.onclick = () => setTimeout(value); } });",
    ['debounce'],
  ],
  ['const debouncedInput = { mounted() { setTimeout(this.load); } };', []],
  ['const debouncedQuery = (ms) => queries.pipe(debounceTime(ms));', []],
  ['const makeDebouncedRunner = (job) => () => setTimeout(() => job.fn(), job.ms);', ['makeDebouncedRunner']],
  [`export const myDebounce = (fn, wait) => ${BODY}`, ['myDebounce']],
  [`function limit(fn, wait) ${BODY}; exports.throttle = limit;`, ['throttle']],
  [`module.exports = { throttle(fn, wait) ${BODY} };`, ['throttle']],
  [`(function (root) { root.Lib = { throttle(fn, wait) ${BODY} }; })(this);`, ['Lib.throttle']],
  [`namespace Lib { export ${PLAIN} }`, ['Lib.throttle']],
  [
    `class Utils { static throttle(fn, wait) ${BODY}; debounce(fn, wait) ${BODY} }`,
    ['Utils.throttle', 'Utils.debounce'],
  ],
  ['class Debouncer { constructor(private fn) {} debounce() { setTimeout(this.fn); } }', ['Debouncer']],
  [
    'function Throttler(fn) { this.fn = fn; } Throttler.prototype.run = function () { setTimeout(this.fn); };',
    ['Throttler'],
  ],
  [
    'Function.prototype.debounce = function (ms) { return () => setTimeout(this, ms); };',
    ['Function.prototype.debounce'],
  ],
  [
    'const Debounced = (ms) => (_, __, d) => { const run = d.value; d.value = () => setTimeout(run, ms); };',
    ['Debounced'],
  ],
  [
    'function useDebounce(value, ms) { useEffect(() => { setTimeout(() => set(value), ms); }); }',
    ['useDebounce'],
  ],
  ['const debounce = (() => { let id; return (fn, ms) => { id = setTimeout(fn, ms); }; })();', ['debounce']],
  ['function Debouncer() { this.run = function (fn, ms) { setTimeout(fn, ms); }; }', ['Debouncer']],
  ['export const debounce = (fn, ms) => libDebounce(fn, ms) as T;', ['debounce']],
  ['function debounce(fn) { function debounced() { setTimeout(fn); } return debounced; }', ['debounce']],
  [`function a() { ${PLAIN} } function b() { ${PLAIN} }`, ['throttle~1', 'throttle']],
  [
    "import { debounce } from 'x'; export { throttle } from 'y'; export const debouncedSave = debounce(save, 100);",
    [],
  ],
  ["const debounce = require('x'), throttle = _.throttle, { useDebounce } = y;", []],
  ['function debouncedSearch(query) { clearTimeout(id); id = setTimeout(() => search(query), 9); }', []],
  ['function useDebouncedSearch(query) { return search(useDebounce(query, 9)); }', []],
  ['const DebouncedInput = ({ onChange }) => <input onChange={() => setTimeout(onChange)} />;', []],
  ['class Car { setThrottle(value) { this.value = value; } throttle(by) { this.speed += by; } }', []],
  ['function debounce( {', ['Cannot parse it: Unexpected token.']],
])('%s', async (text, names) => {
  expect(await namesIn(text)).toEqual(names);
});

const BATCHER =
  'export class Batcher { constructor(private job) {} add() { setTimeout(() => this.job()); } }';

test.each([
  ['throttle.ts', `export const LIMIT = 9; export const pause = (ms) => sleep(ms); ${BATCHER}`, ['Batcher']],
  ['debounce/index.ts', `export const settle = (fn, wait) => ${BODY}`, ['settle']],
  ['throttle.ts', `${BATCHER} export ${PLAIN}`, ['throttle']],
  ['throttle.ts', `${BATCHER} export const retry = (fn) => setTimeout(fn);`, []],
  ['throttle-login.ts', BATCHER, []],
])('%s stands for the one export that fits, if none is named so: %s', async (file, text, names) => {
  expect(await namesIn(text, file)).toEqual(names);
});

test('a default export goes by the name of its file', async () => {
  expect(await namesIn(`export default (fn, wait) => ${BODY}`, 'throttle/index.js')).toEqual(['default']);
});

test.each([
  [
    'a.html',
    `<!-- <script>${PLAIN.replaceAll('\n', '')} </script> -->\n<script>{{ broken }</script>\n<script>${PLAIN}</script>`,
  ],
  [
    'a.vue',
    `<template><textarea /></template>\n<script setup lang="ts" generic="T extends A<B>">\n${PLAIN}</script>`,
  ],
  ['a.svelte', `<script context="module">let a</script>\r\n<script>\r\n${PLAIN}</script>`],
])('a script in %s keeps its line', async (file, text) => {
  expect(await findHelpers([firstOf({ [file]: text })])).toMatchObject([
    { name: 'throttle', place: { line: 3 } },
  ]);
});

test("only the project's own files are searched", async () => {
  const left =
    'node_modules/a.js dist/a.js test/a.js src/a.test.ts src/a.min.js src/a.d.ts made/a.js src/a.gen.js src/deep/b.js';
  const kept = ['src/a.js', 'src/deep/keep.gen.js', 'src/z.mts'];
  const folder = folderWith({
    ...Object.fromEntries([...left.split(' '), ...kept].map((name) => [name, PLAIN])),
    '.git/HEAD': '',
    '.gitignore': '/made\n*.gen.js\n',
    'src/deep/.gitignore': 'b.js\r\n!keep.gen.js\r\n',
    'src/packed.js': `${'a();'.repeat(900)}${PLAIN}`,
    'src/broken.js': 'no mention (',
  });
  symlinkSync(folder, join(folder, 'src/loop'));
  symlinkSync('self.js', join(folder, 'src/self.js'));
  symlinkSync('a.js', join(folder, 'src/link.js'));
  const filesIn = async (...paths) =>
    (await findHelpers(paths.map((path) => join(folder, path)))).map(({ place }) =>
      relative(folder, place.file),
    );
  expect(await filesIn('.')).toEqual(kept);
  expect(await filesIn('src', 'src/a.js')).toEqual(kept);
  expect(await filesIn('made', 'src/a.min.js')).toEqual(['made/a.js', 'src/a.min.js']);
  expect(() => projectFiles([folder], 2)).toThrow('more than 2 source files');
  await expect(filesIn('nowhere')).rejects.toThrow('There is no file or folder');
});
