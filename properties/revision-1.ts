import type { Feature } from '../spec/contract.js';
import { type Condition, conditionsOf } from '../spec/schedule/conditions.js';
import { hasForm, LONGEST_ORDINARY, type Schedule, waitsOf } from '../spec/schedule/schedule.js';

// What the first revision of the search looked at, for the baselines and recordings that it wrote.

const CONDITIONS: readonly Condition[] = [
  'isolation',
  'zero-wait',
  'reentrancy',
  'exceptions',
  'late-timers',
  'clock-jump',
];
const EVENTS = ['call', 'cancel', 'flush', 'clock'];
const LONGEST_WAIT = 40_000;

export const LATER_FEATURES: readonly Feature[] = ['signal', 'pending', 'render', 'end'];

export function isOfRevision1(schedule: Schedule): boolean {
  const { settings, events } = schedule;
  const conditions = conditionsOf(schedule);
  return (
    conditions.length <= 1 &&
    conditions.every((condition) => CONDITIONS.includes(condition)) &&
    !(settings.other || settings.sharedOptions || settings.callback) &&
    Math.max(...waitsOf(settings.wait)) <= LONGEST_WAIT &&
    events.length <= LONGEST_ORDINARY &&
    events.every((event) => EVENTS.includes(event.kind) && !hasForm(event))
  );
}
