import { expect, test } from 'vitest';
import { formatConvention, parseConvention } from './notation.js';

test.each([
  'Vue value hook (ref(value), getter(wait))',
  'Svelte value hook new (store(value), wait).current',
  'gate new (wait).turn',
  'gate each (key, wait)',
  'directive (element, { value: [fn, "click", wait] })',
  'directive (element, { value: { fn, delay } })',
  'decorator',
  '(fn, limit, seconds)',
  '(wait, noTrailing = false, fn)',
  '(fn, wait, { leading, before: trailing, strict: boolean }!)',
  '({ limit, interval })(fn)',
  '(fn, wait, _, 5, "a", boolean.late)',
  '(fn, wait)[0]',
  'new (fn, { delay }).run',
  'new ().wrap(fn, wait)',
  'new (wait).run each (fn)',
  'each (key, fn, wait, args)',
  'standard decorator (wait)',
  'value hook (value, wait)[0]',
])('%s is read as it is written', (text) => {
  expect(formatConvention(parseConvention(text))).toBe(text);
});

test.each([
  ['', 'no list of arguments'],
  ['(fn, wait', 'not written like a call'],
  ['(fn, soon)', '"soon" is none of'],
  ['gadget (fn)', '"gadget" is none of'],
  ['(fn) + 1', 'no list of arguments'],
])('"%s" is refused', (text, cause) => {
  expect(() => parseConvention(text)).toThrow(cause);
});
