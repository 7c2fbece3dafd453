import {
  type Asked,
  type CheckResult,
  type CompareResult,
  type Divergence,
  type Finding,
  isExcused,
  isUnreached,
  type NamedTrace,
  type RuleResult,
  type TargetInfo,
} from '../../properties/results.js';
import { groupBy } from '../../spec/tables.js';
import { shellWord } from '../escape.js';
import { type Block, type Field, field, fieldBlocks, paragraph } from './document.js';
import { formatPlace, hostPhrase, placeList } from './summary.js';
import { timeline } from './timeline.js';

/** A finding or a divergence, as every format shows it. */
export interface WitnessView {
  readonly sentence: string;
  readonly schedule: string;
  readonly at?: number;
  readonly traces: readonly NamedTrace[];
  /** All of the traces are a debounce's. */
  readonly isDebounce?: boolean;
  readonly expected?: string;
  readonly cause?: string;
  /** Why it is only a warning. */
  readonly leniency?: string;
  /** The library at fault, its `file:line`, and its host if it has only one. */
  readonly where?: string;
  /** In the check of a folder: the uses that can reach it, or that none was found. */
  readonly reach?: string;
  readonly command: string;
}

/** The flags without which a replay would not call the target in the same way. */
interface ReplayFlags extends Asked {
  readonly profile?: string;
}

export function replayCommand(
  targets: readonly Pick<TargetInfo, 'name' | 'inMemory'>[],
  schedule: string,
  { profile, as, host }: ReplayFlags = {},
): string {
  const names = targets.map(({ name, inMemory }) => (inMemory ? 'YOUR_FILE' : name.replace(/^-/, './-')));
  const flags = Object.entries({ profile, as, host }).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name} ${shellWord(value)}`,
  );
  return [...['npx', 'throttle-spec', 'run', ...names, schedule].map(shellWord), ...flags].join(' ');
}

export function requestedProfile({ profile, profileSource }: CheckResult): string | undefined {
  return profileSource === 'requested' ? profile : undefined;
}

export function findingView(
  result: CheckResult,
  { sentence, expected, cause, witness, place, onlyOn, library, leniency, reachedBy }: Finding,
): WitnessView {
  const { schedule, at, ...observation } = witness;
  const traces = [{ target: result.target.name, ...observation }];
  return {
    sentence,
    expected,
    cause,
    leniency,
    reach: reachedBy && (placeList(reachedBy) || 'No use was found that reaches it.'),
    where: [library && `in ${library}`, place && formatPlace(place), onlyOn && `only ${hostPhrase(onlyOn)}`]
      .filter(Boolean)
      .join(', '),
    schedule,
    at,
    traces,
    command: replayCommand([result.target], schedule, { ...result.asked, profile: requestedProfile(result) }),
  };
}

export function divergenceView(
  { targets, profile, asked }: CompareResult,
  { sentence, witness }: Divergence,
): WitnessView {
  const involved = witness.traces.flatMap(({ target }) => targets.find(({ name }) => name === target) ?? []);
  return { sentence, ...witness, command: replayCommand(involved, witness.schedule, { ...asked, profile }) };
}

/** The findings of a rule that are worth showing apart: one for each variety, new ones before known ones, and reached ones first. */
export function distinctFindings({ findings }: RuleResult): { finding: Finding; options: string[] }[] {
  const sorted = findings.toSorted(
    (one, other) =>
      Number(isExcused(one)) - Number(isExcused(other)) ||
      Number(isUnreached(one)) - Number(isUnreached(other)),
  );
  return groupBy(sorted, (each) => `${isExcused(each)} ${each.variety} ${each.mild} ${each.library}`).map(
    (alike) => ({ finding: alike[0], options: alike.map(({ options }) => options) }),
  );
}

export const witnessFields = ({ expected, cause, leniency, where, reach }: WitnessView): Field[] => [
  ...field('Expected', expected, true),
  ...field('Likely cause', cause, true),
  ...field('Only a warning', leniency, true),
  ...field('Where', where),
  ...field('Reached by', reach),
];

export const witnessBlocks = (view: WitnessView): Block[] => [
  paragraph(view.sentence),
  { type: 'code', lines: timeline(view.schedule, view.traces, view.at) },
  ...fieldBlocks(witnessFields(view)),
  { type: 'command', text: view.command },
];
