import { visible } from '../reports/escape.js';
import type { Activity, Progress } from '../runner/supervisor.js';

const QUIET_MS = 700;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

function describe(activity: Activity): string {
  switch (activity.kind) {
    case 'fetching':
      return `Fetching ${visible(activity.name)}`;
    case 'finding':
      return 'Looking for throttles and debounces';
    case 'playing':
      return `Playing schedules: ${activity.schedules.toLocaleString('en-US')}`;
    case 'judging':
      return `Judged ${activity.done} of ${activity.total}`;
  }
}

/** Shows what is going on, on stderr, at a terminal, once the work has taken a while. */
export async function withProgress<T>(work: (onProgress: Progress) => Promise<T>): Promise<T> {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return work(undefined);
  const quietUntil = performance.now() + QUIET_MS;
  let latest: Activity | undefined;
  let isShown = false;
  const drawing = setInterval(() => {
    if (!latest || performance.now() < quietUntil) return;
    isShown = true;
    // A line that wraps could not be erased.
    process.stderr.write(ERASE_LINE + describe(latest).slice(0, (process.stderr.columns || 80) - 1));
  }, REDRAW_MS);
  try {
    return await work((activity) => {
      latest = activity;
    });
  } finally {
    clearInterval(drawing);
    if (isShown) process.stderr.write(ERASE_LINE);
  }
}
