import { setImmediate } from 'node:timers';
import { clock } from './clock.js';
import { drainMicrotasks, nextTick, queueMicrotask, reportRejection, watchMicrotasks } from './microtasks.js';
import { watchGlobals } from './new-globals.js';
import { dateNow, hrtime, performanceNow, random, uptime, VirtualDate } from './time-sources.js';
import { browserTimers, frameTimers, nodeTimers } from './timers.js';

type Undo = () => void;

/** A test runner's own fake clock. */
export interface ForeignClock {
  now: number;
  countTimers(): number;
}

const ignore = (): boolean => true;

let sessionWatcher: ((isOpen: boolean) => void) | undefined;

/** Tells a supervisor when target code can be running. */
export function watchSessions(watcher: (isOpen: boolean) => void): void {
  sessionWatcher = watcher;
}

const windowProxy: unknown = new Proxy(globalThis, {
  get: (globals, name) =>
    Object.hasOwn(browserTimers, name) ? browserTimers[name] : Reflect.get(globals, name),
  set: (globals, name, value) => Reflect.set(globals, name, value),
});

function patch(owner: object, values: Record<string, unknown>): Undo[] {
  return Object.entries(values).map(([name, value]) => {
    const original = Object.getOwnPropertyDescriptor(owner, name);
    Reflect.defineProperty(owner, name, { value, configurable: true, writable: true });
    return () =>
      original ? Reflect.defineProperty(owner, name, original) : Reflect.deleteProperty(owner, name);
  });
}

function takeOverRejections(): Undo {
  const listeners = process.listeners('unhandledRejection');
  process.removeAllListeners('unhandledRejection').on('unhandledRejection', reportRejection);
  return () => {
    process.off('unhandledRejection', reportRejection);
    for (const listener of listeners) process.on('unhandledRejection', listener);
  };
}

function install(): Undo[] {
  const browser = {
    window: windowProxy,
    self: windowProxy,
    addEventListener: ignore,
    removeEventListener: ignore,
  };
  const printers = Object.entries(console).filter(
    ([name, value]) => typeof value === 'function' && name !== 'Console',
  );
  return [
    watchMicrotasks(),
    takeOverRejections(),
    // The objects themselves are patched too, for code that keeps a reference to them.
    ...patch(Date, { now: dateNow }),
    ...patch(performance, { now: performanceNow }),
    ...patch(Math, { random }),
    ...patch(globalThis, { ...nodeTimers, ...frameTimers, queueMicrotask, performance, Date: VirtualDate }),
    ...patch(globalThis, 'window' in globalThis ? {} : browser),
    ...patch(process, { hrtime, uptime, nextTick, exit: () => clock.abort('called process.exit') }),
    ...patch(console, Object.fromEntries(printers.map(([name]) => [name, ignore]))),
    ...patch(process.stdout, { write: ignore }),
    ...patch(process.stderr, { write: ignore }),
    watchGlobals(),
  ];
}

/**
 * Runs `work` with time, timers and output replaced. It is one synchronous turn of the event loop, so no
 * other code ever sees the replacements, whatever the outcome.
 */
export function inVirtualTime<T>(work: (foreignClock: ForeignClock | undefined) => T): Promise<T> {
  return new Promise((resolve, reject) => {
    setImmediate(() => {
      const foreignClock = (globalThis.setTimeout as { clock?: ForeignClock }).clock;
      let undos: Undo[] = [];
      let settle: () => void;
      sessionWatcher?.(true);
      try {
        undos = install();
        const result = work(foreignClock);
        settle = () => resolve(result);
      } catch (error) {
        settle = () => reject(error);
      }
      drainMicrotasks();
      for (const undo of undos.reverse()) undo();
      sessionWatcher?.(false);
      settle();
    });
  });
}
