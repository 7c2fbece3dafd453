import type { Contract } from '../../spec/contract.js';
import { fingerprint, type Trace } from '../../spec/judge/trace.js';
import type { Profile, ProfileFunction } from '../../spec/profiles/profile.js';
import type { Schedule } from '../../spec/schedule/schedule.js';
import type { Callable } from '../discover/callable.js';
import type { Measured } from '../discover/contract/find-contract.js';
import { reseedRandom } from '../hosts/time-sources.js';
import { PASS_A_PATH } from '../target.js';
import { misbehaviour, type Replay } from './player.js';

/** Thrown to start a search again, once a module turns out to remember earlier schedules. */
class ModuleKeepsState extends Error {}

export function restartingOnModuleState<T>(search: () => T): T {
  for (;;) {
    try {
      return search();
    } catch (error) {
      if (!(error instanceof ModuleKeepsState)) throw error;
    }
  }
}

/** All that probing finds out about a target. */
export interface Discovery extends Callable, Measured {
  readonly profile: Profile | undefined;
  readonly inProfile: ProfileFunction | undefined;
}

/** What a schedule takes: microseconds, a few renders, or milliseconds. */
export type Cost = 'low' | 'rendered' | 'high';

/** A probed target, ready to be searched. Lives inside `inVirtualTime`. */
export class Subject {
  readonly name: string;
  readonly contract: Contract;
  /** Set once the module is known to keep state. Every schedule then gets a fresh one. */
  private reloads = false;
  private plays = 0;
  /** The library functions that its code imports, probed on first use. Nothing is waived: what their docs allow, they still do. */
  wrapped: () => readonly Subject[] = () => [];

  constructor(readonly found: Discovery) {
    this.name = found.target.name;
    this.contract = found.contract;
  }

  get cost(): Cost {
    if (this.found.isBusy || (this.reloads && this.found.target.isLarge)) return 'high';
    return this.contract.features.includes('render') ? 'rendered' : 'low';
  }

  /** Whether loading it anew for each schedule is still to be tried. */
  get mayReload(): boolean {
    return this.found.player.isReloadable && !this.reloads;
  }

  get notes(): string[] {
    return [
      ...this.found.notes,
      ...(this.reloads ? ['It keeps state in its module, so it was loaded anew for each schedule.'] : []),
      ...(this.cost === 'high'
        ? ['Each schedule is slow to play on it, so the search was smaller. --thorough makes it larger.']
        : []),
    ];
  }

  play(schedule: Schedule, how?: Replay): Trace {
    if (this.reloads) return this.replay(schedule, how);
    // An option such as `jitter` may draw random numbers, and the two sides of a comparison must draw the same.
    if (schedule.settings.own) reseedRandom();
    let trace = this.found.player.play(schedule, how);
    // V8 does not promise to collect all that it could, so arguments count as held only the second time.
    if (trace.retained?.length) trace = this.found.player.play(schedule, how);
    // State left in the module could hide a fault, so plays 1, 2, 4, 8 and so on are repeated on a fresh module.
    const isSampled = (++this.plays & (this.plays - 1)) === 0 && this.found.player.isReloadable;
    if (isSampled && fingerprint(trace) !== fingerprint(this.replay(schedule, how))) this.distrust(schedule);
    return trace;
  }

  /** As `run` would play it. */
  replay(schedule: Schedule, how?: Replay): Trace {
    return this.found.player.playFresh(schedule, how);
  }

  /** Call when `replay` did not show what `play` had. */
  distrust(schedule: Schedule): never {
    const { isReloadable } = this.found.player;
    if (isReloadable && !this.reloads) {
      this.reloads = true;
      throw new ModuleKeepsState();
    }
    const wayOut = isReloadable ? 'It must depend on nothing but its calls and the time.' : PASS_A_PATH;
    throw misbehaviour(this.name, `gave two different traces for one schedule. ${wayOut}`, schedule);
  }
}
