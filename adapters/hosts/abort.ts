import { getEventListeners } from 'node:events';
import { orUndefined } from '../../spec/errors.js';
import { clock } from './clock.js';
import { patch, type Undo } from './patch.js';

/** For a debounce that aborts on every call, capturing the stacks of its errors would take most of the search. */
function withoutStack(make: () => Error): Error {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  const error = make();
  Error.stackTraceLimit = stackTraceLimit;
  return error;
}

const domAbortError = (message: string): Error => withoutStack(() => new DOMException(message, 'AbortError'));

class AbortError extends Error {
  readonly code = 'ABORT_ERR';
  override readonly name = 'AbortError';
}

/** What `node:timers/promises` rejects with. It is not the signal's reason, which is its `cause`. */
export function nodeAbortError({ reason }: AbortSignal): Error {
  const message = 'The operation was aborted';
  return clock.allows(3)
    ? withoutStack(() => new AbortError(message, { cause: reason }))
    : domAbortError(message);
}

export function cheapenAborts(): Undo[] {
  const { abort } = AbortController.prototype;
  return patch(AbortController.prototype, {
    abort(this: AbortController, reason: unknown = domAbortError('This operation was aborted')): void {
      abort.call(this, reason);
    },
  });
}

export function isHeardAfterAbort(controller: AbortController | undefined): boolean {
  if (!controller?.signal.aborted) return false;
  // A test runner's page may bring an AbortController whose listeners Node cannot list.
  return Boolean(orUndefined(() => getEventListeners(controller.signal, 'abort').length));
}
