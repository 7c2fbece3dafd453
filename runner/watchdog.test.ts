import { expect, test } from 'vitest';
import { cpuMs, systemThreadId } from './cpu-time.js';
import { IS_IMPORTING, IS_RUNNING_TARGET, SLOTS, THREAD_ID } from './protocol.js';
import { POLL_MS, watchdog } from './watchdog.js';

const threadId = systemThreadId();

function burn(ms) {
  for (const until = cpuMs(threadId) + ms; cpuMs(threadId) < until;);
}

/** Watches this very thread, with a timeout of 1 s and so a stall limit of 0.5 s. */
function haltOf(isImporting, betweenPolls) {
  const shared = new Int32Array(SLOTS);
  Object.assign(shared, {
    [IS_RUNNING_TARGET]: 1,
    [IS_IMPORTING]: Number(isImporting),
    [THREAD_ID]: threadId,
  });
  const poll = watchdog(shared, 1);
  for (;;) {
    betweenPolls();
    const halt = poll();
    if (halt) return halt.halted;
  }
}

test('a schedule that keeps the CPU busy is a stall', () => {
  expect(haltOf(false, () => burn(POLL_MS))).toContain('within 0.5 s of CPU time');
});

test('a schedule that gets no CPU has until the timeout', () => {
  expect(haltOf(false, () => {})).toMatch(/within 1 s\..*raise --timeout/);
});

test('an import has until the timeout, however busy it is', () => {
  expect(haltOf(true, () => burn(POLL_MS))).toContain('not done after 1 s. It was still being imported');
});
