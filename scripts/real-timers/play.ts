import { ACTION_OF, type Action, type ScheduleEvent } from '../../spec/schedule/schedule.js';

// Runs in Node and in a browser, on the host's own timers. It shares no code with the virtual player.

export interface RealSchedule {
  readonly events: readonly ScheduleEvent[];
  readonly endsAt: number;
}

type Control = (options?: { upcomingOnly: boolean }) => void;
type Wrapper = { call(...args: unknown[]): unknown; cancel?: Control; clear?: Control; flush?: Control };
type Create = (callback: (call: unknown) => void, key: string) => Wrapper;

export const PLANNED_ERROR = 'The callback threw, as the schedule asked';

function spinUntil(time: number): void {
  while (performance.now() < time);
}

async function play({ events, endsAt }: RealSchedule, create: Create): Promise<string> {
  const calls = events.filter(({ kind }) => kind === 'call');
  const delivered: unknown[] = [];
  let madeByCallback = calls.length;

  function act(kind: Action, lane: number, call: number, upcomingOnly = false): void {
    const wrapper = wrappers[lane] as Wrapper;
    try {
      if (kind === 'flush') wrapper.flush?.();
      else if (kind === 'cancel')
        (wrapper.cancel ?? wrapper.clear)?.call(wrapper, upcomingOnly ? { upcomingOnly } : undefined);
      else if (typeof wrapper === 'function') Reflect.apply(wrapper, undefined, [call]);
      else wrapper.call(call);
    } catch (error) {
      if (error !== PLANNED_ERROR) delivered.push(String(error));
    }
  }

  function callback(call: unknown): void {
    const event = delivered.includes(call) ? undefined : calls[Number(call) - 1];
    delivered.push(typeof call === 'number' ? call : '?');
    if (!event) return;
    spinUntil(performance.now() + event.slow);
    if (event.reaction === 'throws') throw PLANNED_ERROR;
    if (event.reaction)
      act(ACTION_OF[event.reaction], event.lane, event.reaction === 'recalls' ? ++madeByCallback : 0);
  }

  const wrappers = [create(callback, 'a'), create((call) => callback(call), 'b')];
  const start = performance.now();
  const sleepUntil = (at: number): Promise<void> =>
    new Promise((wake) => setTimeout(wake, start + at - performance.now()));
  for (const [index, event] of events.entries()) {
    if (event.arrival === 'blocked') spinUntil(start + event.at);
    else if (event.at > (events[index - 1]?.at ?? 0)) await sleepUntil(event.at);
    act(event.kind as Action, event.lane, calls.indexOf(event) + 1, event.upcomingOnly);
  }
  await sleepUntil(endsAt);
  return delivered.join(' ');
}

/** For each trial, the calls that were delivered. Those that block the event loop have it to themselves. */
export async function playAll(trials: readonly (readonly [RealSchedule, Create])[]): Promise<string[]> {
  const blocks = ({ events }: RealSchedule): boolean =>
    events.some(({ arrival, slow }) => arrival === 'blocked' || slow > 0);
  const together = await Promise.all(trials.map((trial) => (blocks(trial[0]) ? undefined : play(...trial))));
  const orders: string[] = [];
  for (const [index, trial] of trials.entries()) orders.push(together[index] ?? (await play(...trial)));
  return orders;
}
