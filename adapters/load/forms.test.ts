import { expect, test } from 'vitest';
import { fileWith } from '../../properties/testing/scratch.js';
import { BODY, firstOf, PLAIN, play, THROTTLED } from './testing/loaded.js';

const TYPED = `function throttle<F extends Function>(fn: F, wait: number): unknown ${BODY}`;
const utf16 = (text) => Buffer.from(text, 'utf16le');

// The first file is the target.
test.each([
  ['a named export', { 'a.mjs': `export ${PLAIN}` }],
  ['a default export', { 'a.js': `export default ${PLAIN}` }],
  ['the only function', { 'a.js': `export const n = 1; export function limit(fn, wait) ${BODY}` }],
  [
    'throttle among several',
    { 'a.js': `export default () => {}; export function other() {} export ${PLAIN}` },
  ],
  ['a default export that holds it', { 'a.js': `${PLAIN}\nexport default { throttle, other() {} };` }],
  ['module.exports', { 'a.cjs': `module.exports = ${PLAIN}` }],
  ['exports.throttle', { 'a.js': `exports.other = () => {}; exports.throttle = ${PLAIN}` }],
  ['compiled ESM', { 'a.js': `exports.__esModule = true; exports.default = ${PLAIN}` }],
  [
    'UMD',
    {
      'a.js': `(function (root, make) { if (typeof module === 'object') module.exports = make(); else root.throttle = make(); })(this, () => ${PLAIN});`,
    },
  ],
  ['TypeScript', { 'a.ts': `enum Unused { A }\nexport ${TYPED}` }],
  ['an extension in capitals', { 'A.TS': `export ${TYPED}` }],
  ['export =', { 'a.cts': `${TYPED}\nexport = throttle;` }],
  ['TSX', { 'a.tsx': `export const View = () => <p>hi</p>;\nexport ${TYPED}` }],
  ['JSX in a .js file', { 'a.js': `export const View = () => <p>hi</p>;\nexport ${PLAIN}` }],
  ['a snippet', { 'a.js': `function helper() {}\n${PLAIN} // no line break at the end` }],
  [
    'a TypeScript snippet under another name',
    { 'a.ts': `const limit = (fn: Function, wait: number) => ${BODY}` },
  ],
  ['a snippet that sets a global', { 'a.js': `window.throttle = ${PLAIN}` }],
  ['a snippet in a .txt file', { 'a.txt': PLAIN }],
  [
    'a snippet with its usage example',
    {
      'a.js': `${PLAIN}\nconst log = throttle(console.log, 9); setInterval(log, 500);\nwindow.addEventListener('scroll', log); document.querySelector('a').onclick = log;`,
    },
  ],
  ['a shebang', { 'a.js': `#!/usr/bin/env node\nexport ${PLAIN}` }],
  [
    'top-level await and import.meta',
    { 'a.mjs': `await Promise.resolve(new URL(import.meta.url));\nexport ${PLAIN}` },
  ],
  [
    'createRequire',
    {
      'a.mjs': `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url); require('path');\nexport ${PLAIN}`,
    },
  ],
  [
    'a sibling',
    {
      'a.ts': "import './a.css'; export { throttle } from './b.js';",
      'b.ts': `export ${TYPED}`,
      'a.css': 'a {}',
    },
  ],
  [
    'module.exports beside an import',
    {
      'a.js': "import { throttle } from './b.js'; module.exports = { throttle };",
      'b.js': `export ${PLAIN}`,
    },
  ],
  [
    'a package',
    {
      'a.js': "export { default } from 'inner';",
      'node_modules/inner/index.js': `module.exports = ${PLAIN}`,
    },
  ],
  [
    'a tsconfig alias',
    {
      'src/a.ts': "export * from '@/lib/b';",
      'src/lib/b.ts': `export ${TYPED}`,
      'tsconfig.json': '{"compilerOptions":{"paths":{"@/*":["./src/*"]}}}',
    },
  ],
  ['a byte-order mark and CRLF', { 'a.ts': `\ufeffexport ${TYPED}`.replaceAll('\n', '\r\n') }],
  ['UTF-16', { 'a.js': utf16("\ufeffexport * from './b.js';"), 'b.js': utf16(`\ufeffexport ${PLAIN}`) }],
  ['UTF-16, big-endian, unmarked', { 'a.js': utf16(`export ${PLAIN}`).swap16() }],
  ['Latin-1 in a comment', { 'a.js': Buffer.from(`export ${PLAIN}`, 'latin1') }],
  ['spaces, accents and # in the path', { 'mes fichiers #1/étrangleur (2).js': `export ${PLAIN}` }],
])('%s', async (_, files) => {
  expect(await play(firstOf(files))).toBe(THROTTLED);
});

test('#name picks an export', async () => {
  expect(
    await play(`${fileWith(`export function throttle() {} export function mine(fn, wait) ${BODY}`)}#mine`),
  ).toBe(THROTTLED);
});

test.each([
  ['export function a() {} export function b() {}', 'It has: a, b.'],
  ['', 'holds no function'],
  ['export function throttle( {', /Cannot load .*subject.js:\d+:\d+/],
  ["export { throttle } from 'not-installed';", 'Could not resolve "not-installed"'],
  ['export default { create() {}, kind: "leaky" }', '`kind` is one of'],
  ['export default { create: () => 5 }', 'gave no wrapper'],
  [' '.repeat(21 * 2 ** 20), 'larger than the limit of 20 MB'],
])('file %# is refused with the cause', async (source, cause) => {
  await expect(play(fileWith(source))).rejects.toThrow(cause);
});
