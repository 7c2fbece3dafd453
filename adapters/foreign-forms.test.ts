import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../properties/check/check.js';
import { QUICK } from '../properties/testing/results.js';
import { fileWith } from '../properties/testing/scratch.js';

const RESTART = 'clearTimeout(timers.get(key)); timers.set(key, setTimeout(go, ms));';
const TIMERS = `const timers = new Map();\nconst restart = (key, go, ms) => { ${RESTART} };\n`;

/** The message for a helper, and the path of the adapter in it, saved as it is printed. */
async function refusalOf(path) {
  const { message } = await check(path, QUICK).catch((error) => error);
  const adapter = message.slice(message.indexOf('import {')).replace('from "./', `from "${process.cwd()}/`);
  return { message, adapter: fileWith(adapter, 'debounce.adapter.js') };
}

test.each([
  [
    'a Redux middleware',
    'export const debounce = () => (next) => (action) => action.meta ? restart(action.type, () => next(action), action.meta.debounce) : next(action);',
  ],
  [
    'a Redux middleware',
    'export function debounce(ms) { return function (store) { return function (next) { return function (action) { restart(action.type, () => next(action), ms); }; }; }; }',
  ],
  ['an HTTP middleware', 'export const debounce = (ms) => (req, res, next) => restart(req.ip, next, ms);'],
  [
    'an operator for a stream library other than RxJS',
    'function debounce(obs, ms) { return { subscribe: (listener) => obs.subscribe((value) => restart(obs, () => listener(value), ms)) }; }',
  ],
  [
    'a stream of bytes',
    `import { Transform } from 'node:stream';
    export class Debounce extends Transform { constructor(ms) { super(); this.ms = ms; } _transform(chunk, _, done) { restart(this, () => this.push(chunk), this.ms); done(); } }`,
  ],
])('%s is refused by name, with an adapter that works as it is printed', async (name, code) => {
  const { message, adapter } = await refusalOf(`${fileWith(TIMERS + code)}#${/\b[dD]ebounce\b/.exec(code)}`);
  expect(message.split('\n')[0]).toContain(` is ${name}, which needs an adapter`);
  expect(message).not.toContain('--as');
  expect((await check(adapter, QUICK)).target.description).toContain('trailing-only debounce');
});

test('an Angular directive is refused before Angular is needed, and its adapter works once that is there', async () => {
  const path = fileWith(
    `import { Directive, EventEmitter, HostListener, Input, Output } from '@angular/core';
    @Directive({ selector: '[calm]' })
    export class DebounceDirective {
      @Input() delay = 300;
      @Output() calm = new EventEmitter();
      id;
      @HostListener('click', ['$event']) onClick(event) { clearTimeout(this.id); this.id = setTimeout(() => this.calm.emit(event), this.delay); }
    }`,
    'subject.ts',
  );
  const { message, adapter } = await refusalOf(path);
  expect(message).toContain('is an Angular directive');
  const angular = join(dirname(path), 'node_modules/@angular/core');
  mkdirSync(angular, { recursive: true });
  writeFileSync(
    join(angular, 'index.js'),
    `const mark = () => () => {};
    export { mark as Directive, mark as Input, mark as Output, mark as HostListener };
    export class EventEmitter { subscribe(listener) { this.emit = listener; } }`,
  );
  expect((await check(adapter, QUICK)).ok).toBe(true);
});

test('where the form has no name, the call that failed is not advised, and the adapter reaches a helper in a page', async () => {
  const page = `<script>function debounce(fn, minutes) { let id; return (...args) => { clearTimeout(id); id = setTimeout(() => fn(...args), minutes * 60000); }; }</script>`;
  const { message, adapter } = await refusalOf(fileWith(page, 'page.html'));
  expect(message).not.toContain('--as "');
  await expect(check(adapter, QUICK)).rejects.toThrow('did not run its callback');
});

test('a file whose own name has a # is not read as an address', async () => {
  const code = "export { debounce } from 'throttle-spec/reference';";
  expect((await check(fileWith(code, 'debounce#1.mjs'), QUICK)).ok).toBe(true);
});
