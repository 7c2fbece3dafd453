import type { Contract, Mode } from '../contract.js';
import type { Trace } from '../judge/trace.js';

/** What a trait is measured with. */
export interface TraitProbe extends Omit<Contract, 'traits'> {
  readonly wait: number;
  /** Its `flush` runs the callback in a microtask, so the player waits for that. */
  readonly awaitsFlush: boolean;
  /** At the probe's own wait, unless another is given. */
  play(mode: Mode, events: string, wait?: number): Trace;
}

/** A choice on which correct implementations differ. */
export interface Trait {
  readonly id: string;
  readonly heading: string;
  readonly question: string;
  /** Each value, with what it means as a predicate of the target. */
  readonly values: Readonly<Record<string, string>>;
  /** Values that a short report leaves out, since nobody is surprised by them. */
  readonly usual: readonly string[];
  /** Undefined where the question does not arise. The last schedule played is the evidence. */
  measure(probe: TraitProbe): string | undefined;
}
