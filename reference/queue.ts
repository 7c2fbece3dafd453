import type { Timer } from './time.js';
import type { Callback } from './types.js';

/** Runs every call, in order, `wait` apart. */
export function queue<This, Args extends unknown[]>(
  callback: Callback<This, Args, unknown>,
  wait: number,
): Callback<This, Args, void> {
  const backlog: (() => unknown)[] = [];
  let nextTurn = Number.NEGATIVE_INFINITY;
  let timer: Timer | undefined;

  function awaitTurn(): void {
    timer = backlog.length > 0 ? setTimeout(runNext, Math.ceil(nextTurn - performance.now())) : undefined;
  }

  function runNext(): void {
    const next = backlog.shift() as () => unknown;
    nextTurn = performance.now() + wait;
    awaitTurn();
    next();
  }

  return function (...args) {
    backlog.push(() => callback.apply(this, args));
    if (timer !== undefined) return;
    if (performance.now() >= nextTurn) runNext();
    else awaitTurn();
  };
}
