import { createRequire } from 'node:module';
import FakeTimers from '@sinonjs/fake-timers';
import { Findings } from '../properties/check/findings.js';
import { withSubject } from '../properties/with-subject.js';
import { eventAt } from '../spec/schedule/schedule.js';
import { cpuSecondsFor } from './measure.js';

/** The gap before each call. */
export type Gaps = readonly number[];

/** Hands each schedule to `play`. */
export type Feed = (play: (gaps: Gaps) => void) => void;

type Throttle = (callback: (call: number) => void, wait: number) => (call: number) => void;

export const WAIT = 100;
const EPOCH = 1_800_000_000_000;

const throttle = createRequire(import.meta.url)('lodash.throttle') as Throttle;

/** (a) What a user would write. lodash fails the assertion, so failures are counted and the run goes on. */
function byHand(feed: Feed): number {
  let failures = 0;
  const seconds = cpuSecondsFor(() =>
    feed((gaps) => {
      const clock = FakeTimers.install({ now: EPOCH, toFake: ['Date', 'setTimeout', 'clearTimeout'] });
      const runs: number[] = [];
      const throttled = throttle(() => runs.push(Date.now()), WAIT);
      for (const [call, gap] of gaps.entries()) {
        clock.tick(gap);
        throttled(call);
      }
      clock.runAll();
      clock.uninstall();
      if (runs.some((at, index) => index > 0 && at - (runs[index - 1] as number) < WAIT)) failures++;
    }),
  );
  if (failures === 0) throw new Error('The hand-written test missed the spacing fault.');
  return seconds;
}

/** (b) This engine: every rule, and the shrinking of what it finds. */
function engine(feed: Feed): Promise<number> {
  const settings = { wait: WAIT };
  return withSubject('lodash.throttle', {}, (subject) => {
    const findings = new Findings(subject);
    const seconds = cpuSecondsFor(() =>
      feed((gaps) => {
        let at = 0;
        const events = gaps.map((gap) => {
          at += gap;
          return eventAt('call', at);
        });
        findings.examine({ settings, events });
      }),
    );
    if (!findings.faults.some(({ rule }) => rule.id === 'spacing'))
      throw new Error('The engine missed the spacing fault.');
    return seconds;
  });
}

/** (c) The floor: an array of timers, and no checks. This lodash clears a timer only on `cancel`, so there is no `clearTimeout`. */
function floor(feed: Feed): number {
  const timers: { readonly at: number; readonly run: () => void }[] = [];
  let now = EPOCH;
  function advance(until: number): void {
    while (timers[0] && timers[0].at <= until) {
      const { at, run } = timers.shift() as (typeof timers)[number];
      now = at;
      run();
    }
    now = until;
  }
  const real = { setTimeout, Date };
  Object.assign(globalThis, {
    Date: { now: () => now },
    setTimeout(run: () => void, delay: number): number {
      let index = timers.length;
      while (index > 0 && (timers[index - 1]?.at as number) > now + delay) index--;
      if (index === timers.length) timers.push({ at: now + delay, run });
      else timers.splice(index, 0, { at: now + delay, run });
      return 1;
    },
  });
  const seconds = cpuSecondsFor(() =>
    feed((gaps) => {
      const throttled = throttle(() => undefined, WAIT);
      for (let call = 0; call < gaps.length; call++) {
        advance(now + (gaps[call] as number));
        throttled(call);
      }
      advance(now + 10 * WAIT);
    }),
  );
  Object.assign(globalThis, real);
  return seconds;
}

/** Each returns the seconds that it took. */
export const CONTENDERS = { byHand, engine, floor };
