import { FRAME } from '../../spec/judge/terms.js';
import { clock } from './clock.js';
import { coerceDelay, type Handler, NO_ARGUMENTS, Timer, timerByNumber } from './timer.js';

/** The HTML standard: a timer that is nested deeper than this waits at least `LEAST_NESTED_DELAY`. */
const FREE_NESTING = 5;
const LEAST_NESTED_DELAY = 4;
const IDLE_DEADLINE = { didTimeout: false, timeRemaining: (): number => 50 };

// A browser keeps three lists, and each canceller looks only in its own.

/** A timeout or an interval. */
class BrowserTimer extends Timer {
  nesting = 0;
  private hasRung = false;

  override ring(): void {
    // Each round of an interval is nested one level deeper than the last.
    if (this.hasRung) this.nesting++;
    this.hasRung = true;
    if (this.repeats && this.nesting > FREE_NESTING && this.delay < LEAST_NESTED_DELAY && clock.allows(3))
      this.delay = LEAST_NESTED_DELAY;
    super.ring();
  }
}

class FrameRequest extends Timer {}

class IdleRequest extends Timer {}

function cancellerOf(list: typeof Timer): (handle: unknown) => void {
  return (handle) => {
    const timer = timerByNumber(handle);
    if (timer && (timer instanceof list || !clock.allows(3))) timer.close();
  };
}

function setTimer(repeats: boolean): (handler: Handler, delay?: unknown, ...args: unknown[]) => number {
  return (handler, delay, ...args) => {
    const nesting = clock.ringing instanceof BrowserTimer ? clock.ringing.nesting : 0;
    const least = nesting > FREE_NESTING && clock.revision > 1 ? LEAST_NESTED_DELAY : 0;
    // A browser takes anything as code to run, and a value such as `undefined` does nothing.
    const task = typeof handler === 'function' ? handler : () => undefined;
    const timer = new BrowserTimer(
      task,
      args,
      coerceDelay(delay, Math.max(least, Number(delay) | 0)),
      repeats,
    );
    timer.nesting = nesting + 1;
    return timer.toNumber();
  };
}

function requestAnimationFrame(handler: Handler): number {
  clock.usedFrames = true;
  const delay = FRAME - (clock.now % FRAME);
  return new FrameRequest(() => handler(clock.uptime), NO_ARGUMENTS, delay, false).toNumber();
}

/** Nothing else runs on the virtual clock, so the page is idle at once. */
function requestIdleCallback(handler: Handler): number {
  clock.usedIdleTime = true;
  return new IdleRequest(handler, [IDLE_DEADLINE], 0, false).toNumber();
}

/** As in a browser, `setTimeout(…)` and `window.setTimeout(…)` work, and `{ set: setTimeout }.set(…)` throws. */
function windowMethod<Args extends unknown[], Result>(method: (...args: Args) => Result): typeof method {
  return function (this: unknown, ...args: Args): Result {
    const owner = this ?? globalThis;
    // A test runner's page may have a `window` that is not the global object.
    if (owner !== globalThis && owner !== Reflect.get(globalThis, 'window') && clock.allows(3))
      throw new TypeError('Illegal invocation');
    return method(...args);
  };
}

export const browserTimers = {
  setTimeout: windowMethod(setTimer(false)),
  setInterval: windowMethod(setTimer(true)),
  clearTimeout: windowMethod(cancellerOf(BrowserTimer)),
  clearInterval: windowMethod(cancellerOf(BrowserTimer)),
  requestAnimationFrame: windowMethod(requestAnimationFrame),
  cancelAnimationFrame: windowMethod(cancellerOf(FrameRequest)),
  requestIdleCallback: windowMethod(requestIdleCallback),
  cancelIdleCallback: windowMethod(cancellerOf(IdleRequest)),
};
