/** Throws when the wrapper is made, and not later in a timer, so that the stack shows who passed the wrong value. */
export function requireFunction(callback: unknown): void {
  if (typeof callback !== 'function')
    throw new TypeError(`The callback must be a function, not ${typeof callback}`);
}
