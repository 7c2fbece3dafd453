import { expect, test } from 'vitest';
import { conditionOf, conditionOfEvent } from '../../spec/schedule/conditions.js';
import { formatSchedule } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { budgetFor } from './budget.js';
import { search } from './search.js';
import { shrink } from './shrink.js';
import { spaceOf } from './space.js';

const MODE = { options: {}, kind: 'throttle', leading: true, trailing: true };

function visited(options) {
  const schedules = [];
  search(spaceOf([MODE], ['cancel', 'flush'], {}), budgetFor(options), (schedule) =>
    schedules.push(schedule),
  );
  return schedules;
}

test('the stated bounds are enumerated in full', () => {
  const plain = visited({ runs: 0 }).filter((schedule) => !conditionOf(schedule));
  const distinct = (keep) => new Set(plain.filter(keep).map(formatSchedule)).size;
  expect(distinct(({ events }) => events.every(({ kind }) => kind === 'call'))).toBe(
    1 + 7 + 7 ** 2 + 7 ** 3 + 7 ** 4,
  );
  expect(distinct(({ events }) => events.length <= 4)).toBe(
    3 + 3 ** 2 * 7 + 3 ** 3 * 7 ** 2 + 3 ** 4 * 7 ** 3,
  );
});

test('every schedule has at most one condition, and survives its text form', () => {
  const schedules = visited({ runs: 2000 }).slice(-3000);
  for (const schedule of schedules) {
    expect(
      new Set(schedule.events.flatMap((event) => conditionOfEvent(event) ?? [])).size,
    ).toBeLessThanOrEqual(1);
    expect(parseSchedule(formatSchedule(schedule))).toEqual(schedule);
  }
  expect(new Set(schedules.map(conditionOf)).size).toBeGreaterThanOrEqual(5);
});

test('the seed decides the generated schedules', () => {
  const last = (seed) => formatSchedule(visited({ runs: 10, seed }).at(-1));
  expect(last(1)).toBe(last(1));
  expect(last(1)).not.toBe(last(2));
});

test('shrinking removes events and conditions, and rounds the wait and the times', () => {
  const start = parseSchedule('wait=250 call@13:throws call@77 flush@333 call@401 cancel@977');
  const shows = ({ settings, events }) =>
    events.some(({ kind, at }) => kind === 'flush' && at > settings.wait);
  expect(formatSchedule(shrink(start, shows))).toBe('wait=100 flush@110');
});
