import { describe, expect, test } from 'vitest';
import { check } from '../../../../properties/check/check.js';
import { QUICK, rulesWith } from '../../../../properties/testing/results.js';
import { fileWith, folderWith } from '../../../../properties/testing/scratch.js';

const SLEEP = 'const sleep = (ms) => new Promise((wake) => setTimeout(wake, ms));\n';
const NO_CLEAR = ['clearTimeout(id);', '', 'quiet-period'];
const SHARED = [/^([\s\S]*)let id;/, 'let id; $1', 'isolation'];

/** A description, correct code, and wrong edits with the rule that each must fail. */
const FORMS = [
  [
    'debounce, gate (wait)',
    'export function debounce(ms) { let id; return () => { clearTimeout(id); return new Promise((go) => { id = setTimeout(go, ms); }); }; }',
    [NO_CLEAR, SHARED],
  ],
  [
    'queue, gate new (wait).turn',
    `${SLEEP}export class Throttle { tail = Promise.resolve(); constructor(ms) { this.ms = ms; }
      turn() { const mine = this.tail; this.tail = mine.then(() => sleep(this.ms)); return mine; } }`,
    [['mine.then(() => sleep(this.ms))', 'sleep(this.ms)', 'spacing']],
  ],
  [
    'leading-only throttle, gate (wait)',
    'export function throttle(ms) { let last = -Infinity; return () => { const now = performance.now(); if (now - last < ms) return false; last = now; return true; }; }',
    [['return false; last = now;', '{ last = now; return false; } last = now;', 'leading-edge']],
  ],
  [
    'leading-only throttle, iterable (source, wait)',
    'export async function* throttle(items, ms) { let free = 0; for await (const item of items) { if (performance.now() < free) continue; free = performance.now() + ms; yield item; } }',
    [
      ['continue;', '{ free = performance.now() + ms; continue; }', 'leading-edge'],
      ['free = performance.now() + ms;', 'free = (free || performance.now()) + ms;', 'spacing'],
      ['yield item;', 'yield item; yield item;', 'causality'],
    ],
  ],
  [
    'queue, iterable (wait)(source)',
    `${SLEEP}export const throttle = (ms) => async function* (items) { for await (const item of items) { yield item; await sleep(ms); } };`,
    [],
  ],
  [
    'debounce, stream (wait)',
    `import { Transform } from 'node:stream';
    export function debounce(ms) { let id; return new Transform({ objectMode: true, transform(item, _, done) { clearTimeout(id); id = setTimeout(() => this.push(item), ms); done(); } }); }`,
    [NO_CLEAR, SHARED],
  ],
  [
    'debounce, stream (wait)',
    'export function debounce(ms) { let id; return new TransformStream({ transform(item, out) { clearTimeout(id); id = setTimeout(() => out.enqueue(item), ms); }, flush: () => clearTimeout(id) }); }',
    [NO_CLEAR],
  ],
  [
    'debounce, decorator,',
    'export function debounce(_, __, descriptor) { const ids = new WeakMap(), run = descriptor.value; descriptor.value = function (...args) { clearTimeout(ids.get(this)); ids.set(this, setTimeout(() => run.apply(this, args), 200)); }; }',
    [
      ['clearTimeout(ids.get(this));', '', 'quiet-period'],
      [/\(this\)\); ids.set\(this/, '(run)); ids.set(run', 'isolation'],
    ],
  ],
  [
    'debounce, directive (element, { value: fn, arg: wait })',
    `export const vDebounce = { mounted(el, binding) { let id; el.stop = () => { clearTimeout(id) };
      el.addEventListener('click', (event) => { clearTimeout(id); id = setTimeout(() => binding.value(event), Number(binding.arg)); }); },
      unmounted: (el) => el.stop() };`,
    [NO_CLEAR, SHARED],
  ],
  [
    'debounce, directive (element, { value: { fn, delay } })',
    `export default { inserted(el, { value: { fn, delay } }) { let id; el.stop = () => { clearTimeout(id) };
      el.onclick = () => { clearTimeout(id); id = setTimeout(() => fn(), delay); }; }, unbind: (el) => el.stop() };`,
    [['clearTimeout(id);', '', 'spacing']],
  ],
  [
    'debounce, directive (element, { callback, delay })',
    `export function debounce(node, { callback, delay }) { let id;
      node.addEventListener('input', (event) => { clearTimeout(id); id = setTimeout(() => callback(event), delay); });
      return { destroy: () => clearTimeout(id) }; }`,
    [NO_CLEAR],
  ],
  [
    'debounce, (fn), ',
    `export function debounce(fn) { let isQueued, last; return function (...args) { last = [this, args]; if (isQueued) return; isQueued = true;
      queueMicrotask(() => { isQueued = false; fn.apply(...last); }); }; }`,
    [
      ['isQueued = true;', '', 'causality'],
      ['isQueued = false;', '', 'trailing-edge'],
      [
        'last = [this, args]; if (isQueued) return;',
        'if (isQueued) return; last = [this, args];',
        'trailing-edge',
      ],
      [/^(.*)let isQueued, last;/, 'let isQueued, last; $1', 'isolation'],
    ],
  ],
  [
    'debounce, new ()._(fn, wait)',
    'export class Debouncer { _(fn, ms) { let id; return function (...args) { clearTimeout(id); id = setTimeout(() => fn.apply(this, args), ms); }; } }',
    [NO_CLEAR],
  ],
  [
    'debounce, (fn, wait, window)',
    'export function debounce(fn, ms, context = window) { let id; return function (...args) { context.clearTimeout(id); id = context.setTimeout(() => fn.apply(this, args), ms); }; }',
    [['context.clearTimeout(id);', '', 'quiet-period']],
  ],
];

describe.each(FORMS)('%s', (description, code, edits) => {
  test('is found, and keeps every rule', async () => {
    const result = await check(fileWith(code), QUICK);
    expect(result.target.description).toContain(description);
    expect(result.results.flatMap(({ findings }) => findings)).toEqual([]);
  });

  test.each(edits)('with %s made into "%s", fails %s', async (right, wrong, rule) => {
    expect(rulesWith(await check(fileWith(code.replace(right, wrong)), QUICK), 'fail')).toEqual([rule]);
  });
});

test('a function that only sleeps is not taken for a gate', async () => {
  await expect(check(fileWith(`${SLEEP}export const throttle = (ms) => sleep(ms);`), QUICK)).rejects.toThrow(
    'Cannot tell how to call',
  );
});

test('each host resolves its own condition', async () => {
  const folder = folderWith({
    'package.json': '{ "imports": { "#clear": { "browser": "./page.js", "default": "./server.js" } } }',
    'page.js': 'export const clear = (id) => clearTimeout(id);',
    'server.js': 'export const clear = () => {};',
    'debounce.js':
      "import { clear } from '#clear'; export function debounce(fn, ms) { let id; return (...args) => { clear(id); id = setTimeout(() => fn(...args), ms); }; }",
  });
  const isOk = async (host) => (await check(`${folder}/debounce.js`, { ...QUICK, host })).ok;
  expect([await isOk('browser'), await isOk('node')]).toEqual([true, false]);
});
