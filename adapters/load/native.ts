import nodeModule, { createRequire } from 'node:module';
import { dirname } from 'node:path';
import * as reference from '../../reference/index.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { getOrSet } from '../../spec/tables.js';
import { defineAdapter } from '../adapter.js';
import { frameworkOfModule } from '../hosts/frameworks/index.js';
import { loadPeer, PEERS } from '../hosts/peers.js';
import { nodeTimers, promiseTimers } from '../hosts/timers.js';
import { splitSpecifier } from './packages.js';
import { enablePnp } from './pnp.js';

export type Require = (specifier: string) => unknown;

const PROVIDED = new Map<string, unknown>([
  ['timers', { ...nodeTimers, promises: promiseTimers }],
  ['timers/promises', promiseTimers],
  ['throttle-spec', { defineAdapter }],
  ['throttle-spec/reference', { ...reference }],
]);

/** Loads a framework or RxJS as the file at `path` would. Undefined if it is not installed. */
export function peersOf(path: string, spell = (specifier: string): string => specifier): Require {
  enablePnp(dirname(path));
  const hostRequire = createRequire(path);
  const loaded = new Map<string, unknown>();
  return (specifier) => getOrSet(loaded, specifier, () => loadPeer(hostRequire, spell(specifier)));
}

function missingPeer(shownAs: string, specifier: string): CannotJudgeError {
  const { installedAs } = splitSpecifier(specifier);
  const packages = frameworkOfModule(specifier)?.packages.join(' ') ?? installedAs;
  return new CannotJudgeError(
    `Cannot load ${shownAs}: it imports "${specifier}", which is not installed there. Install it in that project: npm install ${packages}`,
  );
}

/** The `require` of a bundle, which answers for all that is not bundled. */
export function nativeRequire(shownAs: string, path: string, peer: Require): Require {
  function requireAt(from: string | URL): Require {
    const hostRequire = createRequire(from);
    function require(specifier: string): unknown {
      if (PEERS.test(specifier)) {
        const found = peer(specifier);
        if (found === undefined) throw missingPeer(shownAs, specifier);
        return found;
      }
      const name = specifier.replace(/^node:/, '');
      // A `require` that the target makes for itself must not hand out real timers either.
      if (name === 'module') return { ...nodeModule, createRequire: requireAt };
      return PROVIDED.get(name) ?? hostRequire(specifier);
    }
    return Object.assign(require, hostRequire);
  }
  return requireAt(path);
}
