import { debounce } from '../../reference/debounce.js';
import { LEADING, TRAILING } from '../../spec/profiles/profile.js';
import type { Callback } from '../adapter.js';
import type { Library } from './library.js';

/** Its `leading` lets the very first call through, and no later one. */
function documentedDebounce(options: unknown, callback: unknown): Callback {
  let { delay, leading } = Object(options) as { delay?: unknown; leading?: unknown };
  const limited = debounce(callback as Callback, Number(delay) || 0);
  function debounced(...args: unknown[]): void {
    const isAtOnce = leading;
    leading = false;
    (isAtOnce ? (callback as Callback) : limited)(...args);
  }
  return Object.assign(debounced, { cancel: limited.cancel });
}

export const radashi: Library = {
  packages: ['radashi'],
  surveyed: ['radashi', 'radashi#debounce'],
  functions: {
    throttle: { usages: [{ as: '({ interval, trailing }, fn)', kind: 'throttle', defaults: LEADING }] },
    debounce: {
      usages: [{ as: '({ delay }, fn)', kind: 'debounce', defaults: TRAILING }],
      standIns: [{ model: () => documentedDebounce }],
      leavesOut: ['flush'],
      notes: [
        'Its `leading` is documented to apply to the very first call only, and its `flush` to take arguments of its own. Neither is checked.',
      ],
    },
  },
};
