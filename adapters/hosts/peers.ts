import { clock } from './clock.js';

/** Packages of which the target and the host must share one copy, so they are never bundled. */
export const PEERS = /^(react|react-dom|rxjs)(\/.*)?$/;

/** Loads one, once for the process. Call it inside `inVirtualTime`: they capture timers at import. */
export function loadPeer(require: (specifier: string) => unknown, specifier: string): unknown {
  return clock.inBackground(() => require(specifier));
}
