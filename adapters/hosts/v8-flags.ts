import { setFlagsFromString } from 'node:v8';

// These hold for the whole process, and change its speed and nothing else.

/** After one long schedule V8 would take every event and step for long-lived, which doubles the time of a search. */
export function keepObjectsYoung(): void {
  setFlagsFromString('--no-allocation-site-pretenuring');
}

const V8_INLINING = 920;

/**
 * A default search is mostly over before V8 has compiled its best code, and each new kind of schedule discards some.
 * With less inlining that code comes sooner, though in a long search it is a third slower.
 */
export function compileFor(search: 'short' | 'long'): void {
  setFlagsFromString(`--max-inlined-bytecode-size-cumulative=${search === 'short' ? 100 : V8_INLINING}`);
}
