import { expect, test } from 'vitest';
import { fileWith } from '../../properties/testing/scratch.js';
import { withSubject } from '../../properties/with-subject.js';
import { parseSchedule } from '../../spec/schedule/parse.js';

test("the count of a wrapper's state does not reach Node's modules through the bundle", async () => {
  const path = fileWith(`export function debounce(fn, wait) {
    let timer;
    return (...args) => { clearTimeout(timer); timer = setTimeout(() => fn(...args), wait); };
  }`);
  const schedule = parseSchedule('wait=100 call@0:times=50:every=1000 collect@60000');
  const { stateSizes } = await withSubject(path, {}, (subject) => subject.play(schedule));
  expect(stateSizes[0].entries).toBeLessThan(200);
});

test('state that a wrapper keeps on its callback is counted', async () => {
  const path = fileWith(`export function debounce(fn, wait) {
    let timer;
    fn.history = [];
    return (...args) => { fn.history.push(args[3]); clearTimeout(timer); timer = setTimeout(() => fn(...args), wait); };
  }`);
  const schedule = parseSchedule(
    'wait=100 call@0:times=50:every=1000 collect@60000 call@61000:times=30:every=1000 collect@99000',
  );
  const { stateSizes } = await withSubject(path, {}, (subject) => subject.play(schedule));
  expect(stateSizes[1].entries - stateSizes[0].entries).toBe(30);
});
