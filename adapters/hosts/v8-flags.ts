import { setFlagsFromString } from 'node:v8';

// These hold for the whole process, and change its speed and nothing else.

/** Nearly all that a schedule makes is garbage when the next begins. */
export function expectShortLives(): void {
  // After one long schedule V8 would take every event and step for long-lived, which doubles the time of a search.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // With so little to copy, waking other threads costs more than they save.
  setFlagsFromString('--no-parallel-scavenge');
}

/** `long` is V8's default. */
const OPTIMISATIONS = [
  { short: '--max-inlined-bytecode-size-cumulative=100', long: '--max-inlined-bytecode-size-cumulative=920' },
  { short: '--no-turbo-inline-array-builtins', long: '--turbo-inline-array-builtins' },
  { short: '--no-turbo-loop-peeling', long: '--turbo-loop-peeling' },
];

/**
 * A default search is mostly over before V8 has compiled its best code, and each new kind of schedule discards some.
 * With less inlining and copying of loops that code comes sooner, though in a long search it is slower.
 */
export function compileFor(search: 'short' | 'long'): void {
  for (const flags of OPTIMISATIONS) setFlagsFromString(flags[search]);
}
