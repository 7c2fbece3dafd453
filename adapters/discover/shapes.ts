import type { OptionName } from '../../spec/contract.js';
import type { AdapterOptions, Callback, Wrapper } from '../adapter.js';
import type { Helper } from '../helper.js';

export interface Parts {
  readonly callback: Callback;
  readonly wait: unknown;
  /** The options, spelt: one object, some booleans, or nothing. */
  readonly rest: readonly unknown[];
  readonly options: AdapterOptions;
}

/** An order of parameters. */
export interface Shape {
  /** With `%` where the options go. */
  readonly label: string;
  readonly needs?: OptionName;
  readonly apply: (helper: Helper, parts: Parts) => Wrapper;
  /** Where there is no wrapper: the arguments of each call, in order. */
  readonly perCall?: readonly ('key' | 'fn' | 'wait')[];
}

const WAIT_KEYS = [
  'wait',
  'interval',
  'delay',
  'ms',
  'timeout',
  'time',
  'duration',
  'period',
  'limit',
  'threshold',
];

const again = (wrapper: Wrapper): Helper => wrapper as Helper;

function bag(key: string, { wait, rest: [options] }: Parts): object {
  return { [key]: wait, ...(typeof options === 'object' && options) };
}

function keyed(...perCall: NonNullable<Shape['perCall']>): Shape {
  return {
    label: `(${perCall.join(', ')}%)`,
    needs: 'keys',
    perCall,
    apply: (helper, { callback, wait, rest, options: { key } }) =>
      function (this: unknown, ...args: unknown[]) {
        const values = { key, wait, fn: () => callback.apply(this, args) };
        return helper(...perCall.map((name) => values[name]), ...rest);
      },
  };
}

export const USUAL_SHAPE: Shape = {
  label: '(fn, wait%)',
  apply: (helper, { callback, wait, rest }) => helper(callback, wait, ...rest),
};

/** Tried in order. The first on which the wait has an effect is taken. */
export const SHAPES: readonly Shape[] = [
  USUAL_SHAPE,
  { label: '(wait, fn%)', apply: (helper, { callback, wait, rest }) => helper(wait, callback, ...rest) },
  {
    // The options object has no default.
    label: '(fn, wait%)',
    apply: (helper, { callback, wait, rest: [options = { leading: true, trailing: true }] }) =>
      helper(callback, wait, options),
  },
  {
    label: '(wait%)(fn)',
    apply: (helper, { callback, wait, rest }) => again(helper(wait, ...rest))(callback),
  },
  {
    label: '(fn)(wait%)',
    apply: (helper, { callback, wait, rest }) => again(helper(callback))(wait, ...rest),
  },
  ...WAIT_KEYS.flatMap((key): Shape[] => [
    { label: `(fn, { ${key}% })`, apply: (helper, parts) => helper(parts.callback, bag(key, parts)) },
    { label: `({ ${key}% }, fn)`, apply: (helper, parts) => helper(bag(key, parts), parts.callback) },
    {
      label: `({ ${key}% })(fn)`,
      apply: (helper, parts) => again(helper(bag(key, parts)))(parts.callback),
    },
  ]),
  {
    label: '(fn, limit, wait)',
    needs: 'limit',
    apply: (helper, { callback, wait, options }) => helper(callback, options.limit ?? 1, wait),
  },
  {
    label: '(fn, wait, limit)',
    needs: 'limit',
    apply: (helper, { callback, wait, options }) => helper(callback, wait, options.limit ?? 1),
  },
  {
    label: '(fn, wait, fallback)',
    needs: 'fallback',
    apply: (helper, { callback, wait, options }) => helper(callback, wait, options.fallback),
  },
  {
    label: '(fn, fallback, wait)',
    needs: 'fallback',
    apply: (helper, { callback, wait, options }) => helper(callback, options.fallback, wait),
  },
  {
    label: '(fn, wait, { fallback })',
    needs: 'fallback',
    apply: (helper, { callback, wait, options: { fallback } }) => helper(callback, wait, { fallback }),
  },
  keyed('key', 'fn', 'wait'),
  keyed('key', 'wait', 'fn'),
  keyed('fn', 'wait', 'key'),
  keyed('fn', 'key', 'wait'),
  {
    label: '(fn, seconds%)',
    apply: (helper, { callback, wait, rest }) => helper(callback, Number(wait) / 1000, ...rest),
  },
];
