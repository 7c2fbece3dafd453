import { runInNewContext } from 'node:vm';
import { GLOBAL_OBJECT } from '../../source/syntax/tree.js';
import type { Scene } from './scene.js';
import { Stub } from './stubs/stub.js';

/** The language's own globals, and those of the platform that only compute or keep time. All others are stubs. */
const REAL = new Set([
  ...(runInNewContext('Object.getOwnPropertyNames(globalThis)') as string[]).filter(
    (name) => name !== 'console' && name !== 'globalThis',
  ),
  ...`setTimeout clearTimeout setInterval clearInterval setImmediate clearImmediate requestAnimationFrame
  cancelAnimationFrame requestIdleCallback cancelIdleCallback queueMicrotask performance URL URLSearchParams
  FormData AbortController AbortSignal DOMException TextEncoder TextDecoder structuredClone`.split(/\s+/),
]);

export const isRealGlobal = (name: string): boolean => REAL.has(name);

/** The page around the owner. The result gives the value of a name that the code does not declare. */
export function globalsFor(scene: Scene): (name: string) => unknown {
  const page = new Stub(scene, { name: 'window' });
  for (const name of REAL) {
    const value: unknown = Reflect.get(globalThis, name);
    // The host's timers refuse any other `this` than the real global object.
    page.assigned.set(
      name,
      typeof value === 'function' && /^[a-z]/.test(name) ? value.bind(undefined) : value,
    );
  }
  return (name) => {
    if (GLOBAL_OBJECT.test(name)) return page.value;
    const stub = page.child(name);
    if (name !== 'addEventListener' && name !== 'removeEventListener')
      Object.assign(stub, { name, text: name });
    return stub.value;
  };
}
