import type { PeerLoader } from './framework.js';

/** Runs `make` once for each installed copy of a module. One process may judge helpers of several projects. */
export function perCopy<T>(specifier: string, make: (peer: PeerLoader) => T): (peer: PeerLoader) => T {
  const made = new WeakMap<object, T>();
  return (peer) => {
    const copy = peer(specifier) as object;
    if (!made.has(copy)) made.set(copy, make(peer));
    return made.get(copy) as T;
  };
}
