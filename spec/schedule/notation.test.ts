import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatSchedule } from './format.js';
import { parseSchedule } from './parse.js';
import { eventAt } from './schedule.js';

const ms = fc.integer({ min: 1, max: 5000 });
const action = { lane: fc.nat(25), arrival: fc.constantFrom('normal', 'first', 'blocked') };
const event = fc.oneof(
  fc.record({
    kind: fc.constant('call'),
    ...action,
    slow: fc.nat(500),
    reaction: fc.constantFrom(undefined, 'recalls', 'cancels', 'flushes', 'throws'),
  }),
  fc.record({ kind: fc.constant('cancel'), ...action, upcomingOnly: fc.boolean() }),
  fc.record({ kind: fc.constant('flush'), ...action }),
  fc.record({
    kind: fc.constant('clock'),
    shift: fc.oneof(
      ms,
      ms.map((value) => -value),
    ),
  }),
);
const settings = fc.record(
  {
    wait: fc.oneof(
      fc.integer({ min: -5, max: 5000 }),
      fc.array(ms, { minLength: 1 }),
      fc.constant('default'),
    ),
    leading: fc.boolean(),
    trailing: fc.boolean(),
    debounceMode: fc.boolean(),
    maxWait: ms,
    limit: fc.integer({ min: 1, max: 9 }),
  },
  { requiredKeys: ['wait'] },
);

test('every schedule prints and parses back', async () => {
  await fc.assert(
    fc.property(settings, fc.array(fc.tuple(fc.nat(200), event), { minLength: 1 }), (chosen, steps) => {
      let at = 0;
      const events = steps.map(([gap, details]) => {
        at += gap;
        return eventAt(details.kind, at, details);
      });
      expect(parseSchedule(formatSchedule({ settings: chosen, events }))).toEqual({
        settings: chosen,
        events,
      });
    }),
    { seed: 1 },
  );
});

test('other spellings print as the usual one', () => {
  expect(formatSchedule(parseSchedule(' noTrailing=true\twait=[100,200] call@0:key=b '))).toBe(
    'wait=100,200 trailing=false call@0:on=b',
  );
});

test.each([
  ['', 'no wait'],
  ['wait=100', 'no events'],
  ['wait=1e3 call@0', 'whole number'],
  ['wait=100 wait=5 call@0', 'repeats'],
  ['wait=100 leading=no call@0', 'true or false'],
  ['wait=100 constructor=1 call@0', 'the options are'],
  ['wait=100 call@10 call@5', 'order of time'],
  ['wait=100 call@', 'whole number'],
  ['wait=100 call@-1', 'from 0 to'],
  ['wait=100 call@0:throws:recalls', 'contradicts'],
  ['wait=100 flush@0:throws', 'flush takes'],
  ['wait=100 clock@0', 'clock needs'],
  ['wait=100 call 0', 'an event such as'],
  [`wait=100 ${'call@0 '.repeat(1001)}`, 'at most 1000 events'],
])('schedule %# is refused', (text, cause) => {
  expect(() => parseSchedule(text)).toThrow(cause);
});
