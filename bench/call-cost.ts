import { createRequire } from 'node:module';
import { throttle } from '../reference/index.js';
import { cpuSecondsFor, printRows, race, times } from './measure.js';

type Wrapper = ((value: number) => unknown) & { cancel(): void };
type Callback = (value: number) => void;

const require = createRequire(import.meta.url);
const lodash = require('lodash.throttle') as (callback: Callback, wait: number) => Wrapper;
const named = require('throttle-debounce') as { throttle(wait: number, callback: Callback): Wrapper };

const CALLS = 2_000_000;
const WAIT = 16;

const THROTTLES: Record<string, (callback: Callback) => Wrapper> = {
  reference: (callback) => throttle(callback, WAIT),
  'lodash.throttle': (callback) => lodash(callback, WAIT),
  'throttle-debounce': (callback) => named.throttle(WAIT, callback),
};

function lapOf(wrapper: Wrapper): { seconds: number } {
  const seconds = cpuSecondsFor(() => {
    for (let call = 0; call < CALLS; call++) wrapper(call);
  });
  wrapper.cancel();
  return { seconds };
}

export async function callCost(): Promise<void> {
  const laps = await race(Object.values(THROTTLES).map((wrap) => () => lapOf(wrap(() => undefined))));
  const costs = laps.map(({ seconds }) => (seconds * 1e9) / CALLS);
  printRows(`Cost of a call: a tight loop on the real clock, wait ${WAIT}`, [
    ['', 'ns', 'ratio'],
    ...costs.map((cost, index) => [
      Object.keys(THROTTLES)[index] as string,
      cost.toFixed(0),
      times(cost / (costs[0] as number)),
    ]),
  ]);
}
