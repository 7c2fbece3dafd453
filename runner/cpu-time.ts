import { readFileSync, readlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { orUndefined } from '../spec/errors.js';

// The watchdog needs another thread's CPU time at once, while that thread may hang. Linux has it under /proc;
// elsewhere the time of the process stands in.

/** /proc counts in hundredths of a second, whatever the kernel's own tick. */
const MS_PER_TICK = 10;

/** The system's id of the calling thread, or 0 where there is no /proc. */
export const systemThreadId = (): number =>
  orUndefined(() => Number(basename(readlinkSync('/proc/thread-self')))) ?? 0;

function threadMs(threadId: number): number | undefined {
  const stat = orUndefined(() => readFileSync(`/proc/self/task/${threadId}/stat`, 'latin1'));
  // The thread's name may hold spaces, so fields are counted from the bracket that closes it.
  const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields && (Number(fields[11]) + Number(fields[12])) * MS_PER_TICK;
}

/** Milliseconds of CPU time that a thread of this process has used, or at most can have used. */
export function cpuMs(threadId: number): number {
  const own = threadId === 0 ? undefined : threadMs(threadId);
  if (own !== undefined) return own;
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
