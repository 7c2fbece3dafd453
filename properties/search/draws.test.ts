import { array, integer, nat } from 'fast-check';
import { expect, test } from 'vitest';
import { draws } from './draws.js';

test('a seed draws what it drew in the releases that stored it', () => {
  const lists = array(nat(), { minLength: 1, maxLength: 4, size: 'max' });
  expect([draws(integer(), 1, 3), draws(lists, -7, 2)]).toEqual([
    [1979041463, -1862956246, -1409614091],
    [[1517531103], [5707327]],
  ]);
});
