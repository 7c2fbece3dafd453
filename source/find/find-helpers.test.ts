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
  ['function withDebouncedSave(fn) { return () => { fn(); context.debouncedSave(); }; }', []],
  ['const debounce = (() => Object.assign((fn, ms) => setTimeout(fn, ms), { stop }))();', ['debounce']],
  [`all::each(log); ${PLAIN}`, ['throttle']],
  ['const debouncedInput = { mounted() { setTimeout(this.load); } };', []],
  [
    'const debounces = (ms) => new TransformStream({ transform: (item, out) => setTimeout(() => out.enqueue(item), ms) });',
    ['debounces'],
  ],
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
  [
    'class Station { reportDebounce(id, s) { this.send[id] ??= debounce(() => post(id), s * 1000); this.send[id](); } }',
    [],
  ],
  [`const limiter = (wait) => (fn) => ${BODY}; const WAIT = 2 * 50, throttle = limiter(WAIT);`, []],
  [`const limiter = (isLeading) => (fn, wait) => ${BODY}; const throttle = limiter(true);`, ['throttle']],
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
  const left = 'node_modules/a.js test/a.js src/a.test.ts src/a.d.ts made/a.js src/a.gen.js src/deep/b.js';
  const kept = ['src/a.js', 'src/deep/keep.gen.js', 'src/z.mts'];
  const folder = folderWith({
    ...Object.fromEntries([...left.split(' '), ...kept].map((name) => [name, PLAIN])),
    '.git/HEAD': '',
    '.gitignore': '/made\n*.gen.js\n',
    'src/deep/.gitignore': 'b.js\r\n!keep.gen.js\r\n',
    'src/a.min.js': PLAIN,
    'src/broken.js': 'no mention (',
  });
  symlinkSync(folder, join(folder, 'src/loop'));
  symlinkSync('.gitignore', join(folder, 'src/.gitignore'));
  symlinkSync('self.js', join(folder, 'src/self.js'));
  symlinkSync('a.js', join(folder, 'src/link.js'));
  const filesIn = async (...paths) =>
    (await findHelpers(paths.map((path) => join(folder, path))))
      .filter(({ isSkipped }) => !isSkipped)
      .map(({ place }) => relative(folder, place.file));
  expect(await filesIn('.')).toEqual(kept);
  expect(await filesIn('src', 'src/a.js')).toEqual(kept);
  expect(await filesIn('made', 'src/a.min.js')).toEqual(['made/a.js', 'src/a.min.js']);
  expect(() => projectFiles([folder], 2)).toThrow('more than 2 source files');
  await expect(filesIn('nowhere')).rejects.toThrow('There is no file or folder');
});

const PADDING = 'export const one = () => 1;\n'.repeat(1200);
const UMD = "(function (make) { if (typeof exports === 'object') module.exports = make(); })(() => {});";

test.each([
  ['a data URI', 'a.js', `${PLAIN} const icon = 'data:image/png;base64,${'A'.repeat(9000)}';`],
  ['a name that ends in min', 'debounce-per-min.mjs', PLAIN],
  ["a library's name in its own", 'react-utils.mjs', PLAIN + PADDING],
  ['a version at its top', 'a.js', `/** Our utilities, v1.2.3 */ ${PLAIN}${PADDING}`],
  ['6 MB of comments', 'a.js', `${PLAIN} /* ${'words '.repeat(2 ** 20)} */`],
])('a file with %s is searched, which revision 2 did not', async (_, file, text) => {
  expect(await findHelpers([folderWith({ [file]: text })])).toMatchObject([{ name: 'throttle', since: 3 }]);
});

test.each([
  ['a.js', `${'var a=()=>1;'.repeat(90)}${PLAIN}`, 'minified'],
  ['a.min.js', PLAIN, 'named as a build'],
  ['a.js', `function __webpack_require__() {} ${PLAIN}`, 'a webpack bundle'],
  ['jquery-3.7.1.slim.js', PLAIN + PADDING, 'a copy of a library'],
  ['a.js', `/*! Slider v1.2.3 https://example.com */ ${UMD} ${PLAIN}${PADDING}`, 'a copy of a library'],
  ['a.js', `${PLAIN} [${'1,\n'.repeat(400_000)}]`, 'too much code to parse'],
  ['a.js', ' '.repeat(21 * 2 ** 20), 'larger than 20 MB'],
  ['src/build/a.js', PLAIN, 'in a folder named build'],
])('file %# is skipped, and listed', async (file, text, reason) => {
  const folder = folderWith({ [file]: text, 'dist/other.js': '', 'other.min.js': '' });
  expect(await findHelpers([folder])).toMatchObject([{ isSkipped: true, reason }]);
});

test.each([
  [`export const limit = (fn, wait) => ${BODY}`, ['limit']],
  [
    'let id; export function later(job: () => void) { clearTimeout(id); id = setTimeout(job, 9); }',
    ['later'],
  ],
  [
    'export class Saver { constructor(private job) {} ask() { clearTimeout(this.id); this.id = setTimeout(this.job, 9); } }',
    ['Saver'],
  ],
  [
    "import { useRef } from 'react'; export function useCalm(fn) { const id = useRef(); return (a) => { clearTimeout(id.current); id.current = setTimeout(() => fn(a)); }; }",
    ['useCalm'],
  ],
  ['export const delay = (fn, ms) => (a) => setTimeout(() => fn(a), ms);', []],
  [
    'class Filter { onType(text) { clearTimeout(this.id); this.id = setTimeout(() => this.apply(text)); } }',
    [],
  ],
  [
    "import { api } from './api'; let id; export function save(done) { clearTimeout(id); id = setTimeout(() => done(api)); }",
    [],
  ],
])('by its shape: %s', async (text, names) => {
  const found = await findHelpers([folderWith({ 'a.ts': text })], true);
  expect(found).toMatchObject(names.map((name) => ({ name, isByShape: true, since: 3 })));
});
