import { describe, test } from 'vitest';
import { type CheckOptions, check, type Target } from './index.js';
import { testCases } from './reports/formats/test-cases.js';
import suite from './runner/suite/register.cjs';
import { withExportingFile } from './runner/suite/vitest-export.js';

/**
 * Registers a test for each rule, and for each scenario of the profile. The search runs once, while tests
 * are collected, because only then is it known which of them apply.
 */
export function describeThrottle(target: Target, options: CheckOptions = {}): void {
  describe(suite.suiteTitle(target, options.profile), async () => {
    try {
      suite.registerCases(test, testCases(withExportingFile(await check(target, options), target)));
    } catch (error) {
      suite.registerRefusal(test, error);
    }
  });
}
