import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { queryObjects } from 'node:v8';
import { describe, expect, test } from 'vitest';
import { check } from '../../../properties/check/check.js';
import { findingsOf, QUICK, rulesWith } from '../../../properties/testing/results.js';
import { fileWith, fileWithPeers } from '../../../properties/testing/scratch.js';
import { HOOK } from '../../../properties/testing/specimens.js';

const CLEAR = 'clearTimeout(id);';

/** Each is a correct debounce that keeps its timer in `let id;` and restarts it after `CLEAR`. */
const DEBOUNCES = [
  {
    call: 'Vue state hook (value, wait)',
    code: `import { customRef } from 'vue';
      export function debouncedRef(held, ms) { let id; return customRef((track, trigger) => ({
        get() { track(); return held; },
        set(next) { ${CLEAR} id = setTimeout(() => { held = next; trigger(); }, ms); } })); }`,
  },
  {
    call: 'Vue value hook (ref(value), ref(wait))',
    code: `import { readonly, ref, watch } from 'vue';
      export function useDebounce(source, delay) { let id; const copy = ref(source.value);
        watch(source, (next) => { ${CLEAR} id = setTimeout(() => { copy.value = next; }, delay.value); });
        return readonly(copy); }`,
  },
  {
    call: 'Vue state hook (value, wait).settled',
    code: `export function useDebouncedInput(first, ms) { let id; const text = ref(toRaw(first)), settled = ref();
        if (isRef(first)) throw new TypeError('no ref');
        watch(text, (next) => { ${CLEAR} id = setTimeout(() => { settled.value = next; }, ms); });
        return { text, settled }; }`,
  },
  {
    call: 'Vue effect hook (ref(value), fn, wait)',
    code: `import { onScopeDispose, watch } from 'vue';
      export function watchDebounced(source, callback, ms) { let id;
        watch(source, (next, old) => { ${CLEAR} id = setTimeout(() => callback(next, old), ms); });
        onScopeDispose(() => clearTimeout(id)); }`,
  },
  {
    call: 'Vue hook (fn, wait)',
    code: `import { onUnmounted, ref } from '#imports';
      export function useDebounce(fn, ms) { let id; const last = ref(); onUnmounted(() => clearTimeout(id));
        return (...args) => { last.value = args; const held = last.value; ${CLEAR} id = setTimeout(() => fn(...held), ms); }; }`,
  },
  ...['solid-js', 'solid-js-2'].map((release) => ({
    call: 'Solid state hook (value, wait)[0]',
    aliases: { 'solid-js': release },
    name: 'subject.tsx',
    code: `import { createSignal } from 'solid-js';
      export function createDebouncedSignal(first, ms) { let id; const [shown, show] = createSignal(first);
        return [shown, (next) => { ${CLEAR} id = setTimeout(() => show(() => next), ms); }]; }`,
  })),
  {
    call: 'Solid value hook (getter(value), wait)',
    code: `import { createEffect, createSignal, on } from 'solid-js';
      export function debounced(source, ms) { let id; const [shown, show] = createSignal(source());
        createEffect(on(source, (next) => { ${CLEAR} id = setTimeout(() => show(() => next), ms); }));
        return shown; }`,
  },
  ...['svelte', 'svelte-4'].flatMap((svelte) => [
    {
      call: 'Svelte value hook (store(value), wait)',
      aliases: { svelte },
      code: `import { derived } from 'svelte/store';
        export function debounced(store, ms) { let id;
          return derived(store, (next, set) => { ${CLEAR} id = setTimeout(() => set(next), ms); }); }`,
    },
    {
      call: 'Svelte hook (fn, wait)',
      aliases: { svelte },
      code: `import { onDestroy } from 'svelte';
        export function debounce(fn, ms) { let id; onDestroy(() => clearTimeout(id));
          return (...args) => { ${CLEAR} id = setTimeout(() => fn(...args), ms); }; }`,
    },
  ]),
  {
    call: 'Svelte state hook (value, wait)',
    code: `import { writable } from 'svelte/store';
      export function debouncedWritable(first, ms) { let id; const { subscribe, set } = writable(first);
        return { subscribe, set(next) { ${CLEAR} id = setTimeout(() => set(next), ms); } }; }`,
  },
  {
    call: 'Svelte value hook (getter(value), wait).current',
    name: 'subject.svelte.ts',
    code: `export function debounced<T>(read: () => T, ms: number) { let id; let shown: T = $state(read());
        $effect(() => { const next = read(); ${CLEAR} id = setTimeout(() => { shown = next; }, ms); });
        return { get current() { return shown; } }; }`,
  },
  {
    call: 'Svelte state hook new (value, wait).current',
    name: 'subject.svelte.js',
    code: `export class Debounced { #shown = $state(); #set;
        constructor(first, ms) { let id; this.#shown = first;
          this.#set = (next) => { ${CLEAR} id = setTimeout(() => { this.#shown = next; }, ms); }; }
        get current() { return this.#shown; }
        set current(next) { this.#set(next); } }`,
  },
];

describe.each(DEBOUNCES)('$call $aliases', ({ call, code, name, aliases }) => {
  const judge = (text) => check(fileWithPeers(text, name, aliases), QUICK);

  test('is found, and keeps every rule', async () => {
    const result = await judge(code);
    expect(result.target.description).toContain(`debounce, ${call}, `);
    expect(result.results.flatMap(({ findings }) => findings)).toEqual([]);
    expect(rulesWith(result, 'skip')).toEqual(expect.arrayContaining(['rerender', 'strict-mode']));
    expect((await check(fileWithPeers(code, name, aliases), { ...QUICK, as: call })).ok).toBe(true);
  });

  test('fails quiet-period if the timer is not cleared', async () => {
    expect(rulesWith(await judge(code.replace(CLEAR, '')), 'fail')).toEqual(['quiet-period']);
  });

  test('fails isolation if the timer is the module’s', async () => {
    expect(rulesWith(await judge(`let id;\n${code.replace('let id;', '')}`), 'fail')).toEqual(['isolation']);
  });
});

test.each([
  ['Preact', 'preact/hooks', {}],
  ['Preact', 'preact/compat', {}],
  ['Preact', 'react', { react: '', 'react-dom': '' }],
  ['React 17', 'react', { react: 'react-17', 'react-dom': 'react-dom-17' }],
])('on %s, the usual hook from %s keeps every rule', async (framework, from, aliases) => {
  const code = HOOK.replace("'react'", `'${from}'`);
  const result = await check(fileWithPeers(code, 'subject.jsx', aliases), QUICK);
  expect(result.target.description.includes('Preact hook')).toBe(framework === 'Preact');
  expect(result.results.flatMap(({ findings }) => findings)).toEqual([]);
  expect(rulesWith(result, 'pass')).toEqual(expect.arrayContaining(['rerender', 'unmount']));
});

test('a Preact hook whose timer is a local variable breaks rerender', async () => {
  const code = `import { useEffect } from 'preact/hooks';
    export function useDebounce(fn, ms) { let id; useEffect(() => () => clearTimeout(id), []);
      return (...args) => { clearTimeout(id); id = setTimeout(() => fn(...args), ms); }; }`;
  expect(rulesWith(await check(fileWithPeers(code), QUICK), 'fail')).toEqual(['rerender']);
});

test('a composable that is not cleaned up runs after the unmount, on the line that is named', async () => {
  const code = `export function useDebounce<T>(fn: (value: T) => void, ms: number) {
    type Id = ReturnType<typeof setTimeout>;
    let id: Id | undefined = $state();
    return (...args: [T]) => {
      clearTimeout(id);
      id = setTimeout(() => fn(...args), ms);
    };
  }`;
  const result = await check(fileWithPeers(code, 'subject.svelte.ts'), QUICK);
  expect(findingsOf(result, 'unmount')).toMatchObject([{ place: { line: 6 } }]);
});

test("a name is supplied from the project's list of auto-imports", async () => {
  const path = fileWithPeers('export const debounce = (fn, ms) => bounce(fn, ms);');
  writeFileSync(join(dirname(path), 'package.json'), '{}');
  writeFileSync(
    join(dirname(path), 'auto-imports.d.ts'),
    "declare global {\n  const bounce: typeof import('throttle-spec/reference')['debounce']\n}",
  );
  expect((await check(path, QUICK)).ok).toBe(true);
});

test.each([
  ['subject.js', 'const id = ref();', 'npm install vue'],
  ['subject.svelte.js', 'const id = $state({});', 'runes, which need Svelte 5'],
])('without the framework, %s is told what to install', async (name, declaration, message) => {
  const code = `export function useDebounce(fn, ms) { ${declaration} return () => { id.value = setTimeout(fn, ms); }; }`;
  await expect(check(fileWith(code, name), QUICK)).rejects.toThrow(message);
});

test.each([
  ['forgets to trigger', 'trigger(); }, ms', '}, ms', 'trailing-edge'],
  ['ignores its wait', '}, ms); }', '}, 0); }', 'quiet-period'],
])('a custom ref that %s fails', async (_, right, wrong, rule) => {
  const result = await check(fileWithPeers(DEBOUNCES[0].code.replace(right, wrong)), QUICK);
  expect(rulesWith(result, 'fail')).toContain(rule);
});

test("Vue's development build keeps no component of a finished schedule", async () => {
  const path = fileWithPeers(DEBOUNCES.find(({ call }) => call === 'Vue hook (fn, wait)').code);
  const { ReactiveEffect } = await import('vue');
  const { schedules } = await check(path, QUICK);
  expect(schedules).toBeGreaterThan(500);
  expect(queryObjects(ReactiveEffect, { format: 'count' })).toBeLessThan(50);
});
