import type { TargetRequest } from '../../adapters/load/resolve-target.js';
import type { Mode } from '../../spec/contract.js';
import type { Trace } from '../../spec/judge/trace.js';
import { REVISION } from '../../spec/revision.js';
import { formatEvents, formatSettings } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { Schedule } from '../../spec/schedule/schedule.js';
import { ASPECTS } from '../compare/aspects.js';
import { visitFurtherSchedules } from '../compare/further-schedules.js';
import { formatOutcome, outcomeOf } from '../compare/outcome.js';
import { describeTarget } from '../describe-target.js';
import { FORMAT_VERSION } from '../results.js';
import { budgetFor, type SearchOptions } from '../search/budget.js';
import { CALL, controlMovesOf, enumerate } from '../search/enumerate.js';
import { generate } from '../search/generate.js';
import {
  CONDITION_STAGES,
  enumerateCalls,
  enumerateConditions,
  enumerateControls,
  PLAIN_STAGES,
} from '../search/search.js';
import { type OptionSet, type Space, spaceOfSubject, withWaitAlways } from '../search/space.js';
import { collections, growth, longStreams } from '../search/stages/calls.js';
import { mayLeaveWaitOut } from '../search/stages/default-wait.js';
import { otherLimits } from '../search/stages/numbers.js';
import { twoWrappersUnderConditions } from '../search/stages/options.js';
import { withSubject } from '../with-subject.js';
import type { Recording } from './recording.js';

type Visit = (schedule: Schedule) => void;

const GENERATED_PER_OPTION_SET = 20;
const AT_OTHER_WAITS = 100;
/** At a lesser depth these leave out a whole kind of schedule, and not just the longer ones. */
const DEEP_STAGES = [longStreams, growth, otherLimits, twoWrappersUnderConditions];

/** A few hundred per option set, simplest first: enough to pin the options down, few enough to commit. */
function visitOptionSet(optionSet: OptionSet, space: Space, depth: number, visit: Visit): void {
  const { settings, unit, mode } = optionSet;
  const half = Math.floor(unit / 2);
  const moves = [CALL, ...controlMovesOf(space.features)];
  const sample = (of: typeof moves, gaps: number[], length: number): void =>
    enumerate(of, gaps, length, 0, (events) => visit({ settings, events }));
  enumerateCalls(optionSet, 3 + depth, visit);
  // A value hook's mount may open a window, so its calls also start later.
  if (space.takesValues)
    enumerate([CALL], [half, unit + 1], 3, 3 * unit, (events) => visit({ settings, events }));
  if (!mode.leading && !mode.trailing) return;
  for (const length of [4, 5]) sample([CALL], [half, unit - 1, unit + 1], length + depth);
  for (const length of [2, 3]) sample(moves, [Math.floor(unit / 5), unit + 1], length + depth);
  sample(moves, [Math.floor(unit / 5)], 4 + depth);
  enumerateConditions(optionSet, { ...space, features: [] }, 3 + depth, visit, [half, 2 * unit]);
  enumerateConditions(optionSet, space, 2, visit, [half, unit]);
}

const stored = ({ options, kind, leading, trailing }: Mode): Mode => ({ options, kind, leading, trailing });

/** A target's behaviour across its option matrix. The same target and options always give the same file. */
export function record(input: TargetRequest, options: SearchOptions = {}): Promise<Recording> {
  return withSubject(input, options, (subject) => {
    const all = spaceOfSubject(subject, true);
    const space: Space = mayLeaveWaitOut(subject) ? all : withWaitAlways(all);
    const aspects = ASPECTS.filter(({ fits }) => fits?.(subject.contract) ?? true);
    // Loading a large module anew for each of thousands of schedules would take a minute.
    const play = (schedule: Schedule): Trace =>
      subject.found.target.isLarge ? subject.play(schedule) : subject.replay(schedule);
    const outcomes: Recording['outcomes'] = {};
    const visit: Visit = (schedule) => {
      const settings = formatSettings(schedule.settings);
      outcomes[settings] ??= {};
      outcomes[settings][formatEvents(schedule.events)] = formatOutcome(outcomeOf(play(schedule)), aspects);
    };
    const { seed } = budgetFor(options);
    for (const optionSet of space.enumerated) {
      visitOptionSet(optionSet, space, options.thorough ? 1 : 0, visit);
      const runs = Math.ceil(
        (options.runs ?? GENERATED_PER_OPTION_SET * space.enumerated.length) / space.enumerated.length,
      );
      for (const withConditions of [false, true])
        generate({ ...space, generated: [optionSet] }, seed, runs, withConditions, visit);
    }
    // At the other waits, from 7 ms to an hour.
    generate(space, seed, AT_OTHER_WAITS, false, visit);
    for (const optionSet of space.zeroWait) {
      enumerateCalls(optionSet, 3, visit);
      enumerateControls(optionSet, space, 2, visit);
    }
    for (const stage of [...PLAIN_STAGES, collections, ...CONDITION_STAGES])
      stage(space, options.thorough || DEEP_STAGES.includes(stage) ? 3 : 2, visit);
    visitFurtherSchedules(subject, space, 2, visit);
    for (const { schedule } of Object.values(subject.found.evidence)) visit(parseSchedule(schedule));
    const { name, version, description } = describeTarget(subject);
    const { modes, features, ownOptions = [], fixedWait, traits, takesValues } = subject.contract;
    return {
      formatVersion: FORMAT_VERSION,
      command: 'record',
      revision: REVISION,
      host: subject.found.player.playSettings.host,
      ...(takesValues && { takesValues }),
      target: { name, ...(version !== undefined && { version }), description },
      modes: [stored(modes[0]), ...modes.slice(1).map(stored)],
      features: [...features],
      ...(ownOptions.length > 0 && {
        ownOptions: ownOptions.map(({ name, values, place }) => ({ name, values: [...values], place })),
      }),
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
