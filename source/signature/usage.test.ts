import { expect, test } from 'vitest';
import { codeOf, keysReadFromCopy, usageOf } from './usage.js';

const code = (body) => codeOf({ text: `function helper(options) { ${body} }` });

test.each([
  ["if (options.mode === 'first' || 'last' != options.mode) run();", ['first', 'last']],
  ["const { mode: m = 'first' } = options; if (m === 'last') run();", ['first', 'last']],
  ["this.way = options.mode ?? 'first'; switch (this.way) { case 'last': }", ['first', 'last']],
  ["if (['first', 'last'].includes(options.mode)) run();", ['first', 'last']],
  ['const WAYS = { first() {}, last() {} }; WAYS[options.mode]();', ['first', 'last']],
  [
    "const FIRST = 'first', Ways = { LAST: 'last' }; if (options.mode === FIRST || options.mode === Ways.LAST) run();",
    ['first', 'last'],
  ],
  ["if (typeof options.mode === 'string' && options.other === 'first') run();", []],
])('%s offers %j', (body, strings) => {
  expect([...usageOf('mode', code(body)).strings].sort()).toEqual(strings);
});

test.each([
  ['if (!options.it) run();', { isSwitch: true, isNumber: false }],
  ['const { it = !0 } = options;', { isSwitch: true, isNumber: false }],
  ['if (count >= options.it) run();', { isSwitch: false, isNumber: true }],
  ['setTimeout(run, options.it);', { isNumber: true }],
  ['options.it?.(error);', { isOpaque: true }],
  ['run();', { isRead: false }],
])('%s shows %j', (body, usage) => {
  expect(usageOf('it', code(body))).toMatchObject(usage);
});

test('keys are followed through copies of the options', () => {
  const body =
    'this.all = { ...DEFAULTS, ...options }; const { first } = Object.assign({}, this.all); this.all.second; other.third;';
  expect(keysReadFromCopy('options', code(body))).toEqual(['first', 'second']);
});
