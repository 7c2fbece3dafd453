import { createRequire } from 'node:module';
import { throttle } from '../reference/index.js';
import { printRows, race, secondsFor, times } from './measure.js';

type Wrapper = ((value: number) => unknown) & { cancel(): void };
type Callback = (value: number) => void;

const require = createRequire(import.meta.url);
const lodash = require('lodash.throttle') as (callback: Callback, wait: number) => Wrapper;
const named = require('throttle-debounce') as { throttle(wait: number, callback: Callback): Wrapper };

const CALLS = 2_000_000;
const WAIT = 16;

function nanosecondsPerCall(wrap: (callback: Callback) => Wrapper): () => number {
  return () => {
    const wrapper = wrap(() => undefined);
    const seconds = secondsFor(() => {
      for (let call = 0; call < CALLS; call++) wrapper(call);
    });
    wrapper.cancel();
    return (seconds * 1e9) / CALLS;
  };
}

export async function callCost(): Promise<void> {
  const costs = await race({
    reference: nanosecondsPerCall((callback) => throttle(callback, WAIT)),
    'lodash.throttle': nanosecondsPerCall((callback) => lodash(callback, WAIT)),
    'throttle-debounce': nanosecondsPerCall((callback) => named.throttle(WAIT, callback)),
  });
  printRows(`Cost of a call: a tight loop on the real clock, wait ${WAIT}`, [
    ['', 'ns', 'to reference'],
    ...Object.entries(costs).map(([name, cost]) => [name, cost.toFixed(0), times(cost / costs.reference)]),
  ]);
}
