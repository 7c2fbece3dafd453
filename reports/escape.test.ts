import { expect, test } from 'vitest';
import { cmdWord } from './escape.js';

test.each([
  [String.raw`.\src\é.ts#a`, String.raw`".\src\é.ts#a"`],
  ['(fn, { wait }) & more', '"(fn, { wait }) & more"'],
  ['say "it\'s"', '"say ""it\'s"""'],
  ['C:\\a b\\', '"C:\\a b\\\\"'],
  ['%PATH%', '""^%"PATH"^%""'],
])('for cmd.exe, %s is written %s', (text, word) => {
  expect(cmdWord(text)).toBe(word);
});
