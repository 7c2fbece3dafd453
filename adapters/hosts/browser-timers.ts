import { FRAME } from '../../spec/judge/terms.js';
import { clock } from './clock.js';
import { clearByNumber, coerced, type Handler, NO_ARGUMENTS, Timer } from './timer.js';

/** The HTML standard: a timer that is nested deeper than this waits at least `LEAST_NESTED_DELAY`. */
const FREE_NESTING = 5;
const LEAST_NESTED_DELAY = 4;
const IDLE_DEADLINE = { didTimeout: false, timeRemaining: (): number => 50 };

class BrowserTimer extends Timer {
  nesting = 0;
}

function setTimer(repeats: boolean): (handler: Handler, delay?: unknown, ...args: unknown[]) => number {
  return (handler, delay, ...args) => {
    const nesting = clock.ringing instanceof BrowserTimer ? clock.ringing.nesting : 0;
    const least = nesting > FREE_NESTING && clock.revision > 1 ? LEAST_NESTED_DELAY : 0;
    // A browser takes anything as code to run, and a value such as `undefined` does nothing.
    const task = typeof handler === 'function' ? handler : () => undefined;
    const timer = new BrowserTimer(task, args, coerced(delay, Math.max(least, Number(delay) | 0)), repeats);
    timer.nesting = nesting + 1;
    return timer.toNumber();
  };
}

export const browserTimers = {
  setTimeout: setTimer(false),
  setInterval: setTimer(true),
  clearTimeout: clearByNumber,
  clearInterval: clearByNumber,
  requestAnimationFrame(handler: Handler): number {
    clock.usedFrames = true;
    return new Timer(
      () => handler(clock.uptime),
      NO_ARGUMENTS,
      FRAME - (clock.now % FRAME),
      false,
    ).toNumber();
  },
  cancelAnimationFrame: clearByNumber,
  // Nothing else runs on the virtual clock, so the page is idle at once.
  requestIdleCallback(handler: Handler): number {
    clock.usedIdleTime = true;
    return new Timer(handler, [IDLE_DEADLINE], 0, false).toNumber();
  },
  cancelIdleCallback: clearByNumber,
};
