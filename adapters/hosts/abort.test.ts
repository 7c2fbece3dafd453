import { expect, test } from 'vitest';
import { inVirtualTime } from './session.js';

function reasonAfter(...args) {
  const controller = new AbortController();
  controller.abort(...args);
  const { reason } = controller.signal;
  return reason instanceof DOMException ? [reason.name, reason.message, reason.code] : reason;
}

test.each([[[]], [[undefined]], [[null]], [['why']]])(
  'abort(...%j) gives the reason that Node gives',
  async (args) => {
    const { stackTraceLimit } = Error;
    expect(await inVirtualTime(() => reasonAfter(...args))).toEqual(reasonAfter(...args));
    expect(Error.stackTraceLimit).toBe(stackTraceLimit);
  },
);
