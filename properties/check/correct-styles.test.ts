import { expect, test } from 'vitest';
import { CORRECT_STYLES } from '../testing/correct-styles.js';
import { BY_SCRIPT, rulesWith } from '../testing/results.js';
import { fileWith } from '../testing/scratch.js';
import { check } from './check.js';

test.each(Object.entries(CORRECT_STYLES))('%s breaks no MUST rule', async (_, source) => {
  const result = await check(fileWith(source), BY_SCRIPT);
  const failures = result.results
    .filter(({ status }) => status === 'fail')
    .map(({ findings }) => findings[0]);
  expect(failures).toEqual([]);
  expect(rulesWith(result, 'pass')).toEqual(expect.arrayContaining(['causality', 'arguments', 'isolation']));
  expect(
    rulesWith(result, 'pass').filter((rule) => rule === 'spacing' || rule === 'quiet-period'),
  ).toHaveLength(1);
});
