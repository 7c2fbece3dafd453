import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatSchedule } from './format.js';
import { parseSchedule } from './parse.js';

test('any own value survives the notation, in characters that a shell leaves alone', () => {
  const values = fc.oneof(
    fc.boolean(),
    fc.nat(1e6),
    fc.string({ unit: 'grapheme' }),
    fc.constantFrom('true', '5', 'a@b:c'),
  );
  const { events } = parseSchedule('wait=1 call@0');
  const survives = (value) => {
    const text = formatSchedule({ settings: { wait: 100, own: { mode: value } }, events });
    expect(text).toMatch(/^wait=100 own\.mode=[\w.'%~-]+ call@0$/);
    expect(parseSchedule(text).settings.own).toEqual({ mode: value });
  };
  fc.assert(fc.property(values, survives), { seed: 1 });
});

test('a value that is none is refused', () => {
  expect(() => parseSchedule("wait=100 own.mode='%' call@0")).toThrow('expected true, false, a number');
});

test('wrapper b may have own options', () => {
  const text = 'wait=100 b.wait=100 b.own.atStart=true call@0';
  expect(formatSchedule(parseSchedule(text))).toBe(text);
});
