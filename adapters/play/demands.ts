import { LONGEST_ORDINARY, type Schedule, type ScheduleEvent } from '../../spec/schedule/schedule.js';

/** What a schedule asks of a playback besides plain calls on one wrapper. */
export class Demands {
  calls = 0;
  /** By call number: the events that tell the callback what to do. */
  readonly scripts: (ScheduleEvent | undefined)[] = [];
  hasSeveralLanes = false;
  hasOtherArguments = false;
  hasAsyncCallback = false;
  hasSignal = false;
  /** A `collect` looks for arguments that are still held. In a long schedule it counts the state instead. */
  watchesArguments = false;

  constructor({ settings, events }: Schedule) {
    this.hasAsyncCallback = settings.callback === 'async';
    for (const event of events) {
      const { kind } = event;
      if (kind === 'call') this.calls++;
      else if (kind === 'abort') this.hasSignal = true;
      else if (kind === 'collect') this.watchesArguments = events.length <= LONGEST_ORDINARY;
      if (event.lane !== 0) this.hasSeveralLanes = true;
      if (event.args !== undefined || event.value !== undefined) this.hasOtherArguments = true;
      if (event.takes > 0 || event.rejects) this.hasAsyncCallback = true;
      if (kind === 'call' && isScripted(event)) this.scripts[this.calls] = event;
    }
  }
}

const isScripted = ({ reaction, slow, takes, rejects, falsy, result }: ScheduleEvent): boolean =>
  reaction !== undefined || slow + takes > 0 || rejects || falsy || result !== undefined;
