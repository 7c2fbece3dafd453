import type { Since } from './revision.js';
import type { Condition } from './schedule/conditions.js';
import { formatOptions } from './schedule/format.js';
import type { Options, OwnValue, Schedule } from './schedule/schedule.js';

export const KINDS = ['throttle', 'debounce', 'quota', 'queue', 'frame-aligned', 'single-flight'] as const;
export type Kind = (typeof KINDS)[number];

/** What a wrapper can be told at creation. */
export const OPTION_NAMES = [
  'leading',
  'trailing',
  'maxWait',
  'debounceMode',
  'limit',
  'waitList',
  'defaultWait',
  'fallback',
  'keys',
  'signal',
  'concurrency',
] as const;
export type OptionName = (typeof OPTION_NAMES)[number];

/** `render` is that of a helper in a component, with its unmount. `end` is a stream's, and the last three are a limiter's. */
export const FEATURES = [
  ...OPTION_NAMES,
  'cancel',
  'upcomingOnly',
  'flush',
  'pending',
  'render',
  'end',
  'weight',
  'pause',
  'update',
] as const;
export type Feature = (typeof FEATURES)[number];

export const HOST_NAMES = ['node', 'browser'] as const;
export type HostName = (typeof HOST_NAMES)[number];

export interface Edges {
  readonly leading: boolean;
  readonly trailing: boolean;
}

export const EDGES = ['leading', 'trailing'] as const;

/** The rows of the policy that are about a whole mode. */
export type Doubt =
  | 'lost-default'
  | 'one-edge-wins'
  | 'unnamed-edge'
  | 'leads-once'
  | 'other-kind'
  | 'hybrid'
  | 'optional-trailing'
  | 'restarts-on-arguments'
  | 'per-arguments';

/** One way to configure a target: the options that it is given, and what they promise. */
export interface Mode extends Edges, Since {
  readonly options: Options;
  readonly kind: Kind;
  /** It promises what an earlier mode does, in other words. */
  readonly isRestated?: boolean;
  /** Its kind and edges were guessed. */
  readonly doubt?: Doubt;
  /** Nothing is known of what it should do. It is compared, and held only to the rules that any options keep. */
  readonly isOpaque?: boolean;
}

/** What probing finds of a quota or a queue, besides its traits. */
export interface LimiterFacts {
  /** For one that takes no limit, and lets more than one call through per wait. */
  readonly fixedLimit?: number;
  /** The milliseconds that it takes to start a call which need not wait, as for a chain of zero timers. */
  readonly lag: number;
  /** The milliseconds that it adds to a call's wait whatever the window, as by polling or a safety buffer. */
  readonly margin: number;
  /** It has a margin, or a timer that ticks for good, so that long waits are slow to play. */
  readonly polls: boolean;
  /** It is given the time from one token to the next, in whole milliseconds. */
  readonly takesGap: boolean;
  /** Its callers await their turn. */
  readonly isAwaited: boolean;
  /** Its name says that it limits a rate, as `RateLimiter` and `TokenBucket` do. */
  readonly isNamedLimiter: boolean;
  /** Its name says "queue", which promises an order. */
  readonly isNamedQueue: boolean;
}

/** An option or parameter whose meaning is unknown. A schedule sets it as `own.NAME=VALUE`. */
export interface OwnOption extends Since {
  readonly name: string;
  readonly values: readonly OwnValue[];
  /** For a parameter: its argument list and position, as `0.2`. Callers see that, and not its name. */
  readonly place?: string;
  /** It is spelt like this standard option, which means nothing certain for its kind: a throttle's `maxWait`, say. */
  readonly standsFor?: OptionName;
}

/** What a target can do, and is held to. */
export interface Contract {
  /** The first is the one without options. */
  readonly modes: readonly [Mode, ...Mode[]];
  readonly features: readonly Feature[];
  readonly ownOptions?: readonly OwnOption[];
  /** For a target that takes no wait, such as one run per animation frame. */
  readonly fixedWait?: number;
  /** Measured traits by id. Rules allow for them. */
  readonly traits: Readonly<Record<string, string>>;
  /** Animation frames move every invocation by up to a frame. */
  readonly usesFrames: boolean;
  /** False where a call has no receiver to pass on: the target is an object, or takes a scope. */
  readonly hasReceiver: boolean;
  readonly defaultWait?: number;
  /** A profile or a library's docs stand behind it, and not just the word "throttle". */
  readonly isDocumented?: boolean;
  /** Neither its name nor the user says that it is a throttle or a debounce. */
  readonly isByShape?: boolean;
  /** Only the code of its own module can call it. */
  readonly isPrivate?: boolean;
  /** The wrapper declares parameters of its own, and passes on exactly the arguments after them. */
  readonly keepsFirstArguments?: boolean;
  /** Rules, `rule:variety` or `rule with leading`, that its docs set aside, each with the reason. */
  readonly waived?: Readonly<Record<string, string>>;
  /** Its code or its docs say that the wait may be left out. */
  readonly isWaitOptional?: boolean;
  /** Present under a profile: the SHOULD rules that it raises to MUST. */
  readonly raised?: readonly string[];
  /** Its adapter says which edges are on by default. */
  readonly statesEdges?: boolean;
  /** Features that no name promises to callers, such as a `maxWait` that is called `limit`. */
  readonly guessed?: readonly Feature[];
  /** What stands for a second wrapper where the helper makes none: another instance, or another callback. */
  readonly secondWrapper?: 'instance' | 'callback';
  /** The wrapper is written to take so many arguments and no more. */
  readonly arity?: { readonly count: number; readonly isTyped: boolean };
  /** It makes promises, or heeds the callback's. */
  readonly isAsync?: boolean;
  /** The first revision that noticed that, where earlier ones did not. */
  readonly isAsyncSince?: number;
  /** A call is a new value: for a hook that delays one, or a stream. */
  readonly takesValues?: boolean;
  /** A run is a hook's new value showing. */
  readonly showsValues?: boolean;
  /** Present for a quota or a queue. */
  readonly limiter?: LimiterFacts;
  /** Conditions that mean nothing for it. */
  readonly unfit?: readonly Condition[];
}

/** Whether it counts calls against a limit, as opposed to only keeping them a wait apart. */
export const hasLimit = ({ features, limiter }: Pick<Contract, 'features' | 'limiter'>): boolean =>
  features.includes('limit') || limiter?.fixedLimit !== undefined;

export function describeEdges({ leading, trailing }: Edges): string {
  if (leading) return trailing ? 'leading and trailing' : 'leading-only';
  return trailing ? 'trailing-only' : 'edgeless';
}

export function describeMode(mode: Mode): string {
  if (mode.kind === 'throttle' || mode.kind === 'debounce') return `${describeEdges(mode)} ${mode.kind}`;
  if (mode.kind === 'single-flight') return 'one run at a time';
  return mode.kind === 'frame-aligned' ? 'frame-aligned throttle' : mode.kind;
}

/** The options that choose a mode. */
export const switchesOf = ({ leading, trailing, debounceMode, own }: Options): Options => ({
  leading,
  trailing,
  debounceMode,
  own,
});

/**
 * The mode that a schedule's options ask for. An edge that the target has no option for may be stated if the
 * target has it anyway, which lets `leading=true trailing=false` reach a plain leading-only throttle.
 */
export function modeFor(
  contract: Pick<Contract, 'modes' | 'features' | 'ownOptions'>,
  options: Options,
): Mode | undefined {
  const { modes, features, ownOptions = [] } = contract;
  const { leading, trailing, own } = options;
  const spelling = formatOptions({
    ...switchesOf(options),
    leading: features.includes('leading') ? leading : undefined,
    trailing: features.includes('trailing') ? trailing : undefined,
  });
  const fits = (mode: Mode): boolean =>
    EDGES.every((edge) => features.includes(edge) || mode[edge] === (options[edge] ?? mode[edge]));
  const listed = modes.find((mode) => formatOptions(mode.options) === spelling && fits(mode));
  if (listed || !own) return listed;
  // An own option may have any value, beside any other options.
  const hasAll = Object.keys(own).every((name) => ownOptions.some((each) => each.name === name));
  const base = hasAll ? modeFor(contract, { ...options, own: undefined }) : undefined;
  return base && { ...base, options: { ...base.options, own }, isOpaque: true };
}

/** The features that a schedule needs, apart from its mode. */
export function featuresUsedBy({ settings, events }: Schedule): Feature[] {
  const { wait, maxWait, limit, concurrency, unset = [], callback, strictMode, callsOnMount } = settings;
  const has = (...kinds: string[]): boolean =>
    events.some(({ kind, reaction = '' }) => kinds.includes(kind) || kinds.includes(reaction));
  const used: [Feature, boolean][] = [
    ['maxWait', maxWait !== undefined],
    ['limit', limit !== undefined],
    ['waitList', typeof wait === 'object'],
    ['defaultWait', wait === 'default'],
    ['cancel', has('cancel', 'cancels')],
    ['upcomingOnly', events.some((event) => event.upcomingOnly)],
    ['flush', has('flush', 'flushes')],
    ['signal', has('abort')],
    [
      'render',
      has('render', 'unmount') ||
        callback === 'inline' ||
        callback === 'deps' ||
        strictMode === true ||
        callsOnMount === true,
    ],
    ['end', has('end')],
    ['concurrency', concurrency !== undefined],
    ['weight', events.some(({ weight }) => weight > 0)],
    ['pause', has('pause', 'resume')],
    ['update', has('update')],
  ];
  return [...unset, ...used.filter(([, isUsed]) => isUsed).map(([name]) => name)];
}

/** What the schedule uses and the target lacks. */
export function unsupportedBy(target: Contract, schedule: Schedule): string[] {
  const { settings } = schedule;
  const { wait, other } = settings;
  return [
    ...(modeFor(target, settings) ? [] : [formatOptions(switchesOf(settings))]),
    ...(!other || modeFor(target, other) ? [] : [formatOptions(switchesOf(other))]),
    ...(target.fixedWait === undefined || target.fixedWait === wait ? [] : [`wait=${wait}`]),
    ...featuresUsedBy(schedule).filter((feature) => !target.features.includes(feature)),
  ];
}
