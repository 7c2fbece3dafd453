/** At creation, where the stack still shows who passed it. */
export function requireFunction(callback: unknown): void {
  if (typeof callback !== 'function')
    throw new TypeError(`The callback must be a function, not ${typeof callback}`);
}
