import { setImmediate } from 'node:timers';
import { cheapenAborts } from './abort.js';
import { clock } from './clock.js';
import { enterHost } from './hosts.js';
import { drainMicrotasks, nextTick, queueMicrotask, reportRejection, watchMicrotasks } from './microtasks.js';
import { watchGlobals } from './new-globals.js';
import { patch, type Undo, undoAll } from './patch.js';
import { replaceTimeSources } from './time-sources.js';
import { expectShortLives } from './v8-flags.js';

/** A test runner's own fake clock. */
export interface ForeignClock {
  now: number;
  countTimers(): number;
}

/** Copied at import, since the player that `--repro` writes patches the exports of `node:timers`. */
const inNextTurn = setImmediate;

const ignore = (): boolean => true;

let sessionWatcher: ((isOpen: boolean) => void) | undefined;

/** Tells a supervisor when target code can be running. */
export function watchSessions(watcher: (isOpen: boolean) => void): void {
  sessionWatcher = watcher;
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
  expectShortLives();
  // Under --throw-deprecation, Node would throw at `process._tickCallback` and at each old API of the target's.
  const muted = patch(process, { noDeprecation: true });
  const stopWatching = watchMicrotasks();
  enterHost('node');
  const printers = Object.entries(console).filter(
    ([name, value]) => typeof value === 'function' && name !== 'Console',
  );
  return [
    ...muted,
    stopWatching,
    () => enterHost(undefined),
    takeOverRejections(),
    ...replaceTimeSources(),
    ...cheapenAborts(),
    ...patch(globalThis, { queueMicrotask }),
    ...patch(process, { nextTick, exit: () => clock.abort('called process.exit') }),
    ...patch(console, Object.fromEntries(printers.map(([name]) => [name, ignore]))),
    // React's development build calls these for the debugger on each render, which would take most of a search's time.
    ...patch(console, { createTask: undefined, timeStamp: undefined }),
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
    inNextTurn(() => {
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
      undoAll(undos);
      sessionWatcher?.(false);
      settle();
    });
  });
}
