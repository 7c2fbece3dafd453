import { syncBuiltinESMExports } from 'node:module';
import timers from 'node:timers';
import type { HostName } from '../../spec/contract.js';
import { browserTimers } from './browser-timers.js';
import { clock } from './clock.js';
import { patch, type Undo, undoAll } from './patch.js';
import { replaceTimeSources } from './time-sources.js';
import { nodeTimers, promiseTimers } from './timers.js';

// The virtual clock for a written test that Node's own mock timers cannot run. Its methods are named as in fake-timers.

const { setImmediate } = timers;
const runMicrotasks = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));

class TestClock {
  constructor(private readonly undos: readonly Undo[]) {}

  /** Fires the timers that come due. The first error that one of them throws is thrown at the end. */
  async tickAsync(ms: number): Promise<void> {
    const until = clock.now + ms;
    const errors: unknown[] = [];
    await runMicrotasks();
    while (this.fireNext(until, errors)) await runMicrotasks();
    this.finish(until, errors);
  }

  tick(ms: number): void {
    const until = clock.now + ms;
    const errors: unknown[] = [];
    while (this.fireNext(until, errors));
    this.finish(until, errors);
  }

  /** Time passes and no timer fires. */
  block(ms: number): void {
    clock.pass(ms);
  }

  setSystemTime(time: number): void {
    clock.shiftWallClock(time - clock.wallTime);
  }

  countTimers(): number {
    return clock.pending;
  }

  uninstall(): void {
    undoAll(this.undos);
    syncBuiltinESMExports();
  }

  private fireNext(until: number, errors: unknown[]): boolean {
    clock.endTurn();
    const alarm = clock.takeDue(until);
    try {
      if (alarm) clock.ring(alarm);
    } catch (error) {
      errors.push(error);
    }
    return alarm !== undefined;
  }

  private finish(until: number, errors: readonly unknown[]): void {
    clock.pass(until - clock.now);
    if (errors.length > 0) throw errors[0];
  }
}

export function install(host: HostName): TestClock {
  const undos = [
    ...replaceTimeSources(),
    ...patch(globalThis, host === 'node' ? nodeTimers : browserTimers),
    ...patch(timers, nodeTimers),
    ...patch(timers.promises, promiseTimers),
  ];
  syncBuiltinESMExports();
  clock.reset(true);
  return new TestClock(undos);
}
