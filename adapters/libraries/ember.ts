import { debounce } from '../../reference/debounce.js';
import { throttle } from '../../reference/throttle.js';
import type { Limited } from '../../reference/types.js';
import type { Edges } from '../../spec/contract.js';
import { LEADING, TRAILING } from '../../spec/profiles/profile.js';
import { getOrSet } from '../../spec/tables.js';
import type { Argument } from '../../spec/uses/use.js';
import type { Callback } from '../adapter.js';
import type { Library, LibraryFunction } from './library.js';

// Ember's are called for each event, as `debounce(target?, method, ...args, wait, immediate?)`, and keep one timer for
// each target and method.

type Kind = 'throttle' | 'debounce';

function documented(kind: Kind, defaults: Edges): Callback {
  const byTarget = new Map<unknown, Map<unknown, Limited<unknown, unknown[], unknown>>>();
  return (...given) => {
    const immediate = typeof given.at(-1) === 'boolean' ? given.pop() : defaults.leading;
    const wait = Number(given.pop()) || 0;
    const hasTarget =
      typeof given[1] === 'function' || typeof given[0] !== 'function' || String(given[1]) in given[0];
    const [target, named, ...args] = hasTarget ? given : [undefined, ...given];
    const method = (typeof named === 'string' ? Object(target)[named] : named) as Callback;
    const limited = getOrSet(
      getOrSet(byTarget, target, () => new Map()),
      method,
      () => (kind === 'debounce' ? debounce : throttle)(method, wait, immediate ? LEADING : TRAILING),
    );
    limited.apply(target, args);
    // What `cancel` of the same module takes.
    return { cancel: limited.cancel };
  };
}

/** Undefined where the text does not show which argument is the method. */
function callFor(args: readonly Argument[]): string | undefined {
  const last = args.at(-1);
  const hasImmediate = last?.kind === 'constant' && typeof last.value === 'boolean';
  const before = args.slice(0, hasImmediate ? -2 : -1);
  const [first] = before;
  if (!first) return undefined;
  const hasTarget = before.length > 1 && first.kind !== 'function';
  // In `debounce(save, text, 300)`, `save` may be a target as well as a function.
  if (hasTarget && first.kind === 'unknown' && first.text !== 'this' && before[1]?.kind === 'unknown')
    return undefined;
  const roles = before.map((_, index) => (index === Number(hasTarget) ? 'fn' : index === 0 ? 'scope' : '_'));
  return `each (${[...roles, 'wait', ...(hasImmediate ? ['leading'] : [])].join(', ')})`;
}

const runLoopFunction = (kind: Kind, defaults: Edges): LibraryFunction => ({
  usages: [{ as: 'each (scope, fn, wait, leading)', kind, defaults, exclusiveEdges: true }],
  standIns: [{ model: () => documented(kind, defaults), callFor }],
});

export const ember: Library = {
  packages: ['@ember/runloop'],
  isBuiltIntoHost: true,
  surveyed: [],
  functions: {
    throttle: runLoopFunction('throttle', LEADING),
    debounce: runLoopFunction('debounce', TRAILING),
  },
};
