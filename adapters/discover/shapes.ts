import type { OptionName } from '../../spec/contract.js';
import type { AdapterOptions, Callback, Wrapper } from '../adapter.js';
import type { Factory } from '../helper.js';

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
  readonly apply: (factory: Factory, parts: Parts) => Wrapper;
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

const again = (wrapper: Wrapper): Factory => wrapper as Factory;

function bag(key: string, { wait, rest: [options] }: Parts): object {
  return { [key]: wait, ...(typeof options === 'object' && options) };
}

function keyed(...perCall: NonNullable<Shape['perCall']>): Shape {
  return {
    label: `(${perCall.join(', ')}%)`,
    needs: 'keys',
    perCall,
    apply: (factory, { callback, wait, rest, options: { key } }) =>
      function (this: unknown, ...args: unknown[]) {
        const values = { key, wait, fn: () => callback.apply(this, args) };
        return factory(...perCall.map((name) => values[name]), ...rest);
      },
  };
}

export const USUAL_SHAPE: Shape = {
  label: '(fn, wait%)',
  apply: (factory, { callback, wait, rest }) => factory(callback, wait, ...rest),
};

/** Tried in order. The first on which the wait has an effect is taken. */
export const SHAPES: readonly Shape[] = [
  USUAL_SHAPE,
  { label: '(wait, fn%)', apply: (factory, { callback, wait, rest }) => factory(wait, callback, ...rest) },
  {
    // The options object has no default.
    label: '(fn, wait%)',
    apply: (factory, { callback, wait, rest: [options = { leading: true, trailing: true }] }) =>
      factory(callback, wait, options),
  },
  {
    label: '(wait%)(fn)',
    apply: (factory, { callback, wait, rest }) => again(factory(wait, ...rest))(callback),
  },
  {
    label: '(fn)(wait%)',
    apply: (factory, { callback, wait, rest }) => again(factory(callback))(wait, ...rest),
  },
  ...WAIT_KEYS.flatMap((key): Shape[] => [
    { label: `(fn, { ${key}% })`, apply: (factory, parts) => factory(parts.callback, bag(key, parts)) },
    { label: `({ ${key}% }, fn)`, apply: (factory, parts) => factory(bag(key, parts), parts.callback) },
    {
      label: `({ ${key}% })(fn)`,
      apply: (factory, parts) => again(factory(bag(key, parts)))(parts.callback),
    },
  ]),
  {
    label: '(fn, limit, wait)',
    needs: 'limit',
    apply: (factory, { callback, wait, options }) => factory(callback, options.limit ?? 1, wait),
  },
  {
    label: '(fn, wait, limit)',
    needs: 'limit',
    apply: (factory, { callback, wait, options }) => factory(callback, wait, options.limit ?? 1),
  },
  {
    label: '(fn, wait, fallback)',
    needs: 'fallback',
    apply: (factory, { callback, wait, options }) => factory(callback, wait, options.fallback),
  },
  {
    label: '(fn, fallback, wait)',
    needs: 'fallback',
    apply: (factory, { callback, wait, options }) => factory(callback, options.fallback, wait),
  },
  {
    label: '(fn, wait, { fallback })',
    needs: 'fallback',
    apply: (factory, { callback, wait, options: { fallback } }) => factory(callback, wait, { fallback }),
  },
  keyed('key', 'fn', 'wait'),
  keyed('key', 'wait', 'fn'),
  keyed('fn', 'wait', 'key'),
  keyed('fn', 'key', 'wait'),
  {
    label: '(fn, seconds%)',
    apply: (factory, { callback, wait, rest }) => factory(callback, Number(wait) / 1000, ...rest),
  },
];
