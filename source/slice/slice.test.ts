import { expect, test } from 'vitest';
import { firstOf, withLoaded } from '../../adapters/load/testing/loaded.js';

const APP = `\nimport { start } from 'not-installed';\nstart();\nthrow new Error('the application ran');\n`;

/** What a helper sees of the expression in `USES(…)`. Running any of `APP` would throw. */
async function valueIn(files) {
  const [first] = Object.keys(files);
  const text = files[first].replace(/USES\((.*)\);/, 'export function throttle() { return $1; }');
  return withLoaded(firstOf({ ...files, [first]: text }), (throttle) => throttle());
}

test.each([
  ['an assignment', 'let n = 0; n = 1;'],
  ['a later assignment in a branch', 'let n = 0; if (Date.now) { n = 1; start(); } else start();'],
  ['a loop', 'let n = -2; for (const step of [1, 2]) n += step;'],
  ['a feature test', 'let n = 0; try { JSON.parse("{"); n = 5; } catch { n++; }'],
  ['destructuring', 'let n = 0; [n] = [1]; const { m = start() } = {}, k = start();'],
  ['a sequence', 'let n = 0; start(), n = 1, start();'],
  ['a callback', 'let n = 0; [1].forEach((step) => { n += step; });'],
  ['a function that is called at once', 'let n = 0; (function (m) { n = m; start(); })(1, start());'],
  ['an early return', 'let n = 1; (function () { if (n) return; n = 5; })();'],
  ['an init function', 'let n = 0; function init(m) { n = m; } init(1);'],
  [
    'a function that starts the application too',
    'let n = 0; function main() { const m = 1; set(m); start(); } const set = (m) => { n = m; }; main();',
  ],
  [
    'two routes to one assignment',
    'let n = -1; const up = () => n++; function main() { up(); up(); } main();',
  ],
  ['an await', 'let n = 0; async function init() { n = await 1; } await init(); await start();'],
  ['a static block', 'let n = 0; class Setup { static { n = 1; } }'],
  ['an unused result', 'let n = 0; const init = () => ++n; export const done = init();'],
  ['no listener', 'let n = 1; start.on("load", () => { n = 5; }); start.onclick = () => { n = 5; };'],
])('a variable is set up by %s', async (_, setUp) => {
  expect(await valueIn({ 'a.js': `${setUp}${APP}USES(n);` })).toBe(1);
});

test.each([
  ['a member', 'const c = { n: 0, app: start() }; c.n = 1; c.other = start();', 'c.n'],
  ['an alias', 'const c = { t: { n: 0 } }; const { t } = c; t.n = 1;', 'c.t.n'],
  ['a computed member', 'const c = { n: 0 }; for (const key in c) c[key] = 1;', 'c.n'],
  ['Object.assign', 'const c = { n: 0 }; Object.assign(c, { n: 1 }); start(c);', 'c.n'],
  ['a getter function', 'const c = { n: 0 }; const get = () => c; get().n = 1;', 'c.n'],
  ['a Map', 'const c = new Map(); c.set("n", 1); start(c.get("n"));', 'c.get("n")'],
  [
    'a method',
    'const c = { n: 0, tune() { this.n = 1; }, get() { return this.n; }, go() { start(); } }; c.tune(); c.go();',
    'c.get()',
  ],
  [
    'an instance',
    'class C { n = 0; tune(n) { this.n = n; } get() { return this.n; } } const c = new C(); c.tune(1); new C().tune(start());',
    'c.get()',
  ],
  ['a prototype', 'function C() {} C.prototype.get = () => 1; const c = new C();', 'c.get()'],
  ['a member of the helper', 'throttle.n = 1; const used = throttle(start); used();', 'throttle.n'],
  ['a polyfill', 'if (!globalThis.one) globalThis.one = () => 1; globalThis.app = start();', 'one()'],
  [
    'a polyfill on a prototype',
    'Number.prototype.same = function () { delete Number.prototype.same; return +this; }; Number.prototype.app = start();',
    '(1).same()',
  ],
  [
    'a revealing module',
    'const c = (() => { let n = 0; n++; start(); return { n, app: start() }; })();',
    'c.n',
  ],
  ['a static member', 'class C extends start { static n = 0; static app = start(); } C.n++;', 'C.n'],
])('an object is set up through %s', async (_, setUp, read) => {
  expect(await valueIn({ 'a.js': `${setUp}${APP}USES(${read});` })).toBe(1);
});

const CONFIG = `export const c = { n: 0 }; export function tune(n) { c.n = n; }${APP}`;

test.each([
  [
    'an imported function',
    { 'a.js': "import { c, tune } from './c.js'; tune(1); USES(c.n);", 'c.js': CONFIG },
  ],
  [
    'a namespace import',
    { 'a.js': "import * as all from './c.js'; all.c.n = 1; USES(all.c.n);", 'c.js': CONFIG },
  ],
  ['a bare import', { 'a.js': "import './b.js'; USES(made);", 'b.js': `globalThis.made = 1;${APP}` }],
  [
    'an index',
    {
      'a.js': "import { n } from './all'; USES(n);",
      'all/index.js':
        "export * from './x.js'; export * from 'gone'; export * from './n.js'; export { y } from './gone.js';",
      'all/x.js': APP,
      'all/n.js': `export const n = 1;${APP}`,
    },
  ],
  [
    'CommonJS',
    {
      'a.js': "import b from './b.cjs'; USES(b.get());",
      'b.cjs':
        "const { n, app } = require('./c.cjs'), x = require('gone'); module.exports = { get: () => n, x, app };",
      'c.cjs': "exports.n = 1; exports.app = require('gone');",
    },
  ],
  [
    'compiled CommonJS',
    {
      'a.js': "import b from './b.cjs'; USES(b.n);",
      'b.cjs':
        "Object.defineProperty(exports, '__esModule', { value: true }); exports.x = exports.default = void 0; exports.default = { n: 1 }; exports.x = require('gone');",
    },
  ],
  [
    'a module that CommonJS requires',
    {
      'a.js': "import b from './b.cjs'; USES(b);",
      'b.cjs': "module.exports = require('./c.ts').n;",
      'c.ts': 'export const n: number = 1;',
    },
  ],
  [
    'a component',
    {
      'a.js': "import { n } from './b.vue'; USES(n);",
      'b.vue': `<script>export const n = 1;${APP}</script>`,
    },
  ],
  [
    'assets that it does not use',
    {
      'a.js':
        "import s from './s.module.css'; import u from './u.webp?url'; import './gone.scss'; export const k = [s.a, u]; USES(1);",
      's.module.css': '',
      'u.webp': '',
    },
  ],
  [
    'a namespace and an enum',
    {
      'a.ts': `enum E { A, B } namespace N { export const n = E.B; }${APP}USES(N.n);`,
    },
  ],
])('what it reads comes from %s', async (_, files) => {
  expect(await valueIn(files)).toBe(1);
});

test.each([
  [
    "\n\nimport { n } from 'gone'; USES(n);",
    /Could not resolve "gone" \(.*a\.js:3:19\)\. The helper needs it\. Install/,
  ],
  ["import s from './s.css'; USES(s.a);", /uses "\.\/s\.css" \(.*a\.js:1\), which is not code/],
])('what it does use is named: %s', async (text, message) => {
  await expect(valueIn({ 'a.js': text, 's.css': '' })).rejects.toThrow(message);
});
