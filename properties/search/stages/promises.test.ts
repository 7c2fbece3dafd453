import { expect, test } from 'vitest';
import { check } from '../../check/check.js';
import { findingsOf, QUICK, rulesWith } from '../../testing/results.js';
import { fileWith } from '../../testing/scratch.js';
import { edited, PROMISING } from '../../testing/specimens.js';

test.each([
  [
    'a rejection reaches only the last caller',
    'resolve(outcome);',
    'outcome.then(resolve, () => resolve === callers.at(-1) && resolve(outcome));',
  ],
  ['a throw escapes before any caller is told', '(async () => task())()', 'task()'],
])('promises hang where %s', async (_, line, mistake) => {
  const result = await check(fileWith(edited(line, mistake, PROMISING)), QUICK);
  expect(findingsOf(result, 'promise-settles').map(({ variety, since }) => [variety, since])).toEqual([
    ['failed', 3],
  ]);
});

const AWAITING = `export function debounce(fn, wait) {
  let timer, job;
  return function (...args) {
    job = () => fn.apply(this, args);
    clearTimeout(timer);
    timer = setTimeout(async () => { const own = job; try { await own?.(); } finally { if (job === own) job = undefined; } }, wait);
  };
}`;

test('a helper that awaits its callback and returns nothing gets slow callbacks', async () => {
  expect(rulesWith(await check(fileWith(AWAITING), QUICK), 'pass')).toContain('in-flight');
  const wiping = edited('if (job === own) ', '', AWAITING);
  expect(rulesWith(await check(fileWith(wiping), QUICK), 'warn')).toContain('in-flight');
});
