import type { Progress } from '../runner/api.js';

const QUIET_MS = 700;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

/** Shows a count on stderr, at a terminal, once the work has gone on for a while. */
export async function withProgress<T>(work: (onProgress: Progress) => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return work(undefined);
  let nextDraw = performance.now() + QUIET_MS;
  let isShown = false;
  try {
    return await work((schedules) => {
      if (performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      isShown = true;
      process.stderr.write(`${ERASE_LINE}Playing schedules: ${schedules.toLocaleString('en-US')}`);
    });
  } finally {
    if (isShown) process.stderr.write(ERASE_LINE);
  }
}
