import { createHash } from 'node:crypto';
import { frameworkNamed } from '../../adapters/hosts/frameworks/index.js';
import type { Subject } from '../../adapters/play/subject.js';
import type { Mode } from '../../spec/contract.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { type Schedule, STANDARD_WAIT } from '../../spec/schedule/schedule.js';
import { enumerateCalls } from '../search/search.js';

const LONGEST = 4;
/** Some drift apart only after a few windows of steady calls. These are the gaps, in waits. */
const PACES = [0.07, 0.3, 0.6, 0.95, 1.3];
const STREAM = 24;

/** No throttle or debounce on the scoreboard has these forms, so none could take their place. */
const UNLISTED_FORMS: readonly unknown[] = ['gate', 'directive', 'stream', 'iterable'];

/** What one function must be for another to take its place. */
function formOf({ contract, found: { convention } }: Subject): string {
  const { form = 'function', framework = frameworkNamed().name } = convention ?? {};
  if (framework !== frameworkNamed().name) return `${framework} ${form}`;
  if (form !== 'function' && !form.endsWith('decorator')) return form;
  return contract.isAsync ? 'async' : 'function';
}

function ordinarySchedules(mode: Mode, wait: number): Schedule[] {
  const settings = { wait, ...mode.options };
  const schedules: Schedule[] = [];
  enumerateCalls({ settings, unit: wait, mode }, LONGEST, (schedule) => schedules.push(schedule));
  for (const pace of PACES) {
    const calls = Array.from({ length: STREAM }, (_, index) => `call@${Math.round(index * pace * wait)}`);
    schedules.push({ settings, events: parseSchedule(`wait=${wait} ${calls.join(' ')}`).events });
  }
  return schedules;
}

/**
 * A digest of what the subject is, and of when it runs on a fixed set of ordinary schedules.
 * Undefined where the wait is not the caller's to choose, or does not decide.
 */
export function timingPrint(subject: Subject, mode: Mode): string | undefined {
  const { fixedWait } = subject.contract;
  if (UNLISTED_FORMS.includes(subject.found.convention?.form)) return undefined;
  // These schedules have a limit of 1, where a quota passes for a throttle. A queue of jobs has no wrapper to swap.
  if (mode.kind === 'quota' || (mode.kind === 'queue' && subject.found.convention?.each)) return undefined;
  if (mode.kind === 'single-flight' || (fixedWait !== undefined && mode.kind !== 'frame-aligned'))
    return undefined;
  const times = ordinarySchedules(mode, fixedWait ?? STANDARD_WAIT).map((schedule) =>
    subject.play(schedule).invocations.map(({ at }) => at),
  );
  return createHash('sha256')
    .update(JSON.stringify([formOf(subject), times]))
    .digest('hex')
    .slice(0, 10);
}
