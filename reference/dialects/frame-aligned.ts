import type { Callback } from '../types.js';
import { limitByWindow } from '../window-core.js';
import { bare } from './plain.js';

/** Runs the latest call at the next multiple of `wait` since creation. */
export function frameAligned<This, Args extends unknown[]>(
  callback: Callback<This, Args, unknown>,
  wait: number,
): Callback<This, Args, void> {
  const createdAt = performance.now();
  const nextFrame = (now: number): number => (wait > 0 ? now + wait - ((now - createdAt) % wait) : now);
  return bare(
    limitByWindow(callback, { leading: false, trailing: true, afterRun: nextFrame, afterCall: nextFrame }),
  );
}
