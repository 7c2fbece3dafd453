import type { Feature } from '../spec/contract.js';
import { CannotJudgeError } from '../spec/errors.js';

import { type Adapter, type AdapterOptions, defineAdapter } from './adapter.js';
import { adapterTemplate } from './adapter-template.js';
import { clock } from './clock/clock.js';
import type { ForeignClock } from './clock/session.js';
import { adapterOf, type Convention, describeConvention } from './discover/convention.js';
import { findShape, type PlayerFor, UnknownConventionError } from './discover/find-shape.js';
import { findSpelling } from './discover/find-spelling.js';
import { flushIsTrigger, TRIGGER_NOTE } from './discover/trigger.js';
import type { Factory } from './factory.js';
import { asOlderRelease, predatesAdapter } from './older-release.js';
import { Player } from './player.js';
import { BURST, probe } from './probes.js';
import { PASS_A_PATH, refuseRealClock, refusingRealTimers } from './real-time.js';
import { sourceOfAdapter, sourceOfConvention } from './source.js';
import type { Target } from './target.js';

/** A target that can be played. */
export interface Binding {
  readonly target: Target;
  readonly player: Player;
  readonly adapter: Adapter;
  readonly signature: string;
  /** Present for a bare function, whose convention was found by probing. */
  readonly convention?: Convention;
  readonly sourceOf: (options: AdapterOptions) => string;
}

function discover(target: Target, wanted: readonly Feature[]): Binding {
  const { name, isReloadable } = target;
  const loader = (convention: Convention) => (): Adapter => adapterOf(convention, target.load() as Factory);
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

function bindLoaded(target: Target, wanted: readonly Feature[]): Binding {
  const { name, isReloadable, signature = 'through its adapter', sourceOf = sourceOfAdapter } = target;
  clock.reset(isReloadable);
  const loaded = target.load();
  if (typeof loaded === 'function') return discover(target, wanted);
  const player = new Player(name, target.load as () => Adapter, isReloadable);
  const adapter = defineAdapter(loaded);
  if (target.isLibrary && predatesAdapter(target, adapter, player))
    return bindLoaded(asOlderRelease(target), wanted);
  return { target, player, adapter, signature, sourceOf };
}

/** Finds out how to call the target, and makes sure that it lives on the virtual clock. */
export function bind(target: Target, wanted: readonly Feature[], foreign: ForeignClock | undefined): Binding {
  const binding = refusingRealTimers(target.name, target.isReloadable, foreign, () => {
    const bound = bindLoaded(target, wanted);
    for (const options of ['', 'leading=false trailing=true'])
      probe(bound.player, `wait=100 ${options} ${BURST}`);
    return bound;
  });
  if (!target.isReloadable && !target.isReference) refuseRealClock(target.name, binding.adapter, foreign);
  return binding;
}
