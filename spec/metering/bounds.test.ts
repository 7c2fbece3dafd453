import { expect, test } from 'vitest';
import { firstExcess, mostWithin } from './bounds.js';

const TWO_PER_100 = { wait: 100, limit: 2, tolerance: 0 };

// The index of the first run that is one too many, for even spacing, a sliding window, fixed ones, a bucket, and no known shape.
test.each([
  [
    [0, 50, 100],
    [-1, -1, -1, -1, -1],
  ],
  [
    [0, 0, 100, 100],
    [1, -1, -1, -1, -1],
  ],
  [
    [0, 0, 50],
    [1, 2, 2, -1, -1],
  ],
  [
    [0, 99, 100, 100],
    [2, 3, -1, -1, -1],
  ],
  [
    [99, 99, 100, 100],
    [1, 2, -1, 3, -1],
  ],
  [
    [0, 0, 0],
    [1, 2, 2, 2, 2],
  ],
])('runs at %j', (times, excesses) => {
  const shapes = ['spaced', 'sliding', 'fixed', 'bucket', undefined] as const;
  expect(shapes.map((shape) => firstExcess(times, TWO_PER_100, shape))).toEqual(excesses);
});

test('a run may be early by the tolerance', () => {
  expect(
    [0, 1].map((tolerance) => firstExcess([1, 1, 100], { ...TWO_PER_100, tolerance }, 'sliding')),
  ).toEqual([2, -1]);
});

test('runs a whole span apart are not within it', () => {
  expect([mostWithin([0, 99, 100, 100], 100), mostWithin([], 100)]).toEqual([3, 0]);
});
