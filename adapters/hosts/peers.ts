import { clock } from './clock.js';
import { queueHostTask } from './microtasks.js';
import { patch, undoAll } from './patch.js';

/** Packages of which the target and the host must share one copy, so they are never bundled. */
export const PEERS = /^(react|react-dom|rxjs)(\/.*)?$/;

/** Loads one, once for the process. Call it inside `inVirtualTime`: they capture timers at import. */
export function loadPeer(require: (specifier: string) => unknown, specifier: string): unknown {
  const { NODE_ENV } = process.env;
  const undos = patch(globalThis, { setImmediate: queueHostTask });
  // StrictMode does nothing in React's production build.
  process.env.NODE_ENV = 'development';
  try {
    return clock.inBackground(() => require(specifier));
  } finally {
    undoAll(undos);
    if (NODE_ENV === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = NODE_ENV;
  }
}
