import { createHash } from 'node:crypto';
import { RULES } from '../../spec/rules/index.js';
import type { Rule } from '../../spec/rules/rule.js';
import { USE_RULES } from '../../spec/uses/index.js';
import { visible } from '../escape.js';
import { linesOf, sourceText } from '../source-lines.js';
import {
  type Alert,
  alertsOf,
  type Judged,
  placeInRepository,
  placeInWorkTree,
  unjudgedAlerts,
} from './alerts.js';
import { lineHash } from './line-hash.js';

type Described = Pick<Rule, 'id' | 'level' | 'promise' | 'why'>;

/** The alerts that no rule of the spec stands behind. */
const OTHER_RULES: readonly Described[] = [
  {
    id: 'divergence',
    level: 'MUST',
    promise: 'Two targets behave differently on one schedule.',
    why: 'Code that relies on one of them may break with the other. The message has the smallest schedule that shows it.',
  },
  {
    id: 'feature',
    level: 'SHOULD',
    promise: 'One target has an option or a method that the other lacks.',
    why: 'Code that passes the option, or calls the method, cannot move to the other target as it is.',
  },
  {
    id: 'unjudged',
    level: 'SHOULD',
    promise: 'What the change of helper does to this use is not known.',
    why: 'The use could not be followed or played, so check it by hand.',
  },
  {
    id: 'unused-comment',
    level: 'SHOULD',
    promise: 'A throttle-spec-disable comment silences a finding.',
    why: 'One that is left over would hide a new fault on its line.',
  },
  {
    id: 'baseline',
    level: 'MUST',
    promise: 'A helper keeps the kind, the default edges, the options and the methods that its baseline has.',
    why: 'Its callers rely on those. If the change is meant, write the baseline again with --out.',
  },
];

/** Braces are SARIF's placeholders, and `[text](address)` is a link even in plain text. */
const message = (...lines: Alert['lines']): { text: string } => ({
  text: lines
    .flatMap((line) => (line ? visible(line) : []))
    .join('\n')
    .replace(/[{}]/g, '$&$&')
    .replaceAll('](', '] ('),
});

function ruleOf(id: string): object {
  const inSpec = [...RULES, ...USE_RULES].find((each) => each.id === id);
  const { level, promise, why } = inSpec ??
    OTHER_RULES.find((each) => each.id === id) ?? { level: 'SHOULD', promise: id, why: id };
  return {
    id,
    shortDescription: message(promise),
    fullDescription: message(why),
    help: message(promise, why, inSpec && `More: npx throttle-spec explain ${id}`),
    defaultConfiguration: { level: level === 'MUST' ? 'error' : 'warning' },
  };
}

/** The whole line but its indentation. GitHub asks for the columns too. */
function locationOf(alert: Alert, folder: string): object {
  const { file, line } = placeInRepository(alert, folder);
  const text = linesOf(sourceText(placeInWorkTree(alert).file) ?? '')[line - 1] ?? '';
  const startColumn = Math.max(0, text.search(/\S/)) + 1;
  return {
    physicalLocation: {
      artifactLocation: { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' },
      region: {
        startLine: line,
        startColumn,
        endLine: line,
        endColumn: Math.max(startColumn, text.trimEnd().length + 1),
      },
    },
    ...(alert.target && { logicalLocations: [{ name: alert.target, kind: 'function' }] }),
  };
}

/** Call the result once for each alert, in order. */
function fingerprinter(): (alert: Alert) => object {
  const counts = new Map<string, number>();
  function ordinal(key: string): number {
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return counts.get(key) as number;
  }
  return (alert) => {
    const hash = createHash('sha256').update(JSON.stringify(alert.identity)).digest('hex').slice(0, 32);
    const ofIdentity = `${hash}:${ordinal(hash)}`;
    const { file, line } = placeInWorkTree(alert);
    // GitHub takes results with the same rule, file and line hash for one, so only the first on a line gets that hash.
    const text = ordinal(JSON.stringify([alert.ruleId, file, line])) === 1 ? sourceText(file) : undefined;
    return {
      primaryLocationLineHash: (text && lineHash(text, line)) || ofIdentity,
      'throttleSpec/v1': ofIdentity,
    };
  };
}

/** SARIF 2.1.0. `folder` leads from the root of the repository to the working folder. */
export function toSarif(result: Judged, folder: string): object {
  const [alerts, unjudged] = [alertsOf(result), unjudgedAlerts(result)];
  const ruleIds = [...new Set(alerts.map(({ ruleId }) => ruleId))];
  const fingerprintsOf = fingerprinter();
  const run = {
    tool: { driver: { name: 'throttle-spec', rules: ruleIds.map(ruleOf) } },
    invocations: [
      {
        executionSuccessful: !unjudged.some(({ level }) => level === 'error'),
        toolExecutionNotifications: unjudged.map((alert) => ({
          level: alert.level === 'error' ? 'error' : 'warning',
          message: message(...alert.lines),
          locations: [locationOf(alert, folder)],
        })),
      },
    ],
    ...(result.command === 'check' &&
      result.silenced && { properties: { silenced: result.silenced.length } }),
    results: alerts.map((alert) => ({
      ruleId: alert.ruleId,
      ruleIndex: ruleIds.indexOf(alert.ruleId),
      level: alert.level,
      message: message(...alert.lines),
      locations: [locationOf(alert, folder)],
      partialFingerprints: fingerprintsOf(alert),
      suppressions: [],
    })),
  };
  return { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
}
