import type { TargetRequest } from '../../adapters/load/resolve-target.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { ignoredBy } from '../../spec/own-options.js';
import { formatSchedule } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { FORMAT_VERSION, type RunResult } from '../results.js';
import type { SearchOptions } from '../search/budget.js';
import { withOutcomeSources } from './open-sources.js';
import { runCauses } from './run-causes.js';

/** Plays one schedule on each target, on a freshly loaded module. */
export async function run(
  inputs: readonly TargetRequest[],
  text: string,
  options: SearchOptions = {},
): Promise<RunResult> {
  const schedule = parseSchedule(text);
  const traces = await withOutcomeSources(inputs, options, (sides) =>
    sides.map((side) => {
      const observation = side.confirm(schedule)?.observation;
      if (!observation) {
        throw new CannotJudgeError(
          `${side.name} does not hold this schedule. A recording can replay only those that are in it.`,
        );
      }
      const unsupported = ignoredBy(side.contract, schedule);
      return {
        target: side.name,
        ...observation,
        ...(unsupported.length > 0 && { unsupported }),
        ...(side.subject && { causes: runCauses(side.subject, schedule) }),
      };
    }),
  );
  return { formatVersion: FORMAT_VERSION, command: 'run', schedule: formatSchedule(schedule), traces };
}
