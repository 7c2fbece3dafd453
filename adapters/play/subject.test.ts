import { expect, test } from 'vitest';
import { withSubject } from '../../properties/with-subject.js';
import { parseSchedule } from '../../spec/schedule/parse.js';

test.each([
  [1, []],
  [2, [1]],
])('arguments that outlive %i collections in a row are held: %j', async (times, expected) => {
  const kept = [];
  let left = 0;
  const debounce = (fn, wait) => {
    let timer = null;
    return (...args) => {
      if (left-- > 0) kept.push(args);
      clearTimeout(timer);
      timer = setTimeout(fn, wait, ...args);
    };
  };
  const { retained } = await withSubject(debounce, {}, (subject) => {
    left = times;
    return subject.play(parseSchedule('wait=100 call@0 collect@1000'));
  });
  expect(retained).toEqual(expected);
});
