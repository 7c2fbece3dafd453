/** Whether a limiter means to turn a call away by this error. A `TypeError` or `ReferenceError` is a slip in its code. */
export const isRefusal = (error: unknown): boolean =>
  !(error instanceof TypeError || error instanceof ReferenceError);
