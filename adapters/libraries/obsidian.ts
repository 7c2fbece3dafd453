import { debounce } from '../../reference/debounce.js';
import { throttle } from '../../reference/throttle.js';
import { TRAILING } from '../../spec/profiles/profile.js';
import type { Callback } from '../adapter.js';
import type { Library } from './library.js';

/** Without `resetTimer`, a call does not put the run off, which makes it a throttle with only a trailing edge. */
function documented(callback: unknown, timeout: unknown, resetTimer: unknown): Callback {
  const limited = (resetTimer ? debounce : throttle)(callback as Callback, Number(timeout) || 0, TRAILING);
  const chained = (method: Callback): Callback =>
    function (...args) {
      method.apply(this, args);
      return debouncer;
    };
  const debouncer = Object.assign(chained(limited), { cancel: chained(limited.cancel), run: limited.flush });
  return debouncer;
}

export const obsidian: Library = {
  packages: ['obsidian'],
  isBuiltIntoHost: true,
  surveyed: [],
  functions: {
    debounce: {
      usages: [{ as: '(fn, wait, boolean)', kind: 'debounce', defaults: TRAILING }],
      wrapper: { methods: ['cancel', 'run'] },
      standIns: [{ model: () => documented }],
    },
  },
};
