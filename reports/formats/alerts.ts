import { posix } from 'node:path';
import {
  type Comparison,
  type HelperResult,
  isProject,
  type ProjectResult,
  type UnusedComment,
} from '../../properties/project/results.js';
import {
  type CheckResult,
  isExcused,
  isFailure,
  type Place,
  statusOf,
  type TargetInfo,
} from '../../properties/results.js';
import { isBroken, type Swap, type SwapOutcome } from '../../properties/swap/results.js';
import { failsCheck, type UseFinding } from '../../properties/uses/results.js';
import { formatDeliveries } from '../../spec/judge/trace.js';
import { groupBy } from '../../spec/tables.js';
import { splitMember } from '../../spec/target-name.js';
import { releaseSentence } from '../documents/bisect.js';
import { labelOf, reasonOf } from '../documents/project.js';
import { swapNotes, swapSentence } from '../documents/swap.js';
import { momentLines } from '../documents/uses.js';
import { harmRank } from '../documents/warnings.js';
import { divergenceView, findingView } from '../documents/witness.js';

type Level = 'error' | 'warning' | 'note';

export type Judged = CheckResult | ProjectResult | Comparison;

/** One thing to say about one line, before it is spelt as SARIF or as an annotation. */
export interface Alert {
  readonly ruleId: string;
  readonly level: Level;
  /** For a finding on a helper: lower is more harmful. */
  readonly harmRank?: number;
  readonly lines: readonly (string | undefined)[];
  readonly target: string;
  readonly place: Place | undefined;
  /** What it is known by from run to run: no line, and no witness. */
  readonly identity: readonly (string | undefined)[];
}

/** GitHub refuses an alert without a file, so what has none in the work tree goes on package.json. */
export function placeInWorkTree({ target, place }: Alert): Place {
  if (place && !place.file.startsWith('git:')) return place;
  return { file: /^\.\.?\//.test(target) ? splitMember(target)[0] : 'package.json', line: 1 };
}

/** `folder` leads from the root of the repository to the working folder. */
export function placeInRepository(alert: Alert, folder: string): Place {
  const { file, line } = placeInWorkTree(alert);
  return { file: posix.join(folder, file), line };
}

/** One for each cause, whatever the number of option sets under which it shows. */
function findingAlerts(result: CheckResult, helper: HelperResult = {}): Alert[] {
  const { target, strict } = result;
  const owner =
    helper.name === undefined ? [posix.normalize(target.name)] : [helper.place?.file, helper.name];
  const changes = (result.baseline?.changes ?? []).map(
    (change): Alert => ({
      ruleId: 'baseline',
      level: 'error',
      lines: [`It differs from the baseline: ${change}`],
      target: target.name,
      place: target.place ?? helper.place,
      identity: [...owner, change],
    }),
  );
  const alerts = result.results.flatMap(({ rule, status, findings }) =>
    groupBy(
      findings.filter((finding) => !isExcused(finding)),
      ({ variety }) => variety,
    ).map((alike): Alert => {
      const [finding] = alike;
      const { sentence, expected, cause, reach, schedule, command } = findingView(result, finding);
      return {
        ruleId: rule,
        level: isFailure(statusOf(finding, status), strict) && !result.ok ? 'error' : 'warning',
        harmRank: harmRank({ rule, findings: alike }),
        lines: [
          sentence,
          `Schedule: ${schedule}`,
          `Options: ${alike.map(({ options }) => options).join('; ')}`,
          expected && `Expected: ${expected}`,
          cause && `Likely cause: ${cause}`,
          reach && `Reached by: ${reach}`,
          `Replay: ${command}`,
        ],
        target: target.name,
        place: finding.place ?? target.place ?? helper.place,
        identity: [...owner, rule, finding.variety],
      };
    }),
  );
  return [...changes, ...alerts];
}

function useAlert(finding: UseFinding, strict: boolean): Alert {
  const { rule, minor, sentence, witness, wayOut, place, use } = finding;
  return {
    ruleId: rule,
    level: failsCheck(finding, strict) ? 'error' : minor ? 'note' : 'warning',
    lines: [
      sentence,
      ...(witness.timelines
        ? momentLines(witness.timelines)
        : [`Schedule: ${witness.schedule}`, `Runs: ${formatDeliveries(witness.invocations)}`]),
      `Way out: ${wayOut.text}`,
      ...wayOut.code,
    ],
    target: use.helper,
    place,
    identity: [use.place.file, use.name, rule],
  };
}

const unusedCommentAlert = ({ place, sentence }: UnusedComment): Alert => ({
  ruleId: 'unused-comment',
  level: 'warning',
  lines: [sentence],
  target: '',
  place,
  identity: [place.file, sentence],
});

/** On the later of the two targets, which is the one that changed. */
function divergenceAlerts(result: Comparison): Alert[] {
  return result.divergences.map((divergence) => {
    const names = divergence.witness.traces.map(({ target }) => target);
    const sides = result.targets.filter(({ name }) => names.includes(name));
    const { name, place } =
      sides.findLast((side) => side.place && !side.name.startsWith('git:')) ??
      sides.at(-1) ??
      (result.targets.at(-1) as TargetInfo);
    const { sentence, schedule, command } = divergenceView(result, divergence);
    return {
      ruleId: 'divergence',
      level: 'error',
      lines: [
        `${divergence.title}: ${sentence}`,
        releaseSentence(result, divergence),
        `Schedule: ${schedule}`,
        `Replay: ${command}`,
      ],
      target: name,
      place,
      identity: [name, divergence.cause, divergence.title],
    };
  });
}

function featureAlerts({ features, targets, ok, divergences }: Comparison): Alert[] {
  return features.map(({ feature, has, lacks }) => ({
    ruleId: 'feature',
    level: !ok && divergences.length === 0 ? 'error' : 'note',
    lines: [`${has} has what ${lacks} lacks: ${feature}.`],
    target: lacks,
    place: targets.find(({ name }) => name === lacks)?.place,
    identity: [lacks, feature],
  }));
}

const SWAP_RULES: Partial<Record<SwapOutcome, string>> = { different: 'divergence', unsupported: 'feature' };

/** One on each use that does not stay the same. */
function swapAlerts({ groups }: Swap): Alert[] {
  return groups.flatMap((group) =>
    (group.outcome === 'same' ? [] : group.uses).map(
      ({ place, call }): Alert => ({
        ruleId: SWAP_RULES[group.outcome] ?? 'unjudged',
        level: isBroken(group) ? 'error' : 'note',
        lines: [
          swapSentence(group),
          group.divergence && `Schedule: ${group.divergence.witness.schedule}`,
          ...swapNotes(group),
        ],
        target: group.to,
        place,
        identity: [place.file, call, group.outcome],
      }),
    ),
  );
}

/** What a baseline excuses is left out: GitHub ignores SARIF's `suppressions`, and would show it as an alert. */
export function alertsOf(result: Judged): Alert[] {
  if (isProject(result))
    return [
      ...(result.uses ?? [])
        .filter((finding) => !isExcused(finding))
        .map((finding) => useAlert(finding, result.strict)),
      ...result.helpers.flatMap((helper) => (helper.check ? findingAlerts(helper.check, helper) : [])),
      ...(result.unusedComments ?? []).map(unusedCommentAlert),
    ];
  if (result.command === 'check') return findingAlerts(result);
  if (result.swap) return swapAlerts(result.swap);
  if (result.survey) return (result.checks ?? []).flatMap((check) => findingAlerts(check));
  return [...divergenceAlerts(result), ...featureAlerts(result)];
}

/** Helpers without a verdict. They are errors where a verdict is required. */
export const unjudgedAlerts = (result: Judged): Alert[] =>
  (isProject(result) ? result.helpers.filter(({ check }) => !check) : []).map((helper) => ({
    ruleId: 'unjudged',
    level: helper.required ? 'error' : 'note',
    lines: [`${labelOf(helper)} could not be judged: ${reasonOf(helper)}`],
    target: helper.target ?? '',
    place: helper.place,
    identity: [],
  }));
