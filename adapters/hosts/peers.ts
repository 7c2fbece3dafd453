import { orUndefined } from '../../spec/errors.js';
import { clock } from './clock.js';
import { withoutPage } from './dom.js';
import { browserBuild } from './frameworks/browser-build.js';
import type { Framework } from './frameworks/framework.js';
import { FRAMEWORKS, frameworkOfModule } from './frameworks/index.js';
import { queueHostTask } from './microtasks.js';
import { withGlobals } from './patch.js';
import { nodeTimers } from './timers.js';

/** Packages of which the target and the host must share one copy, so they are never bundled. */
export const PEERS = new RegExp(
  [/^rxjs(\/|$)/, ...FRAMEWORKS.map(({ modules }) => modules)].map(({ source }) => source).join('|'),
);

/** What React 17's scheduler posts its work to. A real channel would wait on the real event loop. */
class HostChannel {
  readonly port1: { onmessage?(): void } = {};
  readonly port2 = { postMessage: (): void => queueHostTask(() => this.port1.onmessage?.()) };
}

function pathOf(require: NodeJS.Require, specifier: string): string | undefined {
  // When Yarn Plug'n'Play first opens an archive it calls `setTimeout(…).unref()`, which a browser's timers lack.
  return withGlobals(nodeTimers, () =>
    clock.inBackground(() => orUndefined(() => require.resolve(specifier))),
  );
}

let preferred: Framework | undefined;

/** Runs `work` as a bundler's alias would have it: for Preact, `react` is `preact/compat` even where React is installed. */
export function withStandInsOf<T>(framework: Framework | undefined, work: () => T): T {
  preferred = framework;
  try {
    return work();
  } finally {
    preferred = undefined;
  }
}

/**
 * Loads one, once for the process. Undefined if it is not installed.
 * Call it inside `inVirtualTime`: they capture timers at import.
 */
export function loadPeer(require: NodeJS.Require, specifier: string): unknown {
  const alias = preferred?.standIns?.[specifier];
  if (alias) return loadPeer(require, alias);
  const framework = frameworkOfModule(specifier);
  const path = pathOf(require, framework?.browserModules ? framework.packages[0] : specifier);
  if (path === undefined) {
    const standIn = FRAMEWORKS.find(({ standIns }) => standIns?.[specifier])?.standIns?.[specifier];
    return standIn && loadPeer(require, standIn);
  }
  const { NODE_ENV } = process.env;
  const load = (): unknown =>
    framework?.browserModules ? browserBuild(framework, path)(specifier) : require(specifier);
  process.env.NODE_ENV = framework?.nodeEnv ?? 'development';
  try {
    return withGlobals({ setImmediate: queueHostTask, MessageChannel: HostChannel }, () =>
      clock.inBackground(framework?.loadsWithoutPage ? () => withoutPage(load) : load),
    );
  } finally {
    if (NODE_ENV === undefined) delete process.env.NODE_ENV;
    else process.env.NODE_ENV = NODE_ENV;
  }
}
