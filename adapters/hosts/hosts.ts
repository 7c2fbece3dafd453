import type { HostName } from '../../spec/contract.js';
import { browserTimers } from './browser-timers.js';
import { DEAF, DOM_NAMES, domValue } from './dom.js';
import { define, patch, type Undo, undoAll } from './patch.js';
import { nodeTimers } from './timers.js';

interface Host {
  /** Globals that only this host has. Code that names one was written for it. */
  readonly signs: readonly string[];
  install(): Undo[];
}

function lazily(name: string): Undo {
  let own: { value: unknown } | undefined;
  return define(globalThis, name, {
    get: () => (own ? own.value : domValue(name)),
    set(value: unknown) {
      own = { value };
    },
  });
}

const PAGE_GLOBALS = { window: globalThis, self: globalThis, ...DEAF };

const HOSTS: Record<HostName, Host> = {
  node: {
    signs: ['setImmediate', 'Buffer', '__dirname'],
    install: () => patch(globalThis, nodeTimers),
  },
  browser: {
    signs: [
      ...Object.keys(PAGE_GLOBALS),
      'requestAnimationFrame',
      'requestIdleCallback',
      'event',
      ...DOM_NAMES,
    ],
    install() {
      // Under a test runner's jsdom, a function that was passed in may hold that `document`, so it is not replaced.
      const hasPage = 'document' in globalThis;
      return [
        ...patch(globalThis, { ...browserTimers, setImmediate: undefined, clearImmediate: undefined }),
        ...(hasPage
          ? []
          : [...patch(globalThis, { ...PAGE_GLOBALS, event: undefined }), ...DOM_NAMES.map(lazily)]),
      ];
    },
  },
};

let current: HostName | undefined;
let undos: Undo[] = [];

/** Gives the globals of a host, in place of the last one's. Call it inside `inVirtualTime`. */
export function enterHost(name: HostName | undefined): void {
  if (name === current) return;
  undoAll(undos);
  current = name;
  undos = name ? HOSTS[name].install() : [];
}

export const isSignOf = (host: HostName, global: string): boolean => HOSTS[host].signs.includes(global);
