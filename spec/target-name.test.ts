import { expect, test } from 'vitest';
import { splitMember } from './target-name.js';

test.each([
  ['./a.js#debounce', './a.js', 'debounce'],
  ['lodash', 'lodash', undefined],
  ['./c#/a.js', './c#/a.js', undefined],
  ['.\\c#\\a.js', '.\\c#\\a.js', undefined],
  ['./c#/a.js#Limiter.run', './c#/a.js', 'Limiter.run'],
  ['#alias', '#alias', undefined],
])('%s', (target, location, member) => {
  expect(splitMember(target)).toEqual([location, member]);
});
