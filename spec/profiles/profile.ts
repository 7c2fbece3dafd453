import type { Edges, Feature, Kind } from '../contract.js';

/** A documented behaviour with its literal outcome. */
export interface Scenario {
  readonly title: string;
  readonly schedule: string;
  /** The invocations, or each outcome that the profile allows. */
  readonly expect: string | readonly string[];
  readonly fallbacks?: string;
  /** For each call, the call whose result it returns; null for no result. */
  readonly returns?: readonly (number | null)[];
  /** For each call, when its promise settles and with which call's result: `100#2`, or `!100#2` if it rejects. */
  readonly promises?: string;
  /** Every invocation gets its call's `this` and arguments. */
  readonly intact?: true;
  /** A target may lack the option that this needs. */
  readonly optional?: true;
  /** Pins down the reference where the profile leaves others free. */
  readonly referenceOnly?: true;
}

/** What a profile promises of one function. */
export interface ProfileFunction {
  readonly name: 'throttle' | 'debounce';
  readonly signature: string;
  readonly kind: Kind;
  /** Left out where the profile does not say. */
  readonly defaults?: Edges;
  readonly features: readonly Feature[];
  /** One switch chooses between the edges. */
  readonly exclusiveEdges?: true;
  /** The scenarios hold a target to these. */
  readonly traits: Readonly<Record<string, string>>;
  readonly scenarios: readonly Scenario[];
}

export interface Profile {
  readonly id: string;
  readonly summary: string;
  /** Said wherever the profile is asked for. */
  readonly caveat?: string;
  /** SHOULD rules that are MUST here. */
  readonly raises: readonly string[];
  /** Rules, or `rule:variety`, that do not hold here, each with the reason. */
  readonly waives?: Readonly<Record<string, string>>;
  readonly defaultWait?: number;
  readonly functions: readonly [ProfileFunction, ...ProfileFunction[]];
  readonly errata?: readonly string[];
}

export const LEADING: Edges = { leading: true, trailing: false };
export const TRAILING: Edges = { leading: false, trailing: true };
export const BOTH_EDGES: Edges = { leading: true, trailing: true };

export function promisedFor(profile: Profile, name: ProfileFunction['name']): ProfileFunction {
  return profile.functions.find((promised) => promised.name === name) ?? profile.functions[0];
}

/** `callsAt(0, 50)` is `call@0 call@50`. */
export function callsAt(...times: readonly number[]): string {
  return times.map((at) => `call@${at}`).join(' ');
}

export function steadyCalls(from: number, to: number, gap: number): string {
  return callsAt(...Array.from({ length: (to - from) / gap + 1 }, (_, index) => from + index * gap));
}

export function scenario(
  title: string,
  schedule: string,
  expect: Scenario['expect'],
  more: Partial<Scenario> = {},
): Scenario {
  return { title, schedule, expect, ...more };
}
