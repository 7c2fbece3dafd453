import { describe, test } from 'vitest';
import { type CheckOptions, check, type Target } from './index.js';
import { type TestCase, testCases } from './reports/formats/test-cases.js';

function register({ name, failure, skipped, detail }: TestCase): void {
  if (skipped) test.skip(`${name} (${skipped})`);
  else if (failure) {
    test(name, () => {
      throw new Error(`\n${detail}`);
    });
  } else test(detail ? `${name} (warning)` : name, () => detail && console.warn(detail));
}

/**
 * Registers a test for each rule, and for each scenario of the profile. The search runs once, while tests
 * are collected, because only then is it known which of them apply.
 */
export function describeThrottle(target: Target, options: CheckOptions = {}): void {
  const name =
    typeof target === 'string' ? target : (typeof target === 'function' && target.name) || 'throttle';
  describe(options.profile ? `${name} keeps profile ${options.profile}` : name, async () => {
    try {
      const result = await check(target, options);
      for (const testCase of testCases(result)) register(testCase);
    } catch (error) {
      test('can be judged', () => {
        throw error;
      });
    }
  });
}
