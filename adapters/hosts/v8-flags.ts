import { setFlagsFromString } from 'node:v8';

// These hold for the whole process, and change its speed and nothing else.

/** After one long schedule V8 would take every event and step for long-lived, which doubles the time of a search. */
export function keepObjectsYoung(): void {
  setFlagsFromString('--no-allocation-site-pretenuring');
}

/** Each with its value in a short search, and V8's own. */
const OPTIMISATIONS = [
  { short: '--max-inlined-bytecode-size-cumulative=100', long: '--max-inlined-bytecode-size-cumulative=920' },
  { short: '--no-turbo-inline-array-builtins', long: '--turbo-inline-array-builtins' },
  { short: '--no-turbo-loop-peeling', long: '--turbo-loop-peeling' },
];

/**
 * A default search is mostly over before V8 has compiled its best code, and each new kind of schedule discards some.
 * With less inlining and copying of loops that code comes sooner, though in a long search it is a third slower.
 */
export function compileFor(search: 'short' | 'long'): void {
  for (const flags of OPTIMISATIONS) setFlagsFromString(flags[search]);
}
