export type Timer = ReturnType<typeof setTimeout>;

/** Longer delays overflow in `setTimeout` and fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Negative and missing waits count as 0. */
export function toWait(wait: number): number {
  return wait > 0 ? Math.min(wait, LONGEST_DELAY) : 0;
}
