import type { RunCause, RunResult } from '../../properties/results.js';
import { formatDeliveries } from '../../spec/judge/trace.js';
import { type Block, heading, list, paragraph } from './document.js';
import { formatPlace } from './summary.js';
import { timeline, traceDetails } from './timeline.js';

/** So many runs are explained in text. JSON has them all. */
const MOST_CAUSES = 12;

function causePhrase(cause: RunCause): string {
  switch (cause.by) {
    case 'call':
      return `at once, inside call #${cause.call}`;
    case 'timer':
      return `from a timer of ${cause.delay} ms that ${cause.isSetByTimer ? 'an earlier timer' : 'was'} set at ${cause.setAt} ms${cause.place ? ` (${formatPlace(cause.place)})` : ''}`;
    case 'microtask':
      return 'from a microtask';
    case 'settled callback':
      return "when an earlier run's promise settled";
    default:
      return `by the ${cause.by}`;
  }
}

export function causeSentences({ invocations, causes = [] }: RunResult['traces'][number]): string[] {
  const sentences = invocations.flatMap(({ at, call }, index) =>
    causes[index] ? `#${call ?? '?'} ran at ${at} ms ${causePhrase(causes[index])}.` : [],
  );
  const more = sentences.length - MOST_CAUSES;
  return more > 0 ? [...sentences.slice(0, MOST_CAUSES), `--format json explains ${more} more.`] : sentences;
}

export function runSentence(trace: RunResult['traces'][number]): string {
  const ignored = trace.unsupported ? [`It does not support ${trace.unsupported.join(', ')}.`] : [];
  return [
    `${trace.target}: ${formatDeliveries(trace.invocations)}.`,
    ...ignored,
    // The causes say more than that a run was deferred.
    ...traceDetails(
      trace.causes ? { ...trace, invocations: trace.invocations.map(({ deferred, ...run }) => run) } : trace,
    ),
  ].join(' ');
}

export function runDocument({ schedule, traces }: RunResult): Block[] {
  return [
    heading(1, schedule),
    { type: 'code', lines: timeline(schedule, traces) },
    ...traces.flatMap((trace) => [paragraph(runSentence(trace)), ...list(causeSentences(trace))]),
  ];
}
