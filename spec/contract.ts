import { formatOptions } from './schedule/format.js';
import type { Options, Schedule } from './schedule/schedule.js';

export const KINDS = ['throttle', 'debounce', 'quota', 'queue', 'frame-aligned'] as const;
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
] as const;
export type OptionName = (typeof OPTION_NAMES)[number];

export const FEATURES = [...OPTION_NAMES, 'cancel', 'upcomingOnly', 'flush'] as const;
export type Feature = (typeof FEATURES)[number];

export interface Edges {
  readonly leading: boolean;
  readonly trailing: boolean;
}

/** One way to configure a target: the options that it is given, and what they promise. */
export interface Mode extends Edges {
  readonly options: Options;
  readonly kind: Kind;
}

/** What a target can do, and is held to. */
export interface Contract {
  /** The first is the one without options. */
  readonly modes: readonly [Mode, ...Mode[]];
  readonly features: readonly Feature[];
  /** For a target that takes no wait, such as one run per animation frame. */
  readonly fixedWait?: number;
  /** Measured traits by id. Rules allow for them. */
  readonly traits: Readonly<Record<string, string>>;
  /** Animation frames move every invocation by up to a frame. */
  readonly usesFrames: boolean;
  /** False where a call has no receiver to pass on: the target is an object, or takes a scope. */
  readonly hasReceiver: boolean;
  readonly defaultWait?: number;
}

export function describeEdges({ leading, trailing }: Edges): string {
  if (leading) return trailing ? 'leading and trailing' : 'leading-only';
  return trailing ? 'trailing-only' : 'edgeless';
}

export function describeMode(mode: Mode): string {
  if (mode.kind === 'throttle' || mode.kind === 'debounce') return `${describeEdges(mode)} ${mode.kind}`;
  return mode.kind === 'frame-aligned' ? 'frame-aligned throttle' : mode.kind;
}

/**
 * The mode that a schedule's options ask for: the one spelt so, else one with the same effect. That lets
 * `leading=true trailing=false` reach a leading-only throttle that has no options.
 */
export function modeFor({ modes }: Contract, { leading, trailing, debounceMode }: Options): Mode | undefined {
  const spelling = formatOptions({ leading, trailing, debounceMode });
  return (
    modes.find((mode) => formatOptions(mode.options) === spelling) ??
    modes.find(
      (mode) =>
        mode.options.debounceMode === debounceMode &&
        mode.leading === (leading ?? modes[0].leading) &&
        mode.trailing === (trailing ?? modes[0].trailing),
    )
  );
}

/** What the schedule uses and the target lacks. */
export function unsupportedBy(target: Contract, { settings, events }: Schedule): string[] {
  const { wait, leading, trailing, debounceMode } = settings;
  const used: [Feature, boolean][] = [
    ['maxWait', settings.maxWait !== undefined],
    ['limit', settings.limit !== undefined],
    ['waitList', typeof wait === 'object'],
    ['defaultWait', wait === 'default'],
    ['cancel', events.some((event) => event.kind === 'cancel' || event.reaction === 'cancels')],
    ['upcomingOnly', events.some((event) => event.upcomingOnly)],
    ['flush', events.some((event) => event.kind === 'flush' || event.reaction === 'flushes')],
  ];
  return [
    ...(modeFor(target, settings) ? [] : [formatOptions({ leading, trailing, debounceMode })]),
    ...(target.fixedWait === undefined || target.fixedWait === wait ? [] : [`wait=${wait}`]),
    ...used.filter(([feature, isUsed]) => isUsed && !target.features.includes(feature)).map(([name]) => name),
  ];
}
