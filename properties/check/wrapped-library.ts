import { attempt } from '../../adapters/discover/probes.js';
import type { Subject } from '../../adapters/play/subject.js';
import { unsupportedBy } from '../../spec/contract.js';
import { unlessRefused } from '../../spec/errors.js';
import { formatDeliveries } from '../../spec/judge/trace.js';
import type { Case } from '../../spec/policy.js';
import { formatSchedule } from '../../spec/schedule/format.js';
import { eventAt, type Schedule } from '../../spec/schedule/schedule.js';
import { Judges } from './judges.js';

/** The wrapper may pass options of its own, so the witness is tried under each of the library's modes. */
function doesTheSame(library: Subject, { schedule, trace, broken }: Case, callsAtMount: number): boolean {
  const { leading, trailing, debounceMode, own, ...rest } = schedule.settings;
  const events = callsAtMount > 0 ? [eventAt('call', 0), ...schedule.events] : schedule.events;
  const judges = new Judges(library);
  return library.contract.modes.some(({ options }) => {
    const alone: Schedule = { events, settings: { ...rest, ...options } };
    if (unsupportedBy(library.contract, alone).some((name) => name !== 'defaultWait')) return false;
    // A mode may contradict the witness, as `trailing=false` does `trailing=undefined`.
    const played = unlessRefused(() => attempt(library.found.player, formatSchedule(alone)));
    if (!played) return false;
    const shown = played.invocations.flatMap(({ at, call }) =>
      call === callsAtMount ? [] : { at, call: call && call - callsAtMount },
    );
    // Equal runs are not enough: lodash's debounce is not at fault where it is handed out as a throttle.
    return (
      formatDeliveries(shown) === formatDeliveries(trace.invocations) &&
      judges.judge(alone, played).some((violation) => violation.broken === broken)
    );
  });
}

/** The name and version of a library that the subject imports, and that breaks the rule by itself, with the same runs. */
export function libraryAtFault(subject: Subject, found: Case): string | undefined {
  // A hook of values may hand the library its first value too, as a call at 0 whose run changes nothing.
  const counts = found.terms.mayOpenAtCreation ? [0, 1] : [0];
  const library = subject.wrapped().find((each) => counts.some((count) => doesTheSame(each, found, count)));
  return library && `${library.name} ${library.found.target.version}`;
}
