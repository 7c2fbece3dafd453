import { expect, test } from 'vitest';
import { findHelpers } from '../../source/find/find-helpers.js';
import { BODY, firstOf, PLAIN, play, THROTTLED, withLoaded } from './testing/loaded.js';

const APP = "require('not-installed');";
const METHOD = `throttle(fn, wait) ${BODY}`;
/** Throttles only if `this.scale(wait)` gives the wait. */
const USES_THIS = `throttle(fn, given) { const wait = this.scale(given); ${BODY} }`;
const SCALE = 'scale(wait) { return wait * this.factor; }';

test.each([
  [
    'an object on the global one',
    'a.js',
    `(function (root) { ${APP} root.Lib = { app: app(), ${METHOD} }; })(this);`,
  ],
  [
    'an object that names itself',
    'a.js',
    `(function (root) { root.Lib = { one: 1, throttle(fn, ms) { const wait = ms * Lib.one; ${BODY} } }; })(this);`,
  ],
  [
    'a revealing module',
    'a.js',
    `var Lib = (function () { var n = 0; function up() { n++; } function throttle(fn, ms) { Lib.up(); const wait = ms * Math.min(n, 1); ${BODY} } ${APP} return { up, throttle }; })();`,
  ],
  [
    'UMD',
    'a.js',
    `(function (make) { module.exports = make(require('jquery')); })(function ($) { $(app); return { ${METHOD} }; });`,
  ],
  [
    'a wrapper with its own require',
    'a.js',
    `define(function (require) { var app = require('gone'), sep = require('path').sep; return { throttle(fn, ms) { const wait = ms * sep.length; ${BODY} } }; });`,
  ],
  ['AMD', 'a.js', `define(['jquery'], function ($) { $.throttle = function (fn, wait) ${BODY}; });`],
  ['a plugin', 'a.js', `jQuery.extend(jQuery, { ${METHOD} });`],
  [
    'a listener',
    'a.js',
    `document.addEventListener('load', async (event) => { await event.app(); let one; one = 1; const throttle = (fn, ms) => { const wait = ms * one; ${BODY} }; });`,
  ],
  ['a block', 'a.js', `if (app) { try { ${PLAIN} } catch {} }`],
  [
    'a component',
    'a.jsx',
    `import { useApp } from 'gone'; export default function App({ a }) { useApp(a); ${PLAIN} return <p />; }`,
  ],
  ['a namespace', 'a.ts', `export namespace A.B { ${APP} export ${PLAIN} }`],
  [
    'Function.prototype',
    'a.js',
    `Function.prototype.same = function () { return this; }; Function.prototype.throttle = function (wait) { const fn = this.same(); ${BODY} }; ${APP}`,
  ],
  ['a method', 'a.js', `export default { factor: 1, app: app(), ${SCALE}, ${USES_THIS} };`],
  [
    'an assigned method',
    'a.js',
    `var u = { ${SCALE} }; u.factor = 1; u.app = app(); u.throttle = function ${USES_THIS};`,
  ],
  [
    'a static method',
    'a.ts',
    `export abstract class U { static factor = 1; static app = app(); static ${SCALE} static ${USES_THIS} }`,
  ],
  [
    'an instance method',
    'a.ts',
    `@App() export class U extends Base<A> implements B { @Input() one = 1; app = app(); constructor(@Inject(A) private a: A) { super(a); this.factor = this.one; a.go(); } private ${SCALE} ${USES_THIS} }`,
  ],
  [
    'a prototype method',
    'a.js',
    `function U(app) { this.factor = 1; app(); } U.prototype = { ${SCALE}, ${USES_THIS} };`,
  ],
  ['a constructor', 'a.js', `function U(app) { app(); this.throttle = function (fn, wait) ${BODY}; }`],
  [
    'the methods of a Vue component',
    'a.vue',
    `<template><p/></template><script>import A from './gone.vue'; export default { components: { A }, data() { return { factor: 1, a: A() }; }, methods: { ${SCALE}, ${USES_THIS} } };</script>`,
  ],
  [
    'a Vue mixin',
    'a.js',
    `export default { created() { app(); this.factor = 1; }, methods: { ${SCALE}, ${USES_THIS} } };`,
  ],
  [
    'a Svelte component',
    'a.svelte',
    `<script lang="ts">export let a: A; $: app(a); ${PLAIN}</script>{#if a}<p/>{/if}`,
  ],
  [
    'a page',
    'a.html',
    `<script>var one = 1; app()</script><script>{{ a }</script><script type="module">import a from 'gone'; function throttle(fn, ms) { const wait = ms * one; ${BODY} }</script>`,
  ],
])('a helper in %s is found and loads alone', async (_, file, text) => {
  const path = firstOf({ [file]: text });
  const found = await findHelpers([path]);
  expect(found).toHaveLength(1);
  expect([await play(path), await play(found[0].target)]).toEqual([THROTTLED, THROTTLED]);
  expect(Object.keys(Function.prototype)).toEqual([]);
});

test.each(
  [
    'function throttle(fn) { return ID; }',
    'const throttle = (fn) => { fn?.(); return ID; };',
    'window.throttle = (fn) => { fn?.(); return ID; };',
    '(() => { function throttle(fn) { fn?.(); return ID; } })();',
  ].map((text) => text.replace('{ return', '{ fn?.(); return')),
)('each of two has its address: %s', async (text) => {
  const found = await findHelpers([
    firstOf({ 'a.js': `${text.replace('ID', '1')}\n${text.replace('ID', '2')}` }),
  ]);
  for (const [index, { target }] of found.entries()) {
    const seen = await withLoaded(target, (helper, { source }) => [
      helper(),
      source.declaration().place.line,
    ]);
    expect(seen).toEqual([index + 1, index + 1]);
  }
  expect(found).toHaveLength(2);
});

test('a method keeps its length and text, and is its own declaration', async () => {
  await withLoaded(
    firstOf({ 'a.js': `const u = { factor: 1, ${SCALE},\n${USES_THIS} };` }, '#u.throttle'),
    (helper, { source }) => {
      expect([helper.length, String(helper).slice(0, 19)]).toEqual([2, 'throttle(fn, given)']);
      expect(source.declaration()).toMatchObject({ node: { type: 'ObjectMethod' }, place: { line: 2 } });
    },
  );
});

test.each([
  ['p-debounce#default.promise', 'promise'],
  [
    firstOf(
      { 'a.js': 'export default function a() {} a.make = (() => function made() {})();' },
      '#default.make',
    ),
    'made',
  ],
])('%s is a member, which a standalone test gets from the bundle', async (target, name) => {
  const origin = await withLoaded(target, (helper, { origin }) => ({ ...origin, helper }));
  let exposed = {};
  await new Function('__expose', `return (async () => {${origin.bundle}\n})()`)((members) => {
    exposed = members;
  });
  expect(String(exposed[origin.exportName()])).toBe(String(origin.helper));
  expect(String(origin.helper)).toMatch(name === 'made' ? /made/ : /function_/);
});

test('of several exports, only the helpers are offered', async () => {
  const path = firstOf({
    'a.js': `export const add = (n) => n; export function debounce(fn, wait) ${BODY} export function rafThrottle(fn, wait) ${BODY}`,
  });
  await expect(play(path)).rejects.toThrow('It has: debounce, rafThrottle.');
  await expect(play(`${path}#nope`)).rejects.toThrow(
    'no function "nope". It has: debounce, rafThrottle, add.',
  );
});

test.each([
  [`function make(wait) { function throttle(fn) ${BODY} }`, '`wait` from the function around it'],
  [
    `class U { constructor(factor) { this.factor = factor; } ${SCALE} ${USES_THIS} }`,
    '`factor` from its constructor',
  ],
  [
    `export default { props: ['scale'], methods: { ${USES_THIS} } };`,
    '`this.scale` from the running component',
  ],
])('a value that only the application has is not guessed: %s', async (text, message) => {
  await expect(play(firstOf({ 'a.js': text }))).rejects.toThrow(message);
});
