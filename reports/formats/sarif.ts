import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import {
  type Comparison,
  type HelperResult,
  isProject,
  type ProjectResult,
} from '../../properties/project/results.js';
import {
  type CheckResult,
  type Finding,
  isExcused,
  isFailure,
  statusOf,
  type TargetInfo,
} from '../../properties/results.js';
import { isBroken, type Swap } from '../../properties/swap/results.js';
import { failsCheck, isExcusedUse, type UseFinding } from '../../properties/uses/results.js';
import { formatDeliveries } from '../../spec/judge/trace.js';
import { RULES } from '../../spec/rules/index.js';
import { USE_RULES } from '../../spec/uses/index.js';
import { releaseSentence } from '../documents/bisect.js';
import { labelOf, reasonOf } from '../documents/project.js';
import { swapNotes, swapSentence } from '../documents/swap.js';
import { divergenceView, findingView } from '../documents/witness.js';
import { visible } from '../escape.js';

type Level = 'error' | 'warning' | 'note';
type Place = TargetInfo['place'];

/** A result before it is spelt as SARIF. */
interface Alert {
  readonly ruleId: string;
  readonly level: Level;
  readonly lines: readonly (string | undefined)[];
  readonly target: string;
  readonly place: Place;
  /** What it is known by from run to run: no line, and no witness. */
  readonly identity: readonly (string | undefined)[];
  readonly isExcused?: boolean;
}

/** Braces are SARIF's placeholders, and `[text](address)` is a link even in plain text. */
const message = (...lines: Alert['lines']): { text: string } => ({
  text: lines
    .flatMap((line) => (line ? visible(line) : []))
    .join('\n')
    .replace(/[{}]/g, '$&$&')
    .replaceAll('](', '] ('),
});

/** A forge refuses a result without a file, so what has none in the work tree goes on package.json. */
function locationOf(target: string, place: Place, folder: string): object {
  const named = /^\.\.?\//.test(target) ? { file: target.replace(/#[^#/]*$/, ''), line: 1 } : undefined;
  const { file, line } = (place?.file.startsWith('git:') ? undefined : place) ??
    named ?? { file: 'package.json', line: 1 };
  const uri = posix.join(folder, file).split('/').map(encodeURIComponent).join('/');
  return {
    physicalLocation: { artifactLocation: { uri, uriBaseId: '%SRCROOT%' }, region: { startLine: line } },
    ...(target && { logicalLocations: [{ name: target, kind: 'function' }] }),
  };
}

/** One for each cause, whatever the number of option sets under which it shows. */
function findingAlerts(result: CheckResult, helper: HelperResult = {}): Alert[] {
  const { target, strict } = result;
  const owner =
    helper.name === undefined ? [posix.normalize(target.name)] : [helper.place?.file, helper.name];
  return result.results.flatMap(({ rule, status, findings }) =>
    [...new Set(findings.map(({ variety }) => variety))].map((variety): Alert => {
      const alike = findings.filter((finding) => finding.variety === variety);
      const finding = alike.find((each) => !isExcused(each)) ?? (alike[0] as Finding);
      const { sentence, expected, cause, reach, schedule, command } = findingView(result, finding);
      return {
        ruleId: rule,
        level: isExcused(finding)
          ? 'note'
          : isFailure(statusOf(finding, status), strict) && !result.ok
            ? 'error'
            : 'warning',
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
        identity: [...owner, rule, variety],
        isExcused: isExcused(finding),
      };
    }),
  );
}

function useAlert(finding: UseFinding, strict: boolean): Alert {
  const { rule, minor, sentence, witness, wayOut, place, use } = finding;
  const isExcused = isExcusedUse(finding);
  return {
    ruleId: rule,
    level: failsCheck(finding, strict) ? 'error' : isExcused || minor ? 'note' : 'warning',
    lines: [
      sentence,
      `Schedule: ${witness.schedule}`,
      `Runs: ${formatDeliveries(witness.invocations)}`,
      `Way out: ${wayOut.text}`,
      ...wayOut.code,
    ],
    target: use.helper,
    place,
    identity: [use.place.file, use.name, rule],
    isExcused,
  };
}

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

/** One on each use that does not stay the same. */
function swapAlerts({ groups }: Swap): Alert[] {
  return groups.flatMap((group) =>
    (group.outcome === 'same' ? [] : group.uses).map(
      ({ place, call }): Alert => ({
        ruleId:
          group.outcome === 'different'
            ? 'divergence'
            : group.outcome === 'unsupported'
              ? 'feature'
              : 'unjudged',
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

function alertsOf(result: CheckResult | ProjectResult | Comparison): Alert[] {
  if (isProject(result))
    return [
      ...(result.uses ?? []).map((finding) => useAlert(finding, result.strict)),
      ...result.helpers.flatMap((helper) => (helper.check ? findingAlerts(helper.check, helper) : [])),
    ];
  if (result.command === 'check') return findingAlerts(result);
  if (result.swap) return swapAlerts(result.swap);
  if (result.survey) return (result.checks ?? []).flatMap((check) => findingAlerts(check));
  return [...divergenceAlerts(result), ...featureAlerts(result)];
}

const COMPARE_RULES: Readonly<Record<string, string>> = {
  divergence: 'Two targets behave differently on one schedule.',
  feature: 'One target has an option or a method that the other lacks.',
  unjudged: 'What the change of helper does to this use is not known.',
};

function ruleOf(id: string): object {
  const rule = [...RULES, ...USE_RULES].find((each) => each.id === id);
  if (!rule) return { id, shortDescription: message(COMPARE_RULES[id] ?? id) };
  return {
    id,
    shortDescription: message(rule.promise),
    fullDescription: message(rule.why),
    help: message(rule.promise, rule.why, `More: npx throttle-spec explain ${id}`),
    defaultConfiguration: { level: rule.level === 'MUST' ? 'error' : 'warning' },
  };
}

/** SARIF 2.1.0. `folder` leads from the root of the repository to the working folder. */
export function toSarif(result: CheckResult | ProjectResult | Comparison, folder: string): object {
  const alerts = alertsOf(result);
  const ruleIds = [...new Set(alerts.map(({ ruleId }) => ruleId))];
  const unjudged = isProject(result) ? result.helpers.filter(({ check }) => !check) : [];
  const seen = new Map<string, number>();
  const fingerprint = ({ identity }: Alert): string => {
    const hash = createHash('sha256').update(JSON.stringify(identity)).digest('hex').slice(0, 32);
    seen.set(hash, (seen.get(hash) ?? 0) + 1);
    return `${hash}:${seen.get(hash)}`;
  };
  const run = {
    tool: { driver: { name: 'throttle-spec', rules: ruleIds.map(ruleOf) } },
    invocations: [
      {
        executionSuccessful: !unjudged.some(({ required }) => required),
        toolExecutionNotifications: unjudged.map((helper) => ({
          level: helper.required ? 'error' : 'warning',
          message: message(`${labelOf(helper)} could not be judged: ${reasonOf(helper)}`),
          locations: [locationOf(helper.target ?? '', helper.place, folder)],
        })),
      },
    ],
    results: alerts.map((alert) => ({
      ruleId: alert.ruleId,
      ruleIndex: ruleIds.indexOf(alert.ruleId),
      level: alert.level,
      message: message(...alert.lines),
      locations: [locationOf(alert.target, alert.place, folder)],
      partialFingerprints: { 'throttleSpec/v1': fingerprint(alert) },
      suppressions: alert.isExcused ? [{ kind: 'external', justification: 'Excused by the baseline.' }] : [],
    })),
  };
  return { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
}
