import type { AdapterOptions } from '../adapters/adapter.js';
import { type Binding, bind } from '../adapters/bind.js';
import type { ForeignClock } from '../adapters/clock/session.js';
import { adapterOptions, misbehaviour } from '../adapters/player.js';
import { fingerprint } from '../adapters/probes.js';
import { PASS_A_PATH } from '../adapters/real-time.js';
import { promisedOf, type Target } from '../adapters/target.js';
import { type Contract, modeFor } from '../spec/contract.js';
import type { Profile, Promised } from '../spec/profile.js';
import { profileById } from '../spec/profiles/index.js';
import type { Schedule, Settings } from '../spec/schedule.js';
import type { Trace } from '../spec/trace.js';
import { describeTarget } from './describe-target.js';
import { inferContract } from './infer-contract.js';
import type { TargetInfo } from './results.js';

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

/** A probed target: what it is held to, and how to play it. Lives inside `inVirtualTime`. */
export class Subject {
  readonly binding: Binding;
  readonly profile: Profile | undefined;
  readonly promised: Promised | undefined;
  readonly contract: Contract;
  readonly evidence: TargetInfo['evidence'];
  readonly isBusy: boolean;
  /** Set once the module is known to keep state. Every schedule then gets a fresh one. */
  private reloads = false;
  private plays = 0;
  private readonly optionsBySettings = new WeakMap<Settings, AdapterOptions>();

  constructor(target: Target, profileId: string | undefined, foreignClock: ForeignClock | undefined) {
    const requested = profileId === undefined ? undefined : profileById(profileId);
    this.binding = bind(target, requested?.functions[0].features ?? [], foreignClock);
    const { profile } = this.binding.adapter;
    this.profile = requested ?? (profile === undefined ? undefined : profileById(profile));
    this.promised = this.profile && promisedOf(this.profile, target, this.binding.adapter);
    ({
      contract: this.contract,
      evidence: this.evidence,
      isBusy: this.isBusy,
    } = inferContract(this.binding, this.profile, this.promised));
  }

  get name(): string {
    return this.binding.target.name;
  }

  get isCostly(): boolean {
    return this.isBusy || (this.reloads && this.binding.target.isLarge === true);
  }

  get info(): TargetInfo {
    const info = describeTarget(this.binding, this.contract, this.evidence);
    const notes = [
      ...info.notes,
      ...(this.reloads ? ['It keeps state in its module, so it was loaded anew for each schedule.'] : []),
      ...(this.isCostly
        ? ['Each schedule is slow to play on it, so the search was smaller. --thorough makes it larger.']
        : []),
    ];
    return { ...info, notes };
  }

  play(schedule: Schedule): Trace {
    if (this.reloads) return this.replay(schedule);
    const trace = this.binding.player.play(schedule, this.optionsFor(schedule.settings));
    // State can hide a fault as well as fake one, so a thinning sample is compared with a fresh module.
    const isSampled = (++this.plays & (this.plays - 1)) === 0 && this.binding.player.isReloadable;
    if (isSampled && fingerprint(trace) !== fingerprint(this.replay(schedule))) this.distrust(schedule);
    return trace;
  }

  /** As `run` would play it. */
  replay(schedule: Schedule): Trace {
    return this.binding.player.playFresh(schedule, this.optionsFor(schedule.settings));
  }

  /** Call when `replay` did not show what `play` had. */
  distrust(schedule: Schedule): never {
    const { isReloadable } = this.binding.player;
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
