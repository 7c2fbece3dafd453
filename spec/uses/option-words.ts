import type { Constant } from './use.js';

/** What a caller asks for with an option, in whichever library's spelling. */
export type OptionRequest =
  | { readonly of: 'leading' | 'trailing'; readonly isOn: boolean }
  | { readonly of: 'maxWait' | 'wait'; readonly ms: number };

type Reader = (value: Constant) => OptionRequest[];

const edge =
  (of: 'leading' | 'trailing', isInverted = false): Reader =>
  (value) =>
    typeof value === 'boolean' ? [{ of, isOn: value !== isInverted }] : [];

const duration =
  (of: 'maxWait' | 'wait'): Reader =>
  (ms) =>
    typeof ms === 'number' && ms > 0 ? [{ of, ms }] : [];

/** `immediate: false` only says that the edge is not forced, so it asks nothing of a throttle that leads anyway. */
const forcedLeading: Reader = (value) => (value === true ? [{ of: 'leading', isOn: true }] : []);

/** The option keys of the well-known libraries. */
export const OPTION_WORDS: Readonly<Record<string, Reader>> = {
  leading: edge('leading'),
  trailing: edge('trailing'),
  noLeading: edge('leading', true),
  noTrailing: edge('trailing', true),
  immediate: forcedLeading,
  atBegin: forcedLeading,
  isImmediate: forcedLeading,
  edges: (list) =>
    Array.isArray(list)
      ? (['leading', 'trailing'] as const).map((of) => ({ of, isOn: list.includes(of) }))
      : [],
  maxWait: duration('maxWait'),
  wait: duration('wait'),
  delay: duration('wait'),
};

/** Whether one slip of a key, or other capitals, turn the one into the other: `traling`, `laeding`, `max_wait`. */
function isSlipOf(word: string, key: string): boolean {
  const [right, written] = [word.toLowerCase(), key.toLowerCase().replaceAll('_', '')];
  if (right === written) return true;
  // Other words are one letter from a short one, as `await` is from `wait`, and `loading` is from `leading`.
  if (right.length < 7 || written === 'loading') return false;
  let at = 0;
  while (right[at] === written[at]) at++;
  const isSwap = right[at] === written[at + 1] && right[at + 1] === written[at];
  const skips = [[1, 0], [0, 1], [1, 1], ...(isSwap ? [[2, 2]] : [])] as [number, number][];
  return skips.some(([mine, theirs]) => right.slice(at + mine) === written.slice(at + theirs));
}

/** The well-known key that a key is, or is a misspelling of. */
export const optionWordFor = (key: string): string | undefined =>
  Object.hasOwn(OPTION_WORDS, key) ? key : Object.keys(OPTION_WORDS).find((word) => isSlipOf(word, key));
