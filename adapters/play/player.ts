import { CannotJudgeError } from '../../spec/errors.js';
import type { Trace } from '../../spec/judge/trace.js';
import { formatSchedule } from '../../spec/schedule/format.js';
import { type Options, type Schedule, type Settings, waitsOf } from '../../spec/schedule/schedule.js';
import type { Adapter, AdapterOptions } from '../adapter.js';
import { given } from '../helper.js';
import { clock } from '../hosts/clock.js';
import { forgetNewGlobals } from '../hosts/new-globals.js';
import { reseedRandom } from '../hosts/time-sources.js';
import { forgetTimerNumbers } from '../hosts/timers.js';
import { Playback } from './playback.js';

/** Told before target code runs, so that a supervisor can see progress and name what hung. */
export type Watcher = (target: string, schedule: Schedule) => void;

let watcher: Watcher | undefined;

export function watchPlayback(next: Watcher): void {
  watcher = next;
}

export function misbehaviour(target: string, what: string, schedule: Schedule): CannotJudgeError {
  return new CannotJudgeError(`${target} ${what}\nSchedule: "${formatSchedule(schedule)}"`);
}

/** `switches` are the edge options as the target spells them, which may differ from the schedule's. */
export function adapterOptions({ wait, maxWait, limit }: Settings, switches: Options): AdapterOptions {
  const { leading, trailing, debounceMode } = switches;
  return {
    wait: typeof wait === 'number' ? wait : (waitsOf(wait)[0] as number),
    ...given({ leading, trailing, debounceMode, maxWait, limit }),
    ...(typeof wait === 'object' && { waits: wait }),
    ...(wait === 'default' && { defaultWait: true }),
  };
}

/** Plays schedules against one target. Use it inside `inVirtualTime`. */
export class Player {
  private shared: Adapter | undefined;

  constructor(
    readonly name: string,
    private readonly load: () => Adapter,
    /** False for a function that was passed in: its module cannot be loaded again. */
    readonly isReloadable: boolean,
  ) {}

  /** On a module that earlier schedules have used. Fast, but blind to what they left behind. */
  play(schedule: Schedule, options: AdapterOptions): Trace {
    this.begin(schedule, false);
    this.shared ??= clock.inBackground(this.load);
    return this.finish(this.shared, schedule, options);
  }

  /** On a newly loaded module, if there can be one. */
  playFresh(schedule: Schedule, options = adapterOptions(schedule.settings, schedule.settings)): Trace {
    this.begin(schedule, this.isReloadable);
    reseedRandom();
    if (this.isReloadable) forgetNewGlobals();
    return this.finish(clock.inBackground(this.load), schedule, options);
  }

  private begin(schedule: Schedule, isFreshModule: boolean): void {
    watcher?.(this.name, schedule);
    clock.reset(isFreshModule);
    forgetTimerNumbers();
  }

  private finish(adapter: Adapter, schedule: Schedule, options: AdapterOptions): Trace {
    const trace = new Playback(adapter, schedule, options).play();
    if (clock.fault) throw misbehaviour(this.name, `${clock.fault}.`, schedule);
    return trace;
  }
}
