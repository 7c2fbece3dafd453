import { CannotJudgeError } from '../../spec/errors.js';
import type { Trace } from '../../spec/judge/trace.js';
import { REVISION } from '../../spec/revision.js';
import { formatSchedule } from '../../spec/schedule/format.js';
import type { Schedule } from '../../spec/schedule/schedule.js';
import { type Callback, type FullAdapter, isWrapper, LIFE, lifeOf, type Wrapper } from '../adapter.js';
import { clock } from '../hosts/clock.js';
import { enterHost } from '../hosts/hosts.js';
import { forgetNewGlobals } from '../hosts/new-globals.js';
import { reseedRandom } from '../hosts/time-sources.js';
import { forgetTimerNumbers } from '../hosts/timer.js';
import type { Act } from './acts.js';
import type { PlaySettings } from './play-settings.js';
import { Playback } from './playback.js';

/** Told before target code runs, so that a supervisor can see progress and name what hung. */
export type Watcher = (target: string, schedule: Schedule) => void;

type Create = FullAdapter['create'];

let watcher: Watcher | undefined;

export function watchPlayback(next: Watcher): void {
  watcher = next;
}

/** For a play that is no schedule, such as that of an owner. */
export function announcePlay(target: string): void {
  watcher?.(target, { settings: { wait: 0 }, events: [] });
}

export function misbehaviour(target: string, what: string, schedule: Schedule): CannotJudgeError {
  return new CannotJudgeError(`${target} ${what}\nSchedule: "${formatSchedule(schedule)}"`);
}

export interface Replay {
  /** Filled with what the target does. */
  readonly acts?: Act[];
  /** Play as this revision did, to compare with a recording that it made. */
  readonly revision?: number;
}

/** Plays schedules against one target. Use it inside `inVirtualTime`. */
export class Player {
  private shared: FullAdapter | undefined;

  constructor(
    readonly name: string,
    private readonly load: () => FullAdapter,
    /** False for a function that was passed in: its module cannot be loaded again. */
    readonly isReloadable: boolean,
    readonly playSettings: PlaySettings = { host: 'node' },
  ) {}

  in(playSettings: Partial<PlaySettings>): Player {
    return new Player(this.name, this.load, this.isReloadable, { ...this.playSettings, ...playSettings });
  }

  /** The same, with something put around the making of each wrapper. */
  around(change: (create: Create) => Create): Player {
    const load = (): FullAdapter => {
      const adapter = this.load();
      return { ...adapter, create: change(adapter.create.bind(adapter)) };
    };
    return new Player(this.name, load, this.isReloadable, this.playSettings);
  }

  /** The same, with the target given another callback than the playback's. */
  withCallback(change: (callback: Callback) => Callback): Player {
    return this.around(
      (create) =>
        (callback, ...rest) =>
          create(change(callback), ...rest),
    );
  }

  /** The same, where `see` is shown each wrapper, and may give a function to be called in its place. */
  withWrapper(see: (wrapper: Wrapper) => unknown): Player {
    return this.around((create) => (...order) => {
      const wrapper = create(...order);
      const other = isWrapper(wrapper) && see(wrapper);
      return typeof other === 'function'
        ? Object.assign(other as Callback, { [LIFE]: lifeOf(wrapper) })
        : wrapper;
    });
  }

  /** On a module that earlier schedules have used. Fast, but blind to what they left behind. */
  play(schedule: Schedule, replay?: Replay): Trace {
    this.begin(schedule, false);
    this.shared ??= clock.inBackground(this.load);
    return this.finish(this.shared, schedule, replay);
  }

  /** On a newly loaded module, if there can be one. */
  playFresh(schedule: Schedule, replay?: Replay): Trace {
    this.begin(schedule, this.isReloadable);
    reseedRandom();
    if (this.isReloadable) forgetNewGlobals();
    return this.finish(clock.inBackground(this.load), schedule, replay);
  }

  private begin(schedule: Schedule, isFreshModule: boolean): void {
    watcher?.(this.name, schedule);
    enterHost(this.playSettings.host);
    clock.reset(isFreshModule);
    forgetTimerNumbers();
  }

  private finish(adapter: FullAdapter, schedule: Schedule, replay: Replay | undefined): Trace {
    clock.revision = replay?.revision ?? REVISION;
    const playSettings =
      clock.revision === 1 ? { ...this.playSettings, awaitsFlush: false } : this.playSettings;
    const trace = new Playback(adapter, schedule, playSettings, replay?.acts).play();
    if (clock.fault) throw misbehaviour(this.name, `${clock.fault}.`, schedule);
    return clock.since > 1 ? Object.assign(trace, { since: clock.since }) : trace;
  }
}
