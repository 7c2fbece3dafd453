import type { CheckResult } from '../properties/results.js';
import { RUNNERS } from '../reports/repro/runners.js';
import type { TestFile } from '../reports/repro/test-files.js';
import { CannotJudgeError } from '../spec/errors.js';
import { isRevision } from './fetch/fetched.js';
import { parseRelease } from './fetch/release.js';
import type { Prepared } from './options.js';
import type { Supervisor } from './supervisor.js';

/** A check, and each of its findings as a test that can be saved in `directory`. */
export async function checkWithTests(
  target: string,
  { search, fetcher, reproWith }: Prepared,
  supervisor: Supervisor,
  directory: string,
): Promise<[CheckResult, TestFile[]]> {
  if (isRevision(target)) {
    throw new CannotJudgeError(
      '--repro needs a file for its tests to import, and a revision is copied only while it is judged. Check the revision out, or leave out --repro.',
    );
  }
  const [result, reproduction] = await fetcher.withOne(target, (request) =>
    supervisor.run('checkAndReproduce', request, search),
  );
  const { testFiles } = await import('../reports/repro/test-files.js');
  const tests = await testFiles({ result, reproduction, directory, runner: RUNNERS[reproWith] });
  const release = parseRelease(target);
  if (!release) return [result, tests];
  // The test imports the package by name, which may be another version where it is saved.
  const advice = `// First: npm install ${release.packageName}@${result.target.version?.replace(/[^\w.+-]/g, '')}\n`;
  return [
    result,
    tests.map(({ name, source }) => ({ name, source: source.replace(/^\/\/ /m, () => `${advice}// `) })),
  ];
}
