import type { Feature } from '../../spec/contract.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { type Adapter, type AdapterOptions, defineAdapter } from '../adapter.js';
import type { Helper } from '../helper.js';
import { clock } from '../hosts/clock.js';
import type { ForeignClock } from '../hosts/session.js';
import { Player } from '../play/player.js';
import type { Target } from '../target.js';
import { PASS_A_PATH } from '../target.js';
import { adapterTemplate } from './adapter-template.js';
import { adapterOf, type Convention, describeConvention } from './convention.js';
import { findShape, type PlayerFor, UnknownConventionError } from './find-shape.js';
import { findSpelling } from './find-spelling.js';
import { asOlderRelease, predatesAdapter } from './older-release.js';
import { BURST, probe } from './probes.js';
import { refuseRealClock, refusingRealTimers } from './real-time.js';
import { sourceOfAdapter, sourceOfConvention } from './source.js';
import { flushIsTrigger, TRIGGER_NOTE } from './trigger.js';

/** A target that can be played. */
export interface Callable {
  readonly target: Target;
  readonly player: Player;
  readonly adapter: Adapter;
  readonly signature: string;
  /** Present for a bare function, whose convention was found by probing. */
  readonly convention?: Convention;
  readonly sourceOf: (options: AdapterOptions) => string;
}

function probeHelper(target: Target, wanted: readonly Feature[]): Callable {
  const { name, isReloadable } = target;
  const loader = (convention: Convention) => (): Adapter => adapterOf(convention, target.load() as Helper);
  const playerFor: PlayerFor = (convention) => new Player(name, loader(convention), isReloadable);
  try {
    const spelt = findSpelling(playerFor, findShape(playerFor, wanted));
    const convention = { ...spelt, flushIsTrigger: flushIsTrigger(playerFor, spelt) };
    return {
      target: convention.flushIsTrigger ? { ...target, notes: [TRIGGER_NOTE] } : target,
      convention,
      player: playerFor(convention),
      adapter: loader(convention)(),
      signature: describeConvention(convention),
      sourceOf: (options) => sourceOfConvention(convention, options),
    };
  } catch (error) {
    if (!(error instanceof UnknownConventionError)) throw error;
    const hint = isReloadable ? '' : `\nIt may have captured real time at import. ${PASS_A_PATH}`;
    throw new CannotJudgeError(`${error.message}${hint}\n${adapterTemplate(target)}`);
  }
}

function adapterOfLoaded(target: Target, wanted: readonly Feature[]): Callable {
  const { name, isReloadable, signature = 'through its adapter', sourceOf = sourceOfAdapter } = target;
  clock.reset(isReloadable);
  const loaded = target.load();
  if (typeof loaded === 'function') return probeHelper(target, wanted);
  const player = new Player(name, target.load as () => Adapter, isReloadable);
  const adapter = defineAdapter(loaded);
  if (target.isLibrary && predatesAdapter(target, adapter, player))
    return adapterOfLoaded(asOlderRelease(target), wanted);
  return { target, player, adapter, signature, sourceOf };
}

/** Finds out how to call the target, and makes sure that it lives on the virtual clock. */
export function findAdapter(
  target: Target,
  wanted: readonly Feature[],
  foreign: ForeignClock | undefined,
): Callable {
  const callable = refusingRealTimers(target.name, target.isReloadable, foreign, () => {
    const bound = adapterOfLoaded(target, wanted);
    for (const options of ['', 'leading=false trailing=true'])
      probe(bound.player, `wait=100 ${options} ${BURST}`);
    return bound;
  });
  if (!target.isReloadable && !target.isReference) refuseRealClock(target.name, callable.adapter, foreign);
  return callable;
}
