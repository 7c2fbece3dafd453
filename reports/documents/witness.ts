import type {
  CheckResult,
  CompareResult,
  Divergence,
  Finding,
  NamedTrace,
  RuleResult,
  TargetInfo,
} from '../../properties/results.js';
import { isExcused } from '../../properties/results.js';
import { shellWord } from '../escape.js';
import { type Block, paragraph, rich } from './document.js';
import { timeline } from './timeline.js';

/** A finding or a divergence, as every format shows it. */
export interface WitnessView {
  readonly sentence: string;
  readonly schedule: string;
  readonly at?: number;
  readonly traces: readonly NamedTrace[];
  readonly expected?: string;
  readonly cause?: string;
  readonly command: string;
}

export function replayCommand(
  targets: readonly Pick<TargetInfo, 'name' | 'inMemory'>[],
  schedule: string,
  profile?: string,
): string {
  const names = targets.map(({ name, inMemory }) => (inMemory ? 'YOUR_FILE' : name.replace(/^-/, './-')));
  const flags = profile === undefined ? [] : ['--profile', profile];
  return ['npx', 'throttle-spec', 'run', ...names, schedule, ...flags]
    .map((word) => (word === '--profile' ? word : shellWord(word)))
    .join(' ');
}

export function requestedProfile({ profile, profileSource }: CheckResult): string | undefined {
  return profileSource === 'requested' ? profile : undefined;
}

export function findingView(
  result: CheckResult,
  { sentence, expected, cause, witness }: Finding,
): WitnessView {
  const { schedule, at, ...observation } = witness;
  const traces = [{ target: result.target.name, ...observation }];
  return {
    sentence,
    expected,
    cause,
    schedule,
    at,
    traces,
    command: replayCommand([result.target], schedule, requestedProfile(result)),
  };
}

export function divergenceView(
  { targets, profile }: CompareResult,
  { sentence, witness }: Divergence,
): WitnessView {
  const involved = witness.traces.flatMap(({ target }) => targets.find(({ name }) => name === target) ?? []);
  return { sentence, ...witness, command: replayCommand(involved, witness.schedule, profile) };
}

/** The findings of a rule that are worth showing apart: one for each variety, new ones before known ones. */
export function distinctFindings({ findings }: RuleResult): { finding: Finding; options: string[] }[] {
  const groups = new Map<string, { finding: Finding; options: string[] }>();
  for (const finding of findings.toSorted(
    (one, other) => Number(isExcused(one)) - Number(isExcused(other)),
  )) {
    const key = `${isExcused(finding)} ${finding.variety}`;
    const group = groups.get(key) ?? { finding, options: [] };
    group.options.push(finding.options);
    groups.set(key, group);
  }
  return [...groups.values()];
}

export function witnessBlocks({
  sentence,
  schedule,
  at,
  traces,
  expected,
  cause,
  command,
}: WitnessView): Block[] {
  const fields = [
    ...(expected ? [['Expected', rich(expected)] as const] : []),
    ...(cause ? [['Likely cause', rich(cause)] as const] : []),
  ];
  return [
    paragraph(sentence),
    { type: 'code', lines: timeline(schedule, traces, at) },
    ...(fields.length > 0 ? [{ type: 'fields', fields } as const] : []),
    { type: 'command', text: command },
  ];
}
