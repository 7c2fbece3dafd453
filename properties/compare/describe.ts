import { describeMode, type Mode } from '../../spec/contract.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { formatSchedule, optionsLabel } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { Schedule } from '../../spec/schedule/schedule.js';
import { plainTrait } from '../../spec/traits/index.js';
import type { Divergence, NamedTrace } from '../results.js';
import { ASPECTS } from './aspects.js';
import { CAUSES, type Cause, describeDifference, needsOf } from './difference.js';
import type { Effect } from './effects.js';
import { firstDifference } from './outcome.js';
import type { OutcomeSource } from './outcome-source.js';

/** Divergences of one cause, or in one effect, with the simplest schedule that shows them. */
export interface Group {
  readonly cause?: Cause;
  readonly detail?: string;
  readonly effect?: Effect;
  readonly options: Set<string>;
  readonly schedule: Schedule;
}

/** A fresh module did not show what the search saw, so one of them remembers earlier schedules. */
function distrust(sides: readonly OutcomeSource[], schedule: Schedule): never {
  const subjects = sides.flatMap(({ subject }) => subject ?? []);
  const suspect =
    subjects.find((subject) => subject.mayReload && !subject.found.target.isLibrary) ??
    subjects.find((subject) => subject.mayReload) ??
    subjects[0];
  if (suspect) suspect.distrust(schedule);
  throw new CannotJudgeError(`A recording does not hold "${formatSchedule(schedule)}".`);
}

/** An option set that only restates another is named only if it alone diverges. */
function withoutRestated({ contract: { modes } }: OutcomeSource, labels: ReadonlySet<string>): string[] {
  const labelOf = ({ options }: Mode): string => optionsLabel({ wait: 1, ...options });
  const isEcho = (label: string): boolean => {
    const mode = modes.find((each) => labelOf(each) === label);
    const original = mode && modes.find((each) => describeMode(each) === describeMode(mode));
    return original !== undefined && original !== mode && labels.has(labelOf(original));
  };
  return [...labels].filter((label) => !isEcho(label));
}

export function describeGroup(
  one: OutcomeSource,
  other: OutcomeSource,
  { cause = 'timing', detail, effect, options, schedule }: Group,
): Divergence {
  const [mine, theirs] = [one.confirm(schedule), other.confirm(schedule)];
  if (
    !mine ||
    !theirs ||
    !(effect
      ? effect.differs(mine.outcome, theirs.outcome)
      : firstDifference(mine.outcome, theirs.outcome) >= 0)
  )
    distrust([one, other], schedule);
  const traces = (
    [
      [one, mine],
      [other, theirs],
    ] as const
  ).map(
    ([{ name }, { outcome, observation }]): NamedTrace => ({
      target: name,
      ...observation,
      ...(effect && { notes: effect.notes(schedule, outcome) }),
    }),
  );
  const shared = { needs: needsOf(schedule), options: withoutRestated(one, options) };
  const witnessAt = (at: number): Divergence['witness'] => ({
    schedule: formatSchedule(schedule),
    at,
    traces,
  });
  const errors = traces.map(({ target, error }) => (error ? ` ${target}: ${error}.` : '')).join('');
  if (!effect) {
    const { sentence, at } = describeDifference([one.name, other.name], mine.outcome, theirs.outcome);
    const title =
      cause === 'ignored-option'
        ? `${other.name} ignores ${detail}`
        : cause === 'broken'
          ? `${other.name} is broken`
          : CAUSES[cause];
    return { cause, ...shared, title, sentence: sentence + errors, witness: witnessAt(at) };
  }
  const {
    says: [first, second],
    at,
  } = effect.describe(schedule, mine.outcome, theirs.outcome);
  const [ofOne, ofOther] = [one, other].map(({ contract }) => contract.traits[effect.trait ?? '']);
  return {
    cause: ofOne !== undefined && ofOther !== undefined && ofOne !== ofOther ? 'trait' : 'effects',
    aspect: effect.id,
    ...shared,
    title: effect.title,
    sentence:
      (first
        ? `${one.name} ${first}; ${other.name} ${second || 'does not'}.`
        : `${other.name} ${second}; ${one.name} does not.`) + errors,
    witness: witnessAt(at),
  };
}

/** What no outcome shows: always when a flush runs its call, and against revision 1 three traits that it kept apart. */
export function traitDivergences(
  one: OutcomeSource,
  other: OutcomeSource,
  isPlayable: (schedule: Schedule) => boolean,
): Divergence[] {
  const ofRevision1 = ASPECTS.filter(({ trait = '' }) =>
    ['leadingCall', 'returns', 'receiver'].includes(trait),
  );
  const compared = [
    { trait: 'flushCall', title: 'Whether a flush is synchronous' },
    ...(one.revision === 1 || other.revision === 1 ? ofRevision1 : []),
  ];
  return compared.flatMap(({ trait: id = '', title }) => {
    const [mine, theirs] = [one.contract.traits[id], other.contract.traits[id]];
    if (mine === undefined || theirs === undefined || mine === theirs) return [];
    const shown = [one, other].map((side) => parseSchedule(side.evidence[id] as string));
    const schedule = shown.find(isPlayable) ?? (shown[0] as Schedule);
    const at = schedule.events.at(-1)?.at ?? 0;
    const traces = [one, other].flatMap((side) => {
      const observation = side.confirm(schedule)?.observation;
      return observation
        ? { target: side.name, ...observation, notes: [{ at, label: side.contract.traits[id] as string }] }
        : [];
    });
    return {
      cause: 'trait',
      needs: needsOf(schedule),
      title,
      sentence: `${one.name} ${plainTrait(id, mine)}; ${other.name} ${plainTrait(id, theirs)}.`,
      options: [optionsLabel(schedule.settings)],
      witness: { schedule: formatSchedule(schedule), at, traces },
    };
  });
}
