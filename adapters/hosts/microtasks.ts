import { promiseHooks } from 'node:v8';
import { CannotJudgeError } from '../../spec/errors.js';
import { clock } from './clock.js';

export type StrayErrorListener = (error: unknown, where: 'timer' | 'promise') => void;

const { nextTick: hostNextTick, _tickCallback: runTicks } = process as NodeJS.Process & {
  _tickCallback?: () => void;
};

const hostTasks: (() => void)[] = [];
const MOST_HOST_TASKS = 1000;
let depth = 0;
let mayHaveWork = false;
let listener: StrayErrorListener | undefined;

function noteWork(): void {
  mayHaveWork = true;
}

export function onStrayError(next: StrayErrorListener | undefined): void {
  listener = next;
}

export function reportRejection(reason: unknown): void {
  listener?.(reason, 'promise');
}

function guarded(task: (...args: unknown[]) => unknown, args: unknown[]): () => void {
  noteWork();
  return () => {
    try {
      task(...args);
    } catch (error) {
      listener?.(error, 'timer');
    }
  };
}

export function nextTick(task: (...args: unknown[]) => unknown, ...args: unknown[]): void {
  hostNextTick(guarded(task, args));
}

export function queueMicrotask(task: () => unknown): void {
  Promise.resolve().then(guarded(task, []));
}

/** For React's scheduler: a task that follows the microtasks, takes no time and is nobody's timer. */
export function queueHostTask(task: () => unknown): void {
  hostTasks.push(guarded(task, []));
}

/** Makes an error that a stream or a framework reports count like one that a timer threw. */
export function throwLater(error: unknown): void {
  queueHostTask(() => {
    throw error;
  });
}

/**
 * Runs ticks, promise jobs and rejection reports with the function that Node itself calls between timers.
 * That keeps their order exact and playback synchronous. Targets that make no promises pay nothing.
 */
export function drainMicrotasks(): void {
  if (!mayHaveWork) return;
  depth++;
  runTicks?.();
  for (let count = 0; hostTasks.length > 0; count++) {
    if (count === MOST_HOST_TASKS) clock.fault ??= 'rendered without end';
    if (count >= MOST_HOST_TASKS) hostTasks.length = 0;
    hostTasks.shift()?.();
    runTicks?.();
  }
  depth--;
  mayHaveWork = false;
}

export const isDraining = (): boolean => depth > 0;

/** Must be called from a macrotask: inside a microtask the queue cannot be drained. Returns the undo. */
export function watchMicrotasks(): () => void {
  let didDrain = false;
  queueMicrotask(() => {
    didDrain = true;
  });
  drainMicrotasks();
  if (!didDrain)
    throw new CannotJudgeError('This runtime cannot drain microtasks on demand. Use Node 26 or later.');
  return promiseHooks.createHook({ init: noteWork, settled: noteWork }) as () => void;
}
