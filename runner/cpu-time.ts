import { readFileSync, readlinkSync } from 'node:fs';
import { basename } from 'node:path';

// Node 20 has no CPU time for one thread. Linux has it under /proc; elsewhere the time of the process stands in.

/** /proc counts in hundredths of a second, whatever the kernel's own tick. */
const MS_PER_TICK = 10;

/** The system's id of the calling thread, or 0 where there is no /proc. */
export function systemThreadId(): number {
  try {
    return Number(basename(readlinkSync('/proc/thread-self')));
  } catch {
    return 0;
  }
}

function threadMs(threadId: number): number | undefined {
  try {
    const stat = readFileSync(`/proc/self/task/${threadId}/stat`, 'latin1');
    // The thread's name may hold spaces, so fields are counted from the bracket that closes it.
    const [user, system] = stat
      .slice(stat.lastIndexOf(')') + 2)
      .split(' ')
      .slice(11, 13);
    return (Number(user) + Number(system)) * MS_PER_TICK;
  } catch {
    return undefined;
  }
}

/** Milliseconds of CPU time that a thread of this process has used, or at most can have used. */
export function cpuMs(threadId: number): number {
  const own = threadId === 0 ? undefined : threadMs(threadId);
  if (own !== undefined) return own;
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
