import type { Feature, HostName } from '../../spec/contract.js';
import { type Adapter, defineAdapter, type Helper } from '../adapter.js';
import { clock } from '../hosts/clock.js';
import { enterHost } from '../hosts/hosts.js';
import { forgetNewGlobals } from '../hosts/new-globals.js';
import type { ForeignClock } from '../hosts/session.js';
import { libraryOf } from '../libraries/library.js';
import { Player } from '../play/player.js';
import type { Target } from '../target.js';
import type { Callable } from './callable.js';
import type { Convention } from './convention/convention.js';
import { ConventionProber } from './convention-prober.js';
import { findPlaySettings } from './find-play-settings.js';
import { probeHelper } from './probe-helper.js';
import { BURST, probe } from './probes.js';
import { refuseRealClock, refusingRealTimers } from './real-time.js';

export interface AdapterRequest {
  readonly host: HostName;
  /** What the profile that was asked for has. */
  readonly wanted: readonly Feature[];
  readonly stated: Convention | undefined;
  readonly foreignClock: ForeignClock | undefined;
}

function probeLoaded(target: Target, { host, wanted, stated }: AdapterRequest): Callable {
  const { name, isReloadable } = target;
  enterHost(host);
  clock.reset(isReloadable);
  if (isReloadable) forgetNewGlobals();
  const loaded = clock.inBackground(target.load);
  const library = libraryOf(target);
  const adapt = library?.adapt;
  if (typeof loaded === 'function' && !adapt)
    return probeHelper(new ConventionProber(target, loaded, host, wanted), stated, library);
  const load = (): Adapter => (adapt ? adapt(target.load() as Helper) : (target.load() as Adapter));
  const { create, ...promised } = defineAdapter(adapt ? adapt(loaded as Helper) : (loaded as Adapter));
  return {
    target,
    player: findPlaySettings(new Player(name, load, target.isReloadable, { host })),
    promised: { ...promised, waives: library?.waives, isDocumented: library !== undefined },
    signature: library?.usages[0].as ?? target.signature ?? 'through its adapter',
    notes: [
      ...(library?.notes ?? []),
      ...(stated ? ['Its adapter says how it is called, so `--as` was not used.'] : []),
    ],
    untried: { parameters: [], options: [], methods: [] },
  };
}

/** Finds out how to call the target, and makes sure that it lives on the virtual clock. */
export function findAdapter(target: Target, request: AdapterRequest): Callable {
  const { foreignClock } = request;
  const callable = refusingRealTimers(target.name, target.isReloadable, foreignClock, () => {
    const found = probeLoaded(target, request);
    for (const options of ['', 'leading=false trailing=true'])
      probe(found.player, `wait=100 ${options} ${BURST}`);
    return found;
  });
  if (!target.isReference && !libraryOf(target)) refuseRealClock(callable.player, foreignClock);
  if (target.isReloadable || !target.origin) return callable;
  return {
    ...callable,
    notes: [
      ...callable.notes,
      'It is slow to import, so all schedules were played on one copy of its module.',
    ],
  };
}
