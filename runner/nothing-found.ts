import { projectResult } from '../properties/project/project.js';
import type { ProjectResult, Skipped } from '../properties/project/results.js';
import { skippedLines } from '../reports/documents/skipped.js';
import { spokenPath } from '../reports/documents/summary.js';
import { CannotJudgeError } from '../spec/errors.js';

/** The paths hold no helper and no use. `result` says the same to a program that waits for JSON. */
export class NothingFoundError extends CannotJudgeError {
  readonly result: ProjectResult;

  constructor(paths: readonly string[], strict: boolean, skipped: readonly Skipped[], message?: string) {
    super(
      message ??
        [
          `Found no throttle or debounce in ${paths.map(spokenPath).join(', ') || 'an empty list'}, and no use of one. Tests, dependencies and ignored files are left out.`,
          ...skippedLines(skipped, false).map((line) => `Skipped: ${line}`),
          'Name one that was missed, as in ./src/limit.ts#limit. With --scan, finding nothing is no error.',
        ].join('\n'),
    );
    this.result = projectResult({ paths, strict, helpers: [], skipped });
  }
}
