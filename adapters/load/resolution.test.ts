import { basename, dirname } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../properties/testing/scratch.js';
import { BODY, firstOf, PLAIN, play, THROTTLED, withLoaded } from './testing/loaded.js';

const resultOf = (files) => withLoaded(firstOf(files), (helper) => helper());
const GIVES_N = (from) => `import { n } from '${from}'; export const throttle = () => n;`;
const ONE = 'export const n = 1;';

test.each([
  [
    "Node's export conditions",
    {
      'a.js': GIVES_N('p'),
      'node_modules/p/package.json': '{"exports":{"module":"./b.js","browser":"./b.js","node":"./n.js"}}',
      'node_modules/p/b.js': 'export const n = 2;',
      'node_modules/p/n.js': ONE,
    },
  ],
  [
    "a package's createRequire",
    {
      'a.js': GIVES_N('p'),
      'node_modules/p/index.js':
        "import { createRequire } from 'module'; export const { n } = createRequire(import.meta.url)('./n.json');",
      'node_modules/p/n.json': '{"n":1}',
    },
  ],
  [
    'a baseUrl name that a builtin has too',
    {
      'src/a.ts': GIVES_N('constants'),
      'src/constants/index.ts': ONE,
      'tsconfig.json': '{"compilerOptions":{"baseUrl":"src"}}',
    },
  ],
  [
    'a paths name that a builtin has too',
    {
      'a.ts': GIVES_N('util'),
      'u.ts': ONE,
      'tsconfig.json': '{"compilerOptions":{"paths":{"util":["./u.ts"]}}}',
    },
  ],
  [
    'a builtin that a package has too',
    {
      'a.js': "import { sep } from 'path'; export const throttle = () => sep.length;",
      'node_modules/path/index.js': '',
    },
  ],
  [
    'tsconfig.app.json',
    {
      'a.ts': GIVES_N('#u'),
      'u.ts': ONE,
      'tsconfig.json': '{"references":[]}',
      'tsconfig.app.json': '{"compilerOptions":{"paths":{"#u":["./u.ts"]}}}',
    },
  ],
  ["a framework's alias", { 'src/x/a.js': GIVES_N('@/n'), 'src/n.js': ONE, 'package.json': '{}' }],
  [
    "Vite's alias, before a framework's",
    {
      'a.js': GIVES_N('@/n'),
      'web/n.js': ONE,
      'src/n.js': 'export const n = 2;',
      'package.json': '{}',
      'vite.config.js': "throw 0; export default { resolve: { alias: { '@': __dirname + '/web' } } };",
    },
  ],
  [
    'an alias of a package',
    {
      'a.js': GIVES_N('q'),
      'node_modules/p/index.js': ONE,
      'webpack.config.js': "module.exports = { resolve: { alias: { q: 'p' } } };",
    },
  ],
  [
    'a workspace that is neither installed nor built',
    {
      'a.js': GIVES_N('p/n'),
      'package.json': '{"workspaces":["p"]}',
      'p/package.json': '{"name":"p","exports":{"./n":"./dist/one.js"}}',
      'p/src/one.ts': ONE,
    },
  ],
  [
    'the condition `require` in `imports`',
    {
      'a.cjs': "const { n } = require('#n'); exports.throttle = () => n;",
      'package.json': '{"imports":{"#n":{"import":"./two.js","require":"./one.js"}}}',
      'one.js': ONE,
      'two.js': 'export const n = 2;',
    },
  ],
  [
    "a tsconfig's compiler options in an imported file",
    {
      'a.ts': GIVES_N('./n'),
      'n.ts': 'class A { a; } export const n = 1 + Object.keys(new A()).length;',
      'tsconfig.json': '{"compilerOptions":{"useDefineForClassFields":false}}',
    },
  ],
  [
    '$app/env',
    { 'a.js': "import { dev } from '$app/env'; export const throttle = () => (dev === false ? 1 : 2);" },
  ],
  [
    'a tsconfig that extends what is not there',
    { 'a.ts': GIVES_N('./n'), 'n.ts': ONE, 'tsconfig.json': '{"extends":"@gone/tsconfig"}' },
  ],
  [
    'a broken tsconfig',
    { 'a.ts': GIVES_N('./n'), 'n.ts': `${ONE} throw 0;`, 'tsconfig.json': '{"extends": ' },
  ],
  ['import.meta.env', { 'a.js': 'export const throttle = () => import.meta.env.VITE_WAIT ?? 1;' }],
  [
    'Flow',
    {
      'a.js':
        "// @flow\nimport type { A } from 'a'; type B = {| a: ?A |};\nexport function throttle<T: B>(fn?: ?T, n: number = 1): ?number { return (n: any); }",
    },
  ],
  ['types in a .js file', { 'a.js': 'export const throttle = (n: number = 1): number => n as number;' }],
  [
    'standard decorators',
    {
      'a.js':
        'const d = () => {}; export @d class A { @d accessor n = 1; } export const throttle = () => new A().n;',
    },
  ],
  [
    'parameter decorators without a tsconfig',
    {
      'a.ts':
        'const d = () => {}; class A { n = 1; constructor(@d a?) {} } export const throttle = () => new A().n;',
    },
  ],
])('%s', async (_, files) => {
  expect(await resultOf(files)).toBe(1);
});

test('each file has its own import.meta and __dirname', async () => {
  const paths = await resultOf({
    'a.mjs':
      "import b from './b/b.mjs'; import c from './c/c.cjs'; export const throttle = () => [import.meta.filename, b, c];",
    'b/b.mjs': 'export default import.meta.dirname;',
    'c/c.cjs': 'module.exports = __dirname;',
  });
  expect(paths.map((path) => basename(path))).toEqual(['a.mjs', 'b', 'c']);
  expect(new Set(paths.map((path) => dirname(path))).size).toBe(1);
});

const IS_STRICT = '(function () { return !this; })()';

test.each([
  [
    [true, false],
    {
      'a.mjs': `import b from './b.cjs'; export const throttle = () => [${IS_STRICT}, b()];`,
      'b.cjs': `module.exports = () => ${IS_STRICT};`,
    },
  ],
  [
    [false, true],
    {
      'a.cjs': `const { b } = require('./b.mjs'); exports.throttle = () => [${IS_STRICT}, b()];`,
      'b.mjs': `export const b = () => ${IS_STRICT};`,
    },
  ],
  [true, { 'a.js': `import 'gone'; function throttle() { return ${IS_STRICT}; }` }],
  [
    true,
    { 'a.js': `(function () { 'use strict'; function throttle(fn) { fn?.(); return ${IS_STRICT}; } })();` },
  ],
  [true, { 'a.js': `#!/usr/bin/env node\n'use strict'\nfunction throttle() { return ${IS_STRICT}; }` }],
  [
    false,
    { 'a.js': `function throttle() { with ({}) return ${IS_STRICT}; }`, 'package.json': '{"type":"module"}' },
  ],
  [
    false,
    {
      'a.html': `<script>'use strict'</script><script>function throttle() { return ${IS_STRICT}; }</script>`,
    },
  ],
])('strictness stays as it is, case %#', async (expected, files) => {
  expect(await resultOf(files)).toEqual(expected);
});

test.each([
  'react-use#useThrottleFn',
  'ahooks#useThrottleFn',
  '@mantine/hooks#useThrottledCallback',
  'remeda#funnel',
])('only what %s needs is bundled', async (target) => {
  expect(await withLoaded(target, (helper, { isLarge }) => [typeof helper, isLarge])).toEqual([
    'function',
    false,
  ]);
});

test.each([
  ['its entry', { 'index.js': `${PLAIN} exports.other = () => throttle;` }],
  ['another file', { 'index.js': "exports.other = () => require('./lib/a.js');", 'lib/a.js': PLAIN }],
  [
    'its exports, before one of the same name',
    { 'index.js': `function throttle() {} exports['thr' + 'ottle'] = (fn, wait) => ${BODY}` },
  ],
])("#name reaches a package's helper in %s", async (_, files) => {
  const inPackage = Object.entries({ ...files, 'package.json': '{}' }).map(([name, text]) => [
    `node_modules/own/${name}`,
    text,
  ]);
  const request = {
    name: 'own#throttle',
    text: 'own#throttle',
    folder: folderWith(Object.fromEntries(inPackage)),
  };
  expect(await play(request)).toBe(THROTTLED);
});
