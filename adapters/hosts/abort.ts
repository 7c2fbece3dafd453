import { getEventListeners } from 'node:events';
import { patch, type Undo } from './patch.js';

/** It has no stack: for a debounce that aborts on every call, capturing them would take most of the search. */
export function abortError(message: string): Error {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  const error = new DOMException(message, 'AbortError');
  Error.stackTraceLimit = stackTraceLimit;
  return error;
}

export function cheapenAborts(): Undo[] {
  const { abort } = AbortController.prototype;
  return patch(AbortController.prototype, {
    abort(this: AbortController, reason: unknown = abortError('This operation was aborted')): void {
      abort.call(this, reason);
    },
  });
}

export function isHeardAfterAbort(controller: AbortController | undefined): boolean {
  if (!controller?.signal.aborted) return false;
  try {
    return getEventListeners(controller.signal, 'abort').length > 0;
  } catch {
    // A test runner's page may bring an AbortController whose listeners Node cannot list.
    return false;
  }
}
