import type { Bound } from './bounds.js';
import type { Reading } from './meters.js';

/** A call, and when it ran if it did. */
export interface Request {
  readonly at: number;
  readonly ranAt: number | undefined;
}

/**
 * For a limiter that drops calls: the index of the first request whose fate a reading does not explain, or their number.
 * Within a millisecond of its turn, a call may go either way.
 */
export function explainedDrops(
  requests: readonly Request[],
  reading: Reading,
  { wait, limit, tolerance }: Bound,
): number {
  const meter = reading.meter(wait, limit);
  let lastTaken = Number.NEGATIVE_INFINITY;
  for (const [index, { at, ranAt }] of requests.entries()) {
    const turn = meter.turn();
    // A turn that had come before the last call is past doubt. So is the last token of the first burst, since no rate was rounded yet.
    const isFirstBurst = at === requests[0]?.at && reading.shape === 'bucket';
    const hadRoom = at > turn + 1 + tolerance || turn < lastTaken + (isFirstBurst ? 1e-6 : -1e-6);
    if (ranAt === undefined ? hadRoom : at + 1 + tolerance < turn) return index;
    if (ranAt === undefined && !reading.countsRefused) continue;
    meter.take(at);
    lastTaken = at;
  }
  return requests.length;
}

/** For a limiter that makes calls wait: whether each ran at the turn that a reading gives it, or up to `lateness` after. */
export function explainsTurns(
  requests: readonly Request[],
  reading: Reading,
  { wait, limit, tolerance }: Bound,
  lateness: number,
): boolean {
  const meter = reading.meter(wait, limit);
  let last = 0;
  return requests.every(({ at, ranAt = Number.POSITIVE_INFINITY }) => {
    const turn = Math.max(at, last, meter.turn());
    // A run that is early by the tolerance still belongs to the window that its turn opens.
    meter.take(Math.max(ranAt, turn));
    last = ranAt;
    return ranAt >= turn - 1 - tolerance && ranAt <= turn + lateness;
  });
}
