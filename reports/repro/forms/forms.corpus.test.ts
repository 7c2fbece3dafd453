import { writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from '../../../properties/testing/scratch.js';
import { expectFailures, expectPasses, projectWith, reprosOf, usesPlayer } from '../../testing/repro.js';

const later = (statement) => `clearTimeout(state.id); state.id = setTimeout(() => { ${statement}; }, ms);`;
const hookOf = (module, names, body) => `import { useEffect, useRef${names} } from '${module}';
  export function useDebounce${body.replace('{ @', '{ const state = useRef({}).current; useEffect(() => () => clearTimeout(state.id), []);')}`;

// Each is a sound debounce. With half the wait after a restart, it breaks quiet-period.
const PLAIN = {
  'React value': hookOf(
    'react',
    ', useState',
    `(value, ms) { @ const [shown, show] = useState(value); useEffect(() => { ${later('show(() => value)')} }, [value]); return shown; }`,
  ),
  'React state': hookOf(
    'react',
    ', useState',
    `(first, ms) { @ const [shown, show] = useState(first); return [shown, (next) => { ${later('show(() => next)')} }]; }`,
  ),
  'React effect': hookOf(
    'react',
    '',
    `(effect, ms, deps) { @ useEffect(() => { ${later('effect()')} }, deps); }`,
  ),
  Preact: hookOf('preact/hooks', '', `(fn, ms) { @ return (...args) => { ${later('fn(...args)')} }; }`),
  'Vue ref': `import { customRef } from 'vue';
    export const debouncedRef = (held, ms) => { const state = {}; return customRef((track, trigger) => ({ get: () => (track(), held), set(next) { ${later('held = next; trigger()')} } })); };`,
  'Vue copy': `import { shallowRef, watch } from 'vue';
    export function useDebounce(source, ms) { const state = {}, copy = shallowRef(source.value); watch(source, (next) => { ${later('copy.value = next')} }); return copy; }`,
  'Vue watcher': `import { watch } from 'vue';
    export function watchDebounced(source, callback, ms) { const state = {}; watch(source, (next) => { ${later('callback(next)')} }); }`,
  Solid: `import { createEffect, createSignal } from 'solid-js';
    export function debounced(source, ms) { const state = {}, [shown, show] = createSignal(source()); createEffect(() => { const next = source(); ${later('show(() => next)')} }); return shown; }`,
  'Svelte store': `import { derived } from 'svelte/store';
    export function debounced(store, ms) { const state = {}; return derived(store, (next, set) => { ${later('set(next)')} }); }`,
  gate: `export function debounce(ms) { const state = {}; return () => new Promise((go) => { ${later('go()')} }); }`,
  operator: `import { Observable } from 'rxjs';
    export const debounce = (ms) => (source) => new Observable((out) => { const state = {}; return source.subscribe((next) => { ${later('out.next(next)')} }); });`,
  'Node stream': `import { Transform } from 'node:stream';
    export function debounce(ms) { const state = {}; return new Transform({ objectMode: true, transform(item, _, done) { ${later('this.push(item)')} done(); } }); }`,
  'web stream': `export function debounce(ms) { const state = {}; return new TransformStream({ transform(item, out) { ${later('out.enqueue(item)')} } }); }`,
  decorator: `export const debounce = (ms) => (_, __, descriptor) => { const run = descriptor.value;
    descriptor.value = function (...args) { const state = (this.state ??= {}); ${later('run.apply(this, args)')} }; };`,
  'standard decorator': `export const debounce = (ms) => (run, context) => context.kind === 'method' &&
    function (...args) { const state = (this.state ??= {}); ${later('run.apply(this, args)')} };`,
  'call with a key': `const states = {}; export function debounce(key, fn, ms) { const state = (states[key] ??= {}); ${later('fn()')} }`,
  'wrapper with a key': `export function debounceByKey(fn, ms) { const states = new Map();
    return (key, ...args) => { if (!states.has(key)) states.set(key, {}); const state = states.get(key); ${later('states.delete(key); fn(key, ...args)')} }; }`,
  class: `export class Debouncer { state = {}; constructor(ms) { this.ms = ms; } run(fn) { const { state, ms } = this; ${later('fn()')} } }`,
};

const PLAYED = {
  'Svelte component': `import { onDestroy } from 'svelte';
    export function debounce(fn, ms) { const state = {}; onDestroy(() => clearTimeout(state.id)); return (...args) => { ${later('fn(...args)')} }; }`,
  directive: `export function debounce(node, { callback, delay: ms }) { const state = {}; node.addEventListener('input', (event) => { ${later('callback(event)')} }); }`,
};

const halved = (source) => source.replace('}, ms);', '}, state.id ? ms / 2 : ms);');

async function expectFailureThenPass(broken, sound, rule, isPlayed) {
  const path = projectWith(broken, 'subject.mjs');
  const write = await reprosOf(path);
  const tests = [await write('node'), await write('fake-timers')].map((all) =>
    all.find(({ finding }) => finding.rule === rule),
  );
  expect(tests.map(usesPlayer)).toEqual([isPlayed, isPlayed]);
  await expectFailures(tests);
  writeFileSync(path, sound);
  await expectPasses(tests);
}

test.each(Object.entries({ ...PLAIN, ...PLAYED }))(
  'the test of a %s fails, and passes once it is mended',
  (name, source) => expectFailureThenPass(halved(source), source, 'quiet-period', name in PLAYED),
);

test('so does that of an async iterable', () => {
  const paced = (share) => `export async function* throttle(items, ms) { let free = 0;
    for await (const item of items) if (performance.now() >= free) { free = performance.now() + ms * ${share}; yield item; } }`;
  return expectFailureThenPass(paced(0.5), paced(1), 'spacing', false);
});

test.each(['React value', 'Vue ref'])(
  "the test of a %s gets the helper's framework from a folder that has none",
  async (name) => {
    const path = projectWith(halved(PLAIN[name]), 'subject.mjs');
    const all = await (await reprosOf(path, undefined, folderWith({})))();
    const tests = [all.find(({ finding }) => finding.rule === 'quiet-period')];
    expect(tests.map(usesPlayer)).toEqual([false]);
    await expectFailures(tests);
  },
);
