import type { RunResult } from '../../properties/results.js';
import { formatDeliveries } from '../../spec/judge/trace.js';
import { type Block, heading } from './document.js';
import { timeline, traceDetails } from './timeline.js';

export function runSentence(trace: RunResult['traces'][number]): string {
  const ignored = trace.unsupported ? [`It does not support ${trace.unsupported.join(', ')}.`] : [];
  return [
    `${trace.target}: ${formatDeliveries(trace.invocations)}.`,
    ...ignored,
    ...traceDetails(trace),
  ].join(' ');
}

export function runDocument({ schedule, traces }: RunResult): Block[] {
  return [
    heading(1, schedule),
    { type: 'code', lines: timeline(schedule, traces) },
    { type: 'list', items: traces.map(runSentence) },
  ];
}
