import { type Edges, KINDS, type Kind, OPTION_NAMES, type OptionName } from '../spec/contract.js';
import { CannotJudgeError } from '../spec/errors.js';
import type { HookFacts, Step } from '../spec/judge/trace.js';
import { profileById } from '../spec/profiles/index.js';

export type Callback = (this: unknown, ...args: unknown[]) => unknown;

/** An option is present only when the schedule sets it, if only to `undefined`. */
export interface AdapterOptions {
  /** With `waits`, its first entry. */
  readonly wait: number;
  readonly leading?: boolean;
  readonly trailing?: boolean;
  readonly maxWait?: number;
  readonly debounceMode?: boolean;
  readonly limit?: number;
  readonly concurrency?: number;
  readonly waits?: readonly number[];
  /** Leave the wait out, so that the target uses its own. */
  readonly defaultWait?: true;
  readonly fallback?: Callback;
  readonly key?: string;
  readonly signal?: AbortSignal;
  /** Options that the schedule spells as `own.NAME`. */
  readonly own?: Readonly<Record<string, boolean | number | string>>;
}

export interface Controls {
  cancel?(options?: { upcomingOnly: boolean }): unknown;
  flush?(): unknown;
  pending?(): unknown;
  isPending?(): unknown;
  /** Of a queue: holds its waiting calls back until `resume`. */
  pause?(): unknown;
  resume?(): unknown;
  /** Of a limiter: hands it its settings again, with this limit. */
  update?(limit: number): unknown;
}

/** The throttled function, or an object whose `call` stands for it. */
export type Wrapper = Controls & (((...args: never[]) => unknown) | { call(...args: unknown[]): unknown });

/** Someone else's `throttle` or `debounce`, whose parameters are known only at run time. */
export type Helper = (...args: unknown[]) => Wrapper;

export interface Adapter {
  /** Wraps `callback`. Everything else is found by probing unless it is stated. */
  create(callback: Callback, options: AdapterOptions): Wrapper;
  readonly kind?: Kind;
  /** A profile whose scenarios the target promises to keep. */
  readonly profile?: string;
  /** The edges that are on when no option is given. */
  readonly defaults?: Edges;
  /** The options that `create` passes on. */
  readonly options?: readonly OptionName[];
  /** Switching one edge on switches the other off. */
  readonly exclusiveEdges?: boolean;
  /** False if calls have no `this` to pass on. That is the default for an object wrapper. */
  readonly receiver?: boolean;
}

/** Where one wrapper stands in a schedule. The adapters that probing makes get it as a third argument. */
export interface Setting {
  readonly lane: number;
  /** Wrapper b has options of its own. */
  readonly isApart: boolean;
  /** Each render gives a hook a new callback, and with `deps` a new dependency list too. */
  readonly renews: 'inline' | 'deps' | undefined;
  readonly isStrictMode: boolean;
  readonly callsOnMount: boolean;
  /** While a call is being made: its step, from which a gate takes the weight, and on which it notes a refusal. */
  currentStep(): Step | undefined;
}

/** What a hook, an instance or a stream has besides calls. A wrapper holds it under `LIFE`. */
export interface Life {
  /** The `this` that the callback should get. */
  readonly receiver?: object;
  /** For a hook that gives a value: the one that it was mounted with, and the one that it gives now. */
  readonly values?: { readonly first: unknown; current(): unknown };
  render?(newWait: number): void;
  unmount?(): void;
  end?(): void;
  /** Whether the callback that is running is that of an earlier render. */
  isStale?(): boolean;
  hookFacts?(): HookFacts;
  dispose?(): void;
}

export const LIFE = Symbol('life');

export const lifeOf = (wrapper: Wrapper): Life | undefined => (wrapper as { [LIFE]?: Life })[LIFE];

export interface FullAdapter extends Adapter {
  create(callback: Callback, options: AdapterOptions, setting?: Setting): Wrapper;
}

/** Checks an adapter and gives it its type. Export the result as the default of an adapter file. */
export function defineAdapter(adapter: Adapter): Adapter {
  const refuse = (problem: string): never => {
    throw new CannotJudgeError(`The adapter is not valid: ${problem}. See docs/adapters.md.`);
  };
  if (!isAdapter(adapter)) refuse('it needs a function `create(callback, options)`');
  const { kind, profile, options = [], defaults } = adapter;
  if (kind !== undefined && !KINDS.includes(kind)) refuse(`\`kind\` is one of ${KINDS.join(', ')}`);
  if (!Array.isArray(options) || options.some((name) => !OPTION_NAMES.includes(name))) {
    refuse(`\`options\` is a list out of ${OPTION_NAMES.join(', ')}`);
  }
  if (
    defaults !== undefined &&
    (typeof defaults?.leading !== 'boolean' || typeof defaults.trailing !== 'boolean')
  ) {
    refuse('`defaults` needs both `leading` and `trailing`, true or false');
  }
  if (profile !== undefined) profileById(profile);
  return adapter;
}

export function isAdapter(value: unknown): value is Adapter {
  return typeof value === 'object' && typeof (value as Partial<Adapter> | null)?.create === 'function';
}

export function isWrapper(value: unknown): value is Wrapper {
  return (
    typeof value === 'function' ||
    typeof (value as { call?: unknown } | null | undefined)?.call === 'function'
  );
}

export function invoke(wrapper: Wrapper, receiver: unknown, args: readonly unknown[]): unknown {
  if (typeof wrapper !== 'function') return wrapper.call(...args);
  // A call's usual five arguments. Spelt out, V8 passes them directly.
  if (args.length === 5)
    return Reflect.apply(wrapper, receiver, [args[0], args[1], args[2], args[3], args[4]]);
  return Reflect.apply(wrapper, receiver, args);
}
