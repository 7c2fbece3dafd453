import { syncBuiltinESMExports } from 'node:module';
import timers from 'node:timers';
import type { Trace } from '../../spec/judge/trace.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import type { Adapter, Helper } from '../adapter.js';
import { adapterOf } from '../discover/convention/adapter-of.js';
import type { Convention } from '../discover/convention/convention.js';
import { clock } from '../hosts/clock.js';
import { findDomFrom } from '../hosts/dom.js';
import { enterHost } from '../hosts/hosts.js';
import { patch, undoAll } from '../hosts/patch.js';
import { inVirtualTime } from '../hosts/session.js';
import { replaceTimeSources, reseedRandom } from '../hosts/time-sources.js';
import { nodeTimers, promiseTimers } from '../hosts/timers.js';
import { libraryFor } from '../libraries/index.js';
import { nativeRequire, peersOf } from '../load/native.js';
import { Script } from '../load/script.js';
import type { PlaySettings } from './play-settings.js';
import { Playback } from './playback.js';

export { formatPromises } from '../../spec/judge/scenario.js';

// The entry of the player.cjs that `--repro` may write beside a test. It plays exactly as the search did.

/** How to make and play a wrapper, as plain data. With neither a convention nor a library, the target is an adapter. */
export interface Recipe {
  readonly playSettings: PlaySettings;
  readonly convention?: Convention;
  readonly library?: readonly [packageName: string, functionName: string];
}

export interface Surroundings {
  /** A file from which the target's own imports resolve. */
  readonly from: string;
  /** A file from which the DOM library resolves. */
  readonly domFrom: string;
  /** Gives the helper. `evaluate` runs a compiled copy, and gives what that exposes. */
  load(evaluate: (code: string) => Promise<Record<string, unknown>>): Promise<unknown>;
}

function adapterFor(
  { convention, library }: Recipe,
  target: unknown,
  peer: (specifier: string) => unknown,
): Adapter {
  if (convention) return adapterOf(convention, target as Helper, peer);
  const adapt = library && libraryFor({ name: library[0], subpath: '' })?.functions[library[1]]?.adapt;
  return adapt ? adapt(target as Helper) : (target as Adapter);
}

/** Loads the target on the virtual clock, and plays the schedules on it in turn. */
export async function play(
  recipe: Recipe,
  schedules: readonly string[],
  { from: path, domFrom, load }: Surroundings,
): Promise<Trace[]> {
  const peer = peersOf(path);
  async function evaluate(code: string): Promise<Record<string, unknown>> {
    let exposed = {};
    await new Script(code).run(
      (members) => {
        exposed = members;
      },
      nativeRequire(path, path, peer),
    );
    return exposed;
  }
  findDomFrom(domFrom);
  const modules = [...patch(timers, nodeTimers), ...patch(timers.promises, promiseTimers)];
  syncBuiltinESMExports();
  try {
    // A module may capture a timer function or the time as it loads.
    const globals = replaceTimeSources();
    enterHost(recipe.playSettings.host);
    clock.reset(true);
    reseedRandom();
    const target = await load(evaluate).finally(() => {
      enterHost(undefined);
      undoAll(globals);
    });
    clock.disownAll();
    return await inVirtualTime(() => {
      enterHost(recipe.playSettings.host);
      const adapter = adapterFor(recipe, target, peer);
      return schedules.map((text, index) => {
        if (index > 0) clock.reset(false);
        return new Playback(adapter, parseSchedule(text), recipe.playSettings).play();
      });
    });
  } finally {
    undoAll(modules);
    syncBuiltinESMExports();
  }
}
