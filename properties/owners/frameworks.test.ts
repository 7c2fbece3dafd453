import { expect, test } from 'vitest';
import { folderWith } from '../testing/scratch.js';
import { findingsByFile, projectWith, verdictsIn } from '../uses/testing/judged.js';

// The same search box in each kind of owner. It shows whichever reply comes last, unless it is mended.

const LODASH = "import debounce from 'lodash/debounce.js'; import { find } from './api.js';";
const search = (text, show, isMended) =>
  `const mine = ++newest; const rows = await find(${text}); if (${isMended ? 'mine === newest' : 'mine'}) ${show};`;

const OWNERS = {
  'factory.js': (m) => `${LODASH} export function create(view) { let newest = 0;
    return { onType: debounce(async (text) => { ${search('text', 'view.rows = rows', m)} }, 300) }; }`,
  'class.ts': (m) => `${LODASH} let newest = 0; export class Finder { rows: string[] = [];
    private later = debounce(async (text: string) => { ${search('text', 'this.rows = rows', m)} }, 300);
    onType(text: string) { this.later(text); } }`,
  'script.html': (m) => `<script>let timer, newest = 0; const box = document.querySelector('input');
    box.addEventListener('input', () => { clearTimeout(timer);
      timer = setTimeout(async () => { ${search('box.value', 'list.textContent = rows', m)} }, 300); });</script>`,
  'React.jsx': (m) => `${LODASH} import { useEffect, useState } from 'react'; let newest = 0;
    export function Box() { const [text, setText] = useState(''); const [, setRows] = useState([]);
      useEffect(() => { const timer = setTimeout(async () => { ${search('text', 'setRows(rows)', m)} }, 300); return () => clearTimeout(timer); }, [text]);
      return <input value={text} onChange={(event) => setText(event.target.value)} />; }`,
  'ValueHook.tsx': (
    m,
  ) => `import { find } from './api.js'; import { useEffect, useState } from 'react'; import { useDebounce } from 'use-debounce'; let newest = 0;
    export function Box() { const [text, setText] = useState(''); const [found, setFound] = useState([]); const [query] = useDebounce(text, 300);
      useEffect(() => { (async () => { ${search('query', 'setFound(rows)', m)} })(); }, [query]);
      return <Field onChange={setText} rows={found} />; }`,
  'ReactClass.jsx': (m) => `${LODASH} import { Component } from 'react'; let newest = 0;
    export class Box extends Component { later = debounce(async (text) => { ${search('text', 'this.setState({ rows })', m)} }, 300);
      componentWillUnmount() { this.later.cancel(); }
      render() { return <input onChange={(event) => this.later(event.target.value)} />; } }`,
  'Preact.jsx': (m) => `${LODASH} import { useEffect, useMemo, useState } from 'preact/hooks'; let newest = 0;
    export function Box() { const [found, setFound] = useState([]);
      const later = useMemo(() => debounce(async (text) => { ${search('text', 'setFound(rows)', m)} }, 300), []);
      useEffect(() => later.cancel, []);
      return <input onInput={(event) => later(event.currentTarget.value)} />; }`,
  'PreactWithReactHook.jsx': (
    m,
  ) => `import { find } from './api.js'; import { useState } from 'preact/hooks'; import { useDebouncedCallback } from 'use-debounce'; let newest = 0;
    export function Box() { const [found, setFound] = useState([]);
      const later = useDebouncedCallback(async (text) => { ${search('text', 'setFound(rows)', m)} }, 300);
      return <input onInput={(event) => later(event.target.value)} />; }`,
  'signals.ts': (m) => `${LODASH} import { signal } from '@angular/core'; let newest = 0;
    export class Box { rows = signal([]); isLoading = signal(false);
      onType = debounce(async (text) => { ${search('text', 'this.rows.set(rows)', m)} this.isLoading.set(false); }, 300); }`,
  'Vue.vue': (
    m,
  ) => `<template><Card><template #body><input v-if="!busy" v-model="text" @input="later" /></template></Card></template>
    <script setup lang="ts">${LODASH} import { onUnmounted, ref } from 'vue'; import type { Props } from './types';
    defineProps<Props>(); let newest = 0; const [text, found] = [ref(''), ref([])];
    const later = debounce(async () => { ${search('text.value', 'found.value = rows', m)} }, 300); onUnmounted(later.cancel);</script>`,
  'useVue.js': (
    m,
  ) => `import { find } from './api.js'; import { ref, watch } from 'vue'; import { refDebounced } from '@vueuse/core'; let newest = 0;
    export function useSearch() { const text = ref(''); const found = ref([]); const query = refDebounced(text, 300);
      watch(query, async () => { ${search('query.value', 'found.value = rows', m)} }); return { text }; }`,
  'vue-2/Options.vue': (m) => `<template><input v-model="text" /></template><script>${LODASH} let newest = 0;
    export default { data: () => ({ text: '', rows: [] }), watch: { text() { this.later(); } },
      created() { this.later = debounce(async () => { ${search('this.text', 'this.rows = rows', m)} }, 300); },
      beforeDestroy() { this.later.cancel(); } };</script>`,
  'vue-2/Decorated.vue': (m) => `<template><v-field @change="ask" /></template><script lang="ts">
    import { Component, Prop, Vue } from 'vue-property-decorator'; import { Debounce } from 'vue-debounce-decorator';
    import { find } from './api.js'; let newest = 0;
    @Component export default class App extends Vue { @Prop() declare readonly size: number; rows = [];
      @Debounce(300) async ask(text: string) { ${search('text', 'this.rows = rows', m)} } }</script>`,
  'Svelte.svelte': (
    m,
  ) => `<script lang="ts">${LODASH} let newest = 0; let text: string = $state(''); let found = $state([]);
    const later = debounce(async (query) => { ${search('query', 'found = rows', m)} }, 300);
    $effect(() => { later(text); return later.cancel; });</script><input bind:value={text} />`,
  'Solid.jsx': (m) => `${LODASH} import { createSignal, onCleanup, Show } from 'solid-js'; let newest = 0;
    export function Box(props) { const [found, setFound] = createSignal([]);
      const later = debounce(async (text) => { ${search('text', 'setFound(rows)', m)} }, 300); onCleanup(later.cancel);
      return <Show when={props.open}><input onInput={(event) => later(event.target.value)} /></Show>; }`,
  'lit.ts': (
    m,
  ) => `${LODASH} import { html, LitElement } from 'lit'; import { state } from 'lit/decorators.js'; let newest = 0;
    export class Box extends LitElement { @state() rows = [];
      private later = debounce(async (text) => { ${search('text', 'this.rows = rows', m)} }, 300);
      private typed(event) { this.later(event.target.value); }
      disconnectedCallback() { super.disconnectedCallback(); this.later.cancel(); }
      render() { return html\`<input @input=\${this.typed}>\`; } }`,
  'angular.ts': (
    m,
  ) => `import { Component } from '@angular/core'; import { debounceTime, mergeMap, Subject, switchMap } from 'rxjs';
    @Component({ template: '<input (input)="typed.next($event.target.value)">' })
    export class Box { rows = []; private typed = new Subject<string>(); constructor(private http: HttpClient) {}
      ngOnInit() { this.typed.pipe(debounceTime(300), ${m ? 'switchMap' : 'mergeMap'}((text) => this.http.get('/towns?q=' + text)))
        .subscribe((rows) => { this.rows = rows; }); } }`,
};

const VUE_2 = {
  'vue-2/Page.vue': '<template><Decorated /></template>',
  'vue-2/package.json': '{ "dependencies": { "vue": "^2.7.0" } }',
};
const verdictsOf = async (isMended) =>
  verdictsIn(
    projectWith({
      ...VUE_2,
      ...Object.fromEntries(Object.entries(OWNERS).map(([name, write]) => [name, write(isMended)])),
    }),
  );
const [broken, mended] = [await verdictsOf(false), await verdictsOf(true)];

test.each(Object.keys(OWNERS))(
  '%s is run, and its older reply is seen to stay until it is mended',
  (name) => {
    const outcomeIn = (verdicts) =>
      verdicts
        .filter(({ site }) => site.place.file.endsWith(`/${name}`))
        .map(({ site, findings }) => [
          site.notRun ?? site.reason ?? site.evidence,
          ...findings.filter(({ minor }) => !minor).map(({ rule }) => rule),
        ]);
    expect([outcomeIn(broken), outcomeIn(mended)]).toEqual([[['run', 'out-of-order']], [['run']]]);
  },
);

const IN_RENDER = `import { useState } from 'react'; import debounce from 'lodash/debounce.js';
export function Box({ send }) { const [text, setText] = useState(''); const later = debounce(send, 300);
  return <input value={text} onChange={(event) => { setText(event.target.value); later(event.target.value); }} />; }`;

test.each([
  ['a mere dependency', {}, ['remade fail']],
  [
    'Babel',
    { 'babel.config.js': "module.exports = { plugins: ['babel-plugin-react-compiler'] };" },
    ['teardown minor'],
  ],
  ['Expo', { 'app.json': '{ "expo": { "experiments": { "reactCompiler": true } } }' }, ['teardown minor']],
])('React Compiler keeps a wrapper only where it is switched on: %s', async (_, files, findings) => {
  const manifest = '{ "dependencies": { "babel-plugin-react-compiler": "1" } }';
  const found = await findingsByFile(
    projectWith({ 'package.json': manifest, 'Box.jsx': IN_RENDER, ...files }),
  );
  expect(found['Box.jsx']).toEqual(findings);
});

test('without its framework, a use is only read, and says why', async () => {
  const [{ site, findings }] = await verdictsIn(folderWith({ 'Box.jsx': IN_RENDER }));
  expect([site.evidence, site.notRun, findings]).toEqual(['read', 'react is not installed', []]);
});

test('what an owner imports is never loaded, and its own start-up code meets only stubs', async () => {
  const found = await findingsByFile(
    projectWith({
      'start.js': 'globalThis.wasStarted = true;',
      'a.js': `import './start.js'; import { writeFileSync } from 'node:fs'; import debounce from 'lodash/debounce.js';
        writeFileSync('/no/such/folder/file', ''); globalThis.wasStarted = true; export const later = debounce(alert, 100);`,
    }),
  );
  expect([found['a.js'], globalThis.wasStarted]).toEqual([[], undefined]);
});

test('a use behind state that no event sets is reached by force, and so cannot fail', async () => {
  const code = IN_RENDER.replace(
    'return <input',
    'const [isOpen] = useState(false); return isOpen && <input',
  );
  const [{ site, findings }] = await verdictsIn(projectWith({ 'Box.jsx': code }));
  expect([site.evidence, findings.map(({ rule, status }) => `${rule} ${status}`)]).toEqual([
    'forced',
    ['remade warn'],
  ]);
});

test('a use that takes several events to reach gets only those that it needs', async () => {
  const code = `import debounce from 'lodash/debounce.js'; let [isOpen, isUnlocked] = [false, false];
    export function unlock() { isUnlocked = true; } export function idle() {} export function open() { isOpen = isUnlocked; }
    export function onInput(text) { if (isOpen) debounce(alert, 100)(text); }`;
  const [{ site, findings }] = await verdictsIn(projectWith({ 'a.js': code }));
  expect([site.evidence, findings[0].witness.timelines[0].moments[0].text]).toEqual([
    'run',
    'beforehand: call unlock; call open',
  ]);
});

test.each([
  [
    'a toast',
    'let timer; export function toast() { show(); clearTimeout(timer); timer = setTimeout(() => { shown = false; }, 3000); }',
    0,
  ],
  [
    'a time-out',
    'export function load() { const stop = new AbortController(); const timer = setTimeout(() => stop.abort(), 5000); fetch("/").finally(() => clearTimeout(timer)); }',
    0,
  ],
  [
    'a poll',
    'let timer; export function poll() { clearTimeout(timer); load(); timer = setTimeout(poll, 1000); }',
    0,
  ],
  [
    'a countdown',
    "import { useEffect, useState } from 'react'; export function Clock() { const [n, setN] = useState(0); useEffect(() => { const timer = setTimeout(() => setN(n + 1), 1000); return () => clearTimeout(timer); }, [n]); return <p />; }",
    0,
  ],
  [
    'a clear and a set',
    'let timer; export function on(v) { clearTimeout(timer); timer = setTimeout(() => draw(v), 100); }',
    1,
  ],
  [
    'a gate on a timestamp',
    'let last = 0; export function onScroll() { if (Date.now() - last < 100) return; last = Date.now(); draw(); }',
    1,
  ],
  [
    'a gate on a flag',
    'let busy; export function onScroll() { if (busy) return; busy = true; draw(); setTimeout(() => { busy = false; }, 100); }',
    1,
  ],
  [
    'a gate on a frame',
    'let frame; export function onScroll() { if (frame) return; frame = requestAnimationFrame(() => { frame = 0; draw(); }); }',
    1,
  ],
])('inline timers: %s', async (_, code, count) => {
  const verdicts = await verdictsIn(projectWith({ 'a.jsx': code }));
  expect(verdicts.map(({ site, findings }) => [site.evidence, findings])).toEqual(
    Array(count).fill(['run', []]),
  );
});
