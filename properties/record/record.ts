import type { TargetRequest } from '../../adapters/load/resolve-target.js';
import { formatEvents, formatSettings } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { Schedule } from '../../spec/schedule/schedule.js';
import { formatOutcome, outcomeOf } from '../compare/outcome.js';
import { describeTarget } from '../describe-target.js';
import { FORMAT_VERSION } from '../results.js';
import { budgetFor, type SearchOptions } from '../search/budget.js';
import { CALL, controlsOf, enumerate } from '../search/enumerate.js';
import { generate } from '../search/generate.js';
import { enumerateCalls, enumerateConditions } from '../search/search.js';
import type { OptionSet, Space } from '../search/space.js';
import { spaceOfSubject } from '../search/space.js';
import { withSubject } from '../with-subject.js';
import type { Recording } from './recording.js';

type Visit = (schedule: Schedule) => void;

const GENERATED_PER_OPTION_SET = 20;

/** A few hundred per option set, simplest first: enough to pin the options down, few enough to commit. */
function visitOptionSet(optionSet: OptionSet, space: Space, depth: number, visit: Visit): void {
  const { settings, unit, mode } = optionSet;
  const half = Math.floor(unit / 2);
  const moves = [CALL, ...controlsOf(space.features)];
  const sample = (of: typeof moves, gaps: number[], length: number): void =>
    enumerate(of, gaps, length, 0, (events) => visit({ settings, events }));
  enumerateCalls(optionSet, 3 + depth, visit);
  if (!mode.leading && !mode.trailing) return;
  for (const length of [4, 5]) sample([CALL], [half, unit - 1, unit + 1], length + depth);
  for (const length of [2, 3]) sample(moves, [Math.floor(unit / 5), unit + 1], length + depth);
  sample(moves, [Math.floor(unit / 5)], 4 + depth);
  enumerateConditions(optionSet, { ...space, features: [] }, 3 + depth, visit, [half, 2 * unit]);
  enumerateConditions(optionSet, space, 2, visit, [half, unit]);
}

/** A target's behaviour across its option matrix. The same target and options always give the same file. */
export function record(input: TargetRequest, options: SearchOptions = {}): Promise<Recording> {
  return withSubject(input, options.profile, (subject) => {
    const space = spaceOfSubject(subject);
    const outcomes: Recording['outcomes'] = {};
    const visit: Visit = (schedule) => {
      const settings = formatSettings(schedule.settings);
      outcomes[settings] ??= {};
      outcomes[settings][formatEvents(schedule.events)] = formatOutcome(outcomeOf(subject.replay(schedule)));
    };
    const { seed } = budgetFor(options);
    for (const optionSet of space.enumerated) {
      visitOptionSet(optionSet, space, options.thorough ? 1 : 0, visit);
      const runs = Math.ceil(
        (options.runs ?? GENERATED_PER_OPTION_SET * space.enumerated.length) / space.enumerated.length,
      );
      generate({ ...space, generated: [optionSet] }, seed, runs, false, visit);
    }
    for (const optionSet of space.zeroWait) enumerateCalls(optionSet, 3, visit);
    for (const { schedule } of Object.values(subject.found.evidence)) visit(parseSchedule(schedule));
    const { name, version, description } = describeTarget(subject);
    const { modes, features, fixedWait, traits } = subject.contract;
    return {
      formatVersion: FORMAT_VERSION,
      command: 'record',
      target: { name, ...(version !== undefined && { version }), description },
      modes: [...modes],
      features: [...features],
      ...(fixedWait !== undefined && { fixedWait }),
      traits: Object.fromEntries(
        Object.entries(traits).map(([id, value]) => [
          id,
          { value, schedule: subject.found.evidence[id]?.schedule as string },
        ]),
      ),
      outcomes,
    };
  });
}
