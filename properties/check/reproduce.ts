import type { TargetRequest } from '../../adapters/load/resolve-target.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { CheckResult } from '../results.js';
import { withSubject } from '../with-subject.js';
import { type CheckOptions, checkSubject } from './check.js';

/** What a standalone test needs beyond a finding. It holds paths, so it is kept out of reports. */
export interface Reproduction {
  readonly path: string;
  readonly specifier?: string;
  readonly bundle?: string;
  readonly exportName: string;
  /** By witness schedule: an expression that makes the wrapper. */
  readonly creations: Readonly<Record<string, string>>;
}

export function checkAndReproduce(
  input: TargetRequest,
  options: CheckOptions,
): Promise<[CheckResult, Reproduction]> {
  return withSubject(input, options.profile, (subject) => {
    const { target, sourceOf } = subject.found;
    if (!target.origin)
      throw new CannotJudgeError(
        '--repro needs a file or a package to import. Leave it out for the reference.',
      );
    const result = checkSubject(subject, options);
    const schedules = result.results.flatMap(({ findings }) =>
      findings.map(({ witness }) => witness.schedule),
    );
    const creations = schedules.map((text) => [
      text,
      sourceOf(subject.optionsFor(parseSchedule(text).settings)),
    ]);
    return [
      result,
      { ...target.origin, exportName: target.origin.exportName(), creations: Object.fromEntries(creations) },
    ];
  });
}
