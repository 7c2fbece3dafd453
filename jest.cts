import type * as ChildProcess from 'node:child_process';
import type { CheckOptions, Target } from './index.js' with { 'resolution-mode': 'import' };
import type { CasesReply, Question } from './runner/suite/cases-process.js' with {
  'resolution-mode': 'import',
};

import finding = require('./runner/suite/find-export.cjs');
import suite = require('./runner/suite/register.cjs');

// Jest answers this `require` itself, so it works with `injectGlobals` off too.
const jestGlobals = require('@jest/globals') as {
  describe(name: string, body: () => void): void;
  test: Parameters<typeof suite.registerCases>[0];
  jest: { requireActual(id: 'child_process'): typeof ChildProcess };
};

const NOT_EXPORTED = `Under Jest the target is loaded again in a process of its own, so it must be the export of a file, or a member of one.
Pass a path such as "./src/throttle.ts#throttle", or move this function or adapter into a file and import it.`;

/** In another process, where Jest's module system, environment and fake timers have no part. */
function ask(question: Question): CasesReply {
  const { stdout, stderr, status, error } = jestGlobals.jest
    .requireActual('child_process')
    .spawnSync(process.execPath, [`${__dirname}/runner/suite/cases-process.js`], {
      input: JSON.stringify(question),
      env: process.env,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
  if (status !== 0) return { refusal: `throttle-spec could not run: ${error ?? stderr}` };
  return JSON.parse(stdout.slice(stdout.lastIndexOf('\n'))) as CasesReply;
}

/**
 * Registers a test for each rule, and for each scenario of the profile. A function or adapter must be the
 * export of a file, which is loaded again outside Jest.
 */
function describeThrottle(target: Target, options: CheckOptions = {}): void {
  const { describe, test } = jestGlobals;
  describe(suite.suiteTitle(target, options.profile), () => {
    const path = typeof target === 'string' ? target : finding.findExport(target, require.cache);
    const answer = path === undefined ? { refusal: NOT_EXPORTED } : ask([path, options]);
    if ('cases' in answer) suite.registerCases(test, answer.cases);
    else suite.registerRefusal(test, new Error(answer.refusal));
  });
}

export = { describeThrottle };
