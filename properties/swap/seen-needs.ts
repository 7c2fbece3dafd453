import { entriesOf } from '../../spec/uses/traces.js';
import type { Trial } from '../../spec/uses/trial.js';
import { type OwnerTask, withTrials } from '../owners/judge-owner.js';

/** What a use was seen to ask of its helper when its owner ran. */
export interface SeenNeeds {
  /** The id of the use. */
  readonly id: string;
  /** Some call returned a promise, so an `await` of it does wait. */
  readonly givesPromise: boolean;
  /** Such a call was made by a method that outside code calls, and that may hand the promise on. */
  readonly givesPromiseToMethod: boolean;
  /** The members of the wrapper that were called, such as `cancel`. */
  readonly controls: readonly string[];
}

function seenIn({ use, explored, play }: Trial): SeenNeeds[] {
  // Clean-ups cancel and flush only when the owner goes.
  const traces = [...explored, play([{ do: 'leave' }])];
  const calls = traces.flatMap((trace) =>
    trace.entries.flatMap((entry) =>
      entry.kind === 'call' && entry.use === use.id ? { call: entry, step: trace.steps[entry.step] } : [],
    ),
  );
  if (calls.length === 0) return [];
  const promising = calls.filter(({ call }) => call.returned === 'promise');
  const controls = traces
    .flatMap(entriesOf)
    .flatMap((entry) => (entry.kind === 'control' && entry.use === use.id ? entry.name : []));
  return [
    {
      id: use.id,
      givesPromise: promising.length > 0,
      givesPromiseToMethod: promising.some(
        ({ call, step }) => call.caller === 'handler' && step?.do === 'fire' && step.action.kind === 'method',
      ),
      controls: [...new Set(controls)],
    },
  ];
}

/** Runs one owner on the old helper. A use that no event reaches, or whose owner cannot run, is left out. */
export async function seeNeeds(task: OwnerTask): Promise<SeenNeeds[]> {
  const seen = await withTrials(task, (trials) => trials.flatMap(seenIn));
  return typeof seen === 'string' ? [] : seen;
}
