import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { conditionOf, conditionsOf } from '../../spec/schedule/conditions.js';
import { formatSchedule } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { hasForm } from '../../spec/schedule/schedule.js';
import { budgetFor } from './budget.js';
import { search } from './search.js';
import { shrink } from './shrink.js';
import { edgeGaps, spaceOf } from './space.js';

const MODE = { options: {}, kind: 'throttle', leading: true, trailing: true };

function visited(options) {
  const schedules = [];
  search(spaceOf([MODE], ['cancel', 'flush'], {}), budgetFor(options), (schedule) =>
    schedules.push(schedule),
  );
  return schedules;
}

test('the stated bounds are enumerated in full', () => {
  const gaps = edgeGaps(100);
  const isOnGaps = ({ settings, events }) =>
    settings.wait === 100 &&
    events.every(
      (event, index) =>
        !hasForm(event) && event.kind !== 'collect' && gaps.includes(event.at - (events[index - 1]?.at ?? 0)),
    );
  const plain = visited({ runs: 0 }).filter(
    (schedule) => !conditionOf(schedule) && schedule.events.length <= 5 && isOnGaps(schedule),
  );
  const distinct = (keep) => new Set(plain.filter(keep).map(formatSchedule)).size;
  expect(distinct(({ events }) => events.every(({ kind }) => kind === 'call'))).toBe(
    1 + 7 + 7 ** 2 + 7 ** 3 + 7 ** 4,
  );
  expect(distinct(({ events }) => events.length <= 4)).toBe(
    3 + 3 ** 2 * 7 + 3 ** 3 * 7 ** 2 + 3 ** 3 * 7 ** 3,
  );
});

test('every schedule has at most two conditions, and survives its text form', () => {
  const schedules = [];
  const features = ['leading', 'cancel', 'flush', 'signal', 'render'];
  const modes = [MODE, { ...MODE, options: { leading: false }, leading: false }];
  search(
    spaceOf(modes, features, { isAsync: true }),
    budgetFor({ runs: 2000, bounds: { calls: 1, events: 1, conditions: 2 } }),
    (each) => schedules.push(each),
  );
  const texts = schedules.map(formatSchedule);
  expect(texts.filter((text, index) => !isDeepStrictEqual(parseSchedule(text), schedules[index]))).toEqual(
    [],
  );
  expect(new Set(schedules.map((schedule) => conditionsOf(schedule).length))).toEqual(new Set([0, 1, 2]));
  expect(new Set(schedules.flatMap(conditionsOf)).size).toBe(16);
  expect(texts.filter((text) => /(unmount|end)@\d+ /.test(text))).toEqual([]);
});

test('the seed decides the generated schedules', () => {
  const last = (seed) => formatSchedule(visited({ runs: 10, seed, bounds: { isBrief: true } }).at(-1));
  expect(last(1)).toBe(last(1));
  expect(last(1)).not.toBe(last(2));
});

test('shrinking removes events and conditions, and rounds the wait and the times', () => {
  const start = parseSchedule('wait=250 call@13:throws call@77 flush@333 call@401 cancel@977');
  const shows = ({ settings, events }) =>
    events.some(({ kind, at }) => kind === 'flush' && at > settings.wait);
  expect(formatSchedule(shrink(start, shows))).toBe('wait=100 flush@110');
});

test('a slow callback is told as a blocked loop, in which the next event comes when the callback has ended', () => {
  const start = parseSchedule('wait=100 call@0:slow=150 call@10');
  const shows = ({ events: [first, second] }) =>
    first.slow === 150 ? second?.at === 10 : second?.arrival === 'blocked' && second.at === 150;
  expect(formatSchedule(shrink(start, shows))).toBe('wait=100 call@0 call@150:blocked');
});

test('a result that is known to be the smallest is not tried again', () => {
  const ends = new Set();
  const trialsFor = (text) => {
    let trials = 0;
    const shows = ({ events }) => ++trials > 0 && events.length > 1;
    expect(formatSchedule(shrink(parseSchedule(text), shows, false, ends))).toBe('wait=100 call@0 call@10');
    return trials;
  };
  expect(trialsFor('wait=100 call@0 call@10')).toBeGreaterThan(0);
  expect(trialsFor('wait=100 call@0 call@10')).toBe(0);
});

test('a long stream is shrunk to the calls that it needs', () => {
  const shrunk = shrink(
    parseSchedule('wait=100 call@0:times=600:every=20'),
    ({ events }) => events.length > 256,
  );
  expect(formatSchedule(shrunk)).toBe('wait=100 call@0:times=257:every=20');
});

/** How many are generated, if something new shows at each of the given ones of those with no condition. */
function generated(options, newsAt = [], modes = [MODE]) {
  const budget = budgetFor({ ...options, bounds: { calls: 1, events: 1, conditions: 1, isBrief: true } });
  let asked = -1;
  const learnt = () => {
    asked++;
    return newsAt.filter((at) => at <= asked).length;
  };
  return search(spaceOf(modes, [], {}), budget, () => undefined, learnt);
}

test('the default search stops generating once nothing new shows, and later with many option sets', () => {
  const modes = Array.from({ length: 12 }, (_, index) => ({
    ...MODE,
    options: { own: { [`o${index}`]: true } },
  }));
  expect(generated({})).toBe(2000);
  expect(generated({}, [], modes)).toBe(2 * 12 * 250);
});

test('two wrappers meet each condition without any generated schedule', () => {
  const texts = visited({ runs: 0 }).map(formatSchedule);
  expect(texts).toContain('wait=100 call@0:throws call@0:on=b:throws');
  expect(texts).toContain('wait=100 call@0 call@120:on=b:blocked');
});

test('something new makes it go on, though never past its budget', () => {
  expect(generated({}, [900])).toBe(4500 + 1000);
  expect(generated({}, [900, 4000])).toBe(10_000 + 1000);
});

test('a number of runs, or a thorough search, is played in full', () => {
  expect(generated({ runs: 5001 })).toBe(5001);
  expect(budgetFor({ thorough: true }).mayStopEarly).toBe(false);
});
