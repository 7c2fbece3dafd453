import { silencedSentence } from '../documents/silenced.js';
import { count } from '../documents/summary.js';
import { visible } from '../escape.js';
import { type Alert, alertsOf, type Judged, placeInRepository, unjudgedAlerts } from './alerts.js';

const COMMANDS = { error: 'error', warning: 'warning', note: 'notice' } as const;
const LEVELS = Object.keys(COMMANDS);

/** A line break would end the command, and what follows it could be another. */
const asMessage = (lines: Alert['lines']): string =>
  lines.flatMap((line) => (line ? visible(line).replaceAll('%', '%25') : [])).join('%0A');

const asProperty = (text: string): string => asMessage([text]).replaceAll(':', '%3A').replaceAll(',', '%2C');

function annotation(alert: Alert, folder: string): string {
  const { file, line } = placeInRepository(alert, folder);
  const title = asProperty(`throttle-spec ${alert.ruleId}`);
  // The job's log shows only the message, so that names the place too.
  const message = asMessage([...alert.lines, `Where: ${file}:${line}`]);
  return `::${COMMANDS[alert.level]} file=${asProperty(file)},line=${line},title=${title}::${message}`;
}

/** Workflow commands, which GitHub Actions turns into annotations. It keeps ten of each level, so notes need `isVerbose`. */
export function toGithub(result: Judged, folder: string, isVerbose: boolean): string {
  const alerts = [...alertsOf(result), ...unjudgedAlerts(result)].sort(
    (one, other) =>
      LEVELS.indexOf(one.level) - LEVELS.indexOf(other.level) || (one.harmRank ?? 0) - (other.harmRank ?? 0),
  );
  const tally = LEVELS.map((name) => count(alerts.filter(({ level }) => level === name).length, name));
  const shown = alerts.filter(({ level }) => isVerbose || level !== 'note');
  const more = shown.length < alerts.length ? ' --verbose shows the notes.' : '';
  return [
    ...shown.map((alert) => annotation(alert, folder)),
    `throttle-spec: ${tally.join(', ')}.${silencedSentence(result.command === 'check' ? result.silenced : [])}${more}`,
    '',
  ].join('\n');
}
