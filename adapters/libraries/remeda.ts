import type { Edges } from '../../spec/contract.js';
import { TRAILING } from '../../spec/profiles/profile.js';
import type { Adapter, AdapterOptions, Callback, Wrapper } from '../adapter.js';
import type { Library } from './library.js';

interface Made {
  call(...args: unknown[]): unknown;
  cancel(): void;
  flush(): unknown;
  readonly isPending: unknown;
}

type Make = (callback: Callback, options: object) => Made;

/** Remeda names the edges in one string, and has no string for both being off. */
function edgeWord(options: AdapterOptions, start: string, end: string): string | undefined {
  if (options.leading === undefined && options.trailing === undefined) return undefined;
  const { leading = false, trailing = true }: Partial<Edges> = options;
  if (!leading && !trailing) throw new RangeError('Remeda has no way to switch both edges off.');
  if (leading) return trailing ? 'both' : start;
  return end;
}

/** Leaves out what the schedule does not spell. */
const spelt = (options: object): object =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));

const debouncing = (create: (callback: Callback, options: AdapterOptions) => Wrapper): Adapter => ({
  kind: 'debounce',
  defaults: TRAILING,
  options: ['leading', 'trailing', 'maxWait'],
  create,
});

export const remeda: Library = {
  packages: ['remeda'],
  surveyed: ['remeda#funnel', 'remeda#debounce'],
  functions: {
    debounce: {
      usages: [{ as: '(fn, { waitMs, timing, maxWaitMs }).call', kind: 'debounce' }],
      waives: { 'pending:window': '`isPending` is documented to tell whether a cool-down is active.' },
      notes: ['Its docs deprecate it in favour of `funnel`.'],
      adapt: (debounce) =>
        debouncing((callback, options) => {
          const timing = edgeWord(options, 'leading', 'trailing');
          const made = (debounce as Make)(
            callback,
            spelt({ waitMs: options.wait, timing, maxWaitMs: options.maxWait }),
          );
          return { call: made.call, cancel: made.cancel, flush: made.flush, pending: () => made.isPending };
        }),
    },
    funnel: {
      usages: [
        { as: '(fn, { reducer, minQuietPeriodMs, triggerAt, maxBurstDurationMs }).call', kind: 'debounce' },
      ],
      notes: [
        'It is checked as a debounce, with a `reducer` that keeps the latest arguments. `minGapMs` and `isIdle` are not checked.',
      ],
      adapt: (funnel) =>
        debouncing((callback, options) => {
          const { call, cancel, flush } = (funnel as Make)(
            (args) => callback(...(args as unknown[])),
            spelt({
              reducer: (_: unknown, ...args: unknown[]) => args,
              minQuietPeriodMs: options.wait,
              triggerAt: edgeWord(options, 'start', 'end'),
              maxBurstDurationMs: options.maxWait,
            }),
          );
          return { call, cancel, flush };
        }),
    },
  },
};
