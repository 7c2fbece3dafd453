import { describe, expect, test } from 'vitest';
import { USE_RULES } from '../../spec/uses/index.js';
import { folderWith } from '../testing/scratch.js';
import { findingsByFile, projectWith, verdictsIn } from './testing/judged.js';

const LODASH = "import debounce from 'lodash/debounce.js'; import throttle from 'lodash/throttle.js';\n";
const REACT = `${LODASH}import React, { useCallback, useEffect, useMemo, useRef, useState } from 'react';\n`;

const js = (code) => ['js', LODASH + code];
const from = (imports, code) => ['js', `import ${imports};\n${code}`];
const jsx = (code) => ['jsx', REACT + code];
const component = (body, markup = '<input onChange={handle} />') =>
  jsx(
    `export function Box(props) { const { send, id } = props; const [text, setText] = useState(''); ${body}; return ${markup}; }`,
  );
const vue = (script, attributes = '', markup = '') => [
  'vue',
  `<template>${markup}</template><script${attributes}>${LODASH}${script}</script>`,
];
const svelte = (script, markup = '') => ['svelte', `<script>${LODASH}${script}</script>${markup}`];

const TYPES = 'const handle = (e) => { setText(e.target.value); later(e.target.value); }';
const FIELD = '<input onChange={(e) => setText(e.target.value)} />';
const ENDS = 'useEffect(() => () => later.cancel(), [])';
const OWN = {
  'own/module-timer.js':
    'let timer; export const debounce = (fn, wait) => (...args) => { clearTimeout(timer); timer = setTimeout(() => fn(...args), wait); };',
  'own/each.js':
    'let timer; export function debounce(fn, wait) { clearTimeout(timer); timer = setTimeout(fn, wait); }',
  'own/either.js':
    'export function debounce(a, b) { const [fn, wait] = typeof a === "function" ? [a, b] : [b, a]; let t; return (...args) => { clearTimeout(t); t = setTimeout(() => fn(...args), wait); }; }',
  'own/default-wait.js':
    'export function debounce(fn, wait = 200) { let t; return (...args) => { clearTimeout(t); t = setTimeout(() => fn(...args), wait); }; }',
  'own/default-zero.js':
    'export function debounce(fn, wait) { let t; return (...args) => { clearTimeout(t); t = setTimeout(() => fn(...args), +wait || 0); }; }',
  'own/copies.js':
    'export function debounce(fn, wait, given) { const options = { ...given }; let t; return (...args) => { clearTimeout(t); t = setTimeout(() => fn(...args), wait + (options.extra ?? 0)); }; }',
  'own/per-instance.js':
    'export function debounce(fn, wait) { const timers = new WeakMap(); return function (...args) { clearTimeout(timers.get(this)); timers.set(this, setTimeout(() => fn.apply(this, args), wait)); }; }',
  'own/decorator.js':
    'export function Debounce(wait) { return (target, key, descriptor) => { const fn = descriptor.value; const timers = new WeakMap(); descriptor.value = function (...args) { clearTimeout(timers.get(this)); timers.set(this, setTimeout(() => fn.apply(this, args), wait)); }; return descriptor; }; }',
};
const hooked = (name, packageName, callback) => [
  'jsx',
  `import { ${name} } from '${packageName}';\n${component(`const later = ${name}(${callback}, 300); ${ENDS}; ${TYPES}`)[1]}`,
];
const own = (name, code) => from(`{ debounce } from './own/${name}.js'`, code);

/** By the finding that each snippet gives. */
const SNIPPETS = {
  'remade fail': {
    'a render whose old wrapper is cancelled': component(
      `const later = debounce(send, 300); useEffect(() => () => later.cancel(), [later]); ${TYPES}`,
    ),
    'a memo that its run renews': component(
      `const later = useCallback(throttle(() => setText(text + 1), 300), [text]); const handle = () => later(); useEffect(() => { window.x = later.flush; }, [])`,
    ),
    'a throttle whose run renders': component('const handle = throttle((e) => setText(e.target.value), 300)'),
    'a hook that follows its inline callback': hooked('useDebounceCallback', 'usehooks-ts', '(v) => send(v)'),
    'cancelled only at the unmount': component(`const later = debounce(send, 300); ${ENDS}; ${TYPES}`),
    'a throttle by frames': from("rafSchd from 'raf-schd'", 'export const on = (f) => { rafSchd(f)(); };'),
    'made and called in a handler': js(
      'export function on(e, f) { const later = debounce(f, 100); later(e); }',
    ),
    'called at once': js('export const on = (e, f) => { debounce(f, 100)(e); };'),
    'called in either arm': js(
      'export function on(e, f) { const later = throttle(f, 100); if (e) later(1); else later(2); }',
    ),
    'from a factory': js('const make = (f) => debounce(f, 100); export function on(e, f) { make(f)(e); }'),
    'stored without a guard': js(
      'export class A { on(e) { this.deferred = debounce(alert, 100); this.deferred(e); } }',
    ),
    'in a Vue watcher': vue(
      'export default { props: ["q"], watch: { q(v) { debounce(() => this.ask(v), 300)(); } } };',
    ),
    "in Svelte's reactive statement": svelte('export let q; $: debounce(ask, 300)(q);'),
    'in an effect, uncancelled': component(
      'useEffect(() => { const later = debounce(send, 300); later(text); }, [text])',
      FIELD,
    ),
    'in a render that each call causes': component(`const later = debounce(send, 300); ${TYPES}`),
    'in a render, called by an effect': component(
      'const later = debounce(send, 300); useEffect(() => { later(text); }, [text])',
      FIELD,
    ),
    'in a memo on the typed text': component(
      `const later = useMemo(() => debounce(send, 300), [text]); ${TYPES}`,
    ),
    'in a memo without dependencies': component(`const later = useCallback(debounce(send, 300)); ${TYPES}`),
    'in a memo on an inline function': component(
      `const go = (v) => send(v); const later = useMemo(() => debounce(go, 300), [go]); ${TYPES}`,
    ),
    'in a memo on a callback on the text': component(
      `const go = useCallback(() => send(text), [text]); const later = useMemo(() => debounce(go, 300), [go]); ${TYPES}`,
    ),
    'in a memo that its effect follows': component(
      'const later = useMemo(() => debounce(() => send(id), 300), [id]); useEffect(() => { later(); }, [later])',
      'null',
    ),
    "in a class's render": jsx(
      'export class A extends React.Component { render() { const later = debounce(this.props.f, 300); return <input onChange={(e) => { this.setState({ e }); later(e); }} />; } }',
    ),
  },
  'remade warn': {
    "with a parent's handler": component(
      'const later = debounce(send, 300); const handle = (e) => { props.onChange(e); later(e); }',
    ),
  },
  'remade minor': {
    'inline, with no render between calls': component(
      '',
      '<input onChange={debounce((e) => setText(e.target.value), 300)} />',
    ),
  },
  'miswired fail': {
    dropped: js('export function on(f) { debounce(f, 100); }'),
    'kept in a variable that nothing calls': js('export function on(f) { const later = debounce(f, 100); }'),
    'returned to a listener': js("addEventListener('input', () => debounce(alert, 100));"),
    'returned from a JSX handler': component('', '<input onChange={(e) => debounce(() => send(e), 300)} />'),
    'returned from a named handler': component(
      'const handle = useCallback((e) => debounce(() => send(e), 300), [send])',
    ),
    'a function called': js('function f() { alert(1); } export const later = debounce(f(), 100);'),
    'an async function called': js(
      'async function f() { return g; } export const later = debounce(f(), 100);',
    ),
    'a setter called': component('const handle = debounce(setText(id), 100)'),
    'a method called': js(
      'export class A { save() { alert(1); } start() { this.wait = debounce(this.save(), 100); } }',
    ),
    'the wait last': from(
      "{ debounce } from 'throttle-debounce'",
      'export const later = (f) => debounce(f, 100);',
    ),
    'the wait first': js('export const later = debounce(100, () => {});'),
    "lodash's flush on underscore": from(
      "_ from 'underscore'",
      'const later = _.debounce(alert, 100); export const now = () => later.flush();',
    ),
    'clear on lodash': js('const later = debounce(alert, 100); export const stop = () => later.clear();'),
    'cancel on a bound wrapper': js(
      'export class A { soon = debounce(alert, 100).bind(this); on() { this.soon(); } stop() { this.soon.cancel(); } }',
    ),
    "cancel on one of Vue's methods": vue(
      'export default { methods: { go: debounce(alert, 100) }, unmounted() { this.go.cancel(); } };',
      '',
      '<input @input="go" />',
    ),
  },
  'ignored-option fail': {
    "another library's key": from(
      "{ debounce } from 'throttle-debounce'",
      'export const a = debounce(100, alert, { leading: true });',
    ),
    'a misspelt key': js('export const a = throttle(alert, 100, { traling: false });'),
    'a key in other capitals': js(
      'const OPTIONS = { maxwait: 60 * 5 }; export const a = debounce(alert, 100, OPTIONS);',
    ),
    'an object for a boolean': from(
      "{ debounce } from 'underscore'",
      'export const a = debounce(alert, 100, { leading: false });',
    ),
    'a boolean for an object': js('export const a = debounce(alert, 100, true);'),
    'an object for the wait': js('export const a = debounce(alert, { wait: 300 });'),
    "a hook's wait under another name": from(
      "{ useDebounceFn } from 'ahooks'",
      'export const useIt = (f) => useDebounceFn(f, { wait: 0, delay: 300 });',
    ),
    'a throttle without a wait': js('store.subscribe(throttle(alert), 1000);'),
    'an option for a helper that takes none': own(
      'default-wait',
      'export const a = debounce(alert, 100, { leading: true });',
    ),
  },
  'ignored-option warn': {
    'a debounce without a wait': js('export const a = debounce(alert);'),
    'a key in an object that is copied': own(
      'copies',
      'export const a = debounce(alert, 100, { leading: true });',
    ),
  },
  'awaited fail': {
    'awaited and used': js(
      'const later = debounce(fetch, 100); export async function f(q) { const r = await later(q); return r.json(); }',
    ),
    chained: js('const later = debounce(fetch, 100); export const f = (q) => { later(q).then(alert); };'),
    'taken apart': js(
      'const later = debounce((q) => ({ q }), 100); export const f = (x) => { const { q } = later(x); return q; };',
    ),
    'a decorated method': [
      'ts',
      "import { Debounce } from './own/decorator.js'; export class A { @Debounce(100) async ask(q) { return q; } async f(q) { alert(await this.ask(q)); } }",
    ],
  },
  'awaited warn': {
    'only waited for': js(
      'const later = debounce(fetch, 100); export async function f(q) { await later(q); alert(1); }',
    ),
    "a throttle's older answer": js(
      'const later = throttle(fetch, 100); export async function f(q) { alert(await later(q)); }',
    ),
  },
  'flushed-each-time fail': {
    'with the typed text': component(
      `const later = useMemo(() => debounce(send, 300), [send]); useEffect(() => () => later.flush(), [text, later]); ${TYPES}`,
    ),
    'with no dependencies': component(
      `const later = useRef(debounce(send, 300)).current; useEffect(() => later.flush); ${TYPES}`,
    ),
    'made in the effect': component(
      'useEffect(() => { const later = debounce(send, 300); later(text); return () => later.flush(); }, [text])',
      FIELD,
    ),
    "in Vue's watcher": vue(
      'const later = debounce(alert, 300); watch(q, (v, _, onCleanup) => { later(v); onCleanup(() => later.flush()); });',
      ' setup',
    ),
  },
  'shared-wrapper warn': {
    'on a prototype': js(
      'export function A() {} A.prototype.draw = debounce(function () { this.paint(); }, 100);',
    ),
    'in a module, given the instance': js(
      'const later = debounce((self) => self.paint(), 100); export class A { draw() { later(this); } }',
    ),
  },
  'ignored-option minor': {
    'no wait, for an own helper that defaults to 0': own(
      'default-zero',
      'export const later = debounce(alert);',
    ),
  },
  'teardown minor': {
    'a method that uses no instance': vue(
      'export default { methods: { go: debounce(() => alert(1), 100) } };',
    ),
    'a first load, where the wrapper is handed on': component(
      'const later = useMemo(() => debounce(send, 300), [id]); useEffect(() => { later(id); }, [id, later])',
      '<Context.Provider value={{ later }} />',
    ),
    'in a memo': component(`const later = useMemo(() => debounce(send, 300), [send]); ${TYPES}`),
    'in Svelte': svelte('const later = debounce(alert, 300);', '<input on:input={later} />'),
    'in Angular': [
      'ts',
      `${LODASH}@Component({ template: '<input (input)="on()">' }) export class A { soonish = debounce(alert, 300); on() { this.soonish(); } }`,
    ],
    'held by a listener from the first render': component(
      "const later = debounce(send, 300); const on = () => { setText(scrollY); later(); }; useEffect(() => { addEventListener('scroll', on); }, [])",
      'null',
    ),
  },
  nothing: {
    'a render whose effect cancels at each change': component(
      'const later = debounce(send, 300); useEffect(() => { later(text); return later.cancel; }, [text])',
      FIELD,
    ),
    'a hook that keeps its wrapper': hooked('useDebouncedCallback', 'use-debounce', '(v) => send(v)'),
    'a hook with a callback that is kept': hooked(
      'useDebounceCallback',
      'usehooks-ts',
      'useCallback((v) => send(v), [send])',
    ),
    'a first load, where a handler makes the calls': component(
      'const later = useMemo(() => debounce(send, 300), [id]); useEffect(() => { later(id); return () => later.flush(); }, [id, later]); const handle = later',
    ),
    'a getter for the wait': from(
      "{ useDebounceFn } from '@vueuse/core'",
      'export const f = (g, props) => useDebounceFn(g, () => props.wait);',
    ),
    'a method that the project adds': js(
      'const later = debounce(alert, 100); Object.assign(later, more); export const f = () => { later(); later.clear(); };',
    ),
    'options that are filled in later': own(
      'copies',
      'const options = { leading: true }; options.leading = false; export const a = debounce(alert, 100, options);',
    ),
    'shared by a loop': js(
      'export function f(all, g) { const later = debounce(g, 100); for (const each of all) later(); }',
    ),
    'shared by a listener': js(
      "export function f(s, g) { const later = debounce(g, 100); later(); s.on('x', () => later()); }",
    ),
    'called twice': js('export function f(g) { const later = debounce(g, 100); later(1); later(2); }'),
    'made lazily': js('let later; export function f(g) { later ??= debounce(g, 100); later(); }'),
    'made behind a flag': js(
      'let later, made; export function f(g) { if (!made) { made = true; later = debounce(g, 100); } later(); }',
    ),
    'the old one cancelled': js(
      'let later; export function f(g) { later?.cancel(); later = debounce(g, 100); later(); }',
    ),
    'from a cache': js(
      'const all = {}; const get = (k, g) => (all[k] ??= debounce(g, 100)); export const f = (k, g) => get(k, g)();',
    ),
    'from a memoised factory': js(
      "import memoize from 'lodash/memoize.js'; const get = memoize((k) => debounce(alert, 100)); export const f = (k) => { get(k)(); };",
    ),
    'a delay at the start': js('function start() { debounce(alert, 100)(); } start();'),
    "in Vue's computed": vue(
      'export default { computed: { go() { return debounce(this.ask, 100); } }, unmounted() { this.go.cancel(); } };',
      '',
      '<input @input="go" />',
    ),
    'a timer in the module': own('module-timer', 'export const f = (g) => { debounce(g, 100)(); };'),
    'meant to be called each time': own('each', 'export function f(g) { debounce(g, 100); }'),
    'either order': own('either', 'export const a = debounce(100, () => {});'),
    'a default wait': own('default-wait', 'export const a = debounce(alert);'),
    'a timer for each instance': own(
      'per-instance',
      'export function A() {} A.prototype.draw = debounce(function () { this.paint(); }, 100);',
    ),
    'a memo on something else': component(
      `const later = useMemo(() => debounce(send, 300), [id]); ${ENDS}; ${TYPES}`,
    ),
    'a ref that is set once': component(
      'const kept = useRef(); if (!kept.current) kept.current = debounce(send, 300); useEffect(() => () => kept.current.cancel(), []); const handle = (e) => { setText(e); kept.current(e); }',
    ),
    'a flush when the document changes': component(
      `const later = useMemo(() => debounce(send, 300), [send]); useEffect(() => () => later.flush(), [id, later]); ${TYPES}`,
    ),
    'a flush behind a test': component(
      'const later = useMemo(() => debounce(send, 300), [send]); useEffect(() => { later(text); return () => { if (props.isLast) later.flush(); }; }, [text])',
      FIELD,
    ),
    'a call that may return a function': js(
      "import { make } from 'elsewhere'; export const a = debounce(make(), 100);",
    ),
    'a method that is tested for': js(
      'export const later = debounce(alert, 100); export const f = () => { if (later.clear) later.clear(); later.stop?.(); };',
    ),
    'one of two functions': js(
      'export const later = globalThis.slow ? debounce(alert, 100) : other; export const f = () => later.clear();',
    ),
    'a key that restates': js('export const a = throttle(alert, 100, { immediate: true, maxWait: 500 });'),
    'a key of its own': js('export const a = debounce(alert, 100, { loading: true, name: "a" });'),
    'options from elsewhere': js(
      'export const f = (more) => debounce(alert, 100, { immediate: true, ...more });',
    ),
    'a cached result': js(
      'const measure = throttle((e) => e.box(), 100); export const f = (e) => measure(e).width;',
    ),
    'a result that is allowed for': js(
      'const later = debounce(fetch, 100); export const f = (q) => { later(q)?.then(alert); };',
    ),
    'a result that is only returned': js(
      'const later = debounce(fetch, 100); export const f = (q) => later(q);',
    ),
    'a promise of the result': from(
      "pDebounce from 'p-debounce'",
      'const later = pDebounce(fetch, 100); export const f = async (q) => (await later(q)).json();',
    ),
    'a hook that cancels': from(
      "{ useDebounceFn } from 'ahooks'; import 'react'",
      'export function useIt(f) { const { run } = useDebounceFn(f, { wait: 300 }); addEventListener("x", run); }',
    ),
    'an operator': from(
      "{ debounceTime } from 'rxjs'",
      'export const f = (source) => source.pipe(debounceTime(300));',
    ),
  },
};

const rows = Object.entries(SNIPPETS).flatMap(([finding, snippets]) =>
  Object.entries(snippets).map(([title, [extension, code]]) => ({ finding, title, extension, code })),
);
const nameOf = (index) => `case${index}.${rows[index].extension}`;
const found = await findingsByFile(
  projectWith({ ...OWN, ...Object.fromEntries(rows.map(({ code }, index) => [nameOf(index), code])) }),
);

test.each(rows.map((row, index) => ({ ...row, index })))('$finding: $title', ({ finding, index }) => {
  expect(found[nameOf(index)]).toEqual(finding === 'nothing' ? [] : [finding]);
});

describe.each(USE_RULES)('the example of $id', ({ id, example: { file, wrong, right } }) => {
  const rulesOf = async (code) =>
    (await verdictsIn(projectWith({ [file]: code }))).map(({ findings }) => findings.map(({ rule }) => rule));

  test('breaks it as it is, and nothing once mended', async () => {
    expect([await rulesOf(wrong), await rulesOf(right)]).toEqual([[[id]], [[]]]);
  });
});

test("the timeline has the use's own wait and options", async () => {
  const [, code] = js('export const on = (f) => { throttle(f, 250, { leading: false })(); };');
  const [{ findings }] = await verdictsIn(projectWith({ 'a.js': code }));
  const runs = (invocations) => invocations.map(({ at, call }) => `${at}#${call}`).join(' ');
  const { schedule, invocations, mended } = findings[0].witness;
  expect([schedule, runs(invocations), runs(mended)]).toEqual([
    'wait=250 call@0 call@50 call@100',
    '250#1 300#2 350#3',
    '250#3',
  ]);
});

test('a library that is not installed is judged by its record, and only warned of where it would have to be seen', async () => {
  const files = {
    'remade.js': "import { debounce } from 'lodash-es'; export const f = (g) => { debounce(g, 100)(); };",
    'swapped.js': "import { throttle } from 'throttle-debounce'; export const a = throttle(() => {}, 100);",
    'positional.js':
      "import { throttle } from 'throttle-debounce'; export const a = throttle(100, false, () => {});",
    'option.js':
      "import { debounce } from 'es-toolkit'; export const a = debounce(alert, 100, { maxWait: 300 });",
    'method.js': "import _ from 'underscore'; const a = _.debounce(alert, 100); a.flush();",
    'awaited.js': "import d from 'lodash.debounce'; const a = d(fetch, 100); a().then(alert);",
    'old-hook.js':
      "import { useDebouncedCallback } from 'use-debounce'; export function useIt(f) { const [a, stop] = useDebouncedCallback(f, 9); a(); stop(); }",
    'promised.js':
      "import { useDebounceFn } from '@vueuse/core'; const a = useDebounceFn(fetch); a().then(alert);",
  };
  const folder = folderWith(files);
  expect(await findingsByFile(folder)).toEqual({
    'remade.js': ['remade fail'],
    'swapped.js': ['miswired fail'],
    'positional.js': [],
    'option.js': ['ignored-option warn'],
    'method.js': ['miswired fail'],
    'awaited.js': ['awaited fail'],
    'old-hook.js': ['only read: use-debounce is not installed'],
    'promised.js': [],
  });
  expect((await verdictsIn(folder)).every(({ site }) => site.byRecord)).toBe(true);
});

test.each([
  ['in a list', '<Cell v-for="each in all" />', ['shared-wrapper warn']],
  ['twice', '<cell /><cell />', ['shared-wrapper warn']],
  ['once', '<Cell />', ['teardown minor']],
])("a wrapper in Vue's methods, for a component that is placed %s", async (_, markup, findings) => {
  const [, cell] = vue(
    'export default { methods: { go: debounce(function () { this.ask(); }, 100) } };',
    '',
    '<input @input="go" />',
  );
  const folder = projectWith({ 'Cell.vue': cell, 'Table.vue': `<template>${markup}</template>` });
  expect((await findingsByFile(folder))['Cell.vue']).toEqual(findings);
});

test.each([
  ['in a list', 'all.map((each) => <Cell />)', ['shared-wrapper warn']],
  ['twice', '[<Cell />, <Cell />]', ['shared-wrapper warn']],
  ['once', '<Cell />', ['teardown minor']],
  ['by a router', '{ component: Cell }', ['teardown minor']],
])("a module's wrapper, for a class component that is placed %s", async (_, markup, findings) => {
  const folder = projectWith({
    'cell.jsx': `import debounce from 'lodash/debounce.js';
      const later = debounce((self) => self.ask(), 100);
      export class Cell extends Component { render() { return <input onInput={() => later(this)} />; } }`,
    'table.jsx': `import { Cell } from './cell'; export const table = ${markup};`,
  });
  expect((await findingsByFile(folder))['cell.jsx']).toEqual(findings);
});
