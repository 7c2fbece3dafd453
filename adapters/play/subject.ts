import { type Contract, modeFor } from '../../spec/contract.js';
import type { Trace } from '../../spec/judge/trace.js';
import { fingerprint } from '../../spec/judge/trace.js';
import type { Profile, ProfileFunction } from '../../spec/profiles/profile.js';
import type { Schedule, Settings } from '../../spec/schedule/schedule.js';
import type { Evidence } from '../../spec/traits.js';
import type { AdapterOptions } from '../adapter.js';
import { PASS_A_PATH, type Target } from '../target.js';
import { adapterOptions, misbehaviour, type Player } from './player.js';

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
export interface Discovery {
  readonly target: Target;
  readonly player: Player;
  readonly signature: string;
  /** An expression that makes the wrapper. */
  readonly sourceOf: (options: AdapterOptions) => string;
  readonly profile: Profile | undefined;
  readonly promised: ProfileFunction | undefined;
  readonly contract: Contract;
  readonly evidence: Evidence;
  /** It polls, so each schedule fires hundreds of timers. */
  readonly isBusy: boolean;
}

/** A probed target, ready to be searched. Lives inside `inVirtualTime`. */
export class Subject {
  readonly name: string;
  readonly contract: Contract;
  /** Set once the module is known to keep state. Every schedule then gets a fresh one. */
  private reloads = false;
  private plays = 0;
  private readonly optionsBySettings = new WeakMap<Settings, AdapterOptions>();

  constructor(readonly found: Discovery) {
    this.name = found.target.name;
    this.contract = found.contract;
  }

  get isCostly(): boolean {
    return this.found.isBusy || (this.reloads && this.found.target.isLarge === true);
  }

  get notes(): string[] {
    return [
      ...(this.found.target.notes ?? []),
      ...(this.reloads ? ['It keeps state in its module, so it was loaded anew for each schedule.'] : []),
      ...(this.isCostly
        ? ['Each schedule is slow to play on it, so the search was smaller. --thorough makes it larger.']
        : []),
    ];
  }

  play(schedule: Schedule): Trace {
    if (this.reloads) return this.replay(schedule);
    const trace = this.found.player.play(schedule, this.optionsFor(schedule.settings));
    // State can hide a fault as well as fake one, so a thinning sample is compared with a fresh module.
    const isSampled = (++this.plays & (this.plays - 1)) === 0 && this.found.player.isReloadable;
    if (isSampled && fingerprint(trace) !== fingerprint(this.replay(schedule))) this.distrust(schedule);
    return trace;
  }

  /** As `run` would play it. */
  replay(schedule: Schedule): Trace {
    return this.found.player.playFresh(schedule, this.optionsFor(schedule.settings));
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

  /** Options that the target lacks are passed on as they are, so that `run` shows what it makes of them. */
  optionsFor(settings: Settings): AdapterOptions {
    let options = this.optionsBySettings.get(settings);
    if (!options) {
      options = adapterOptions(settings, modeFor(this.contract, settings)?.options ?? settings);
      this.optionsBySettings.set(settings, options);
    }
    return options;
  }
}
