import { FEATURES, type Feature, type Mode, type OptionName } from '../../../spec/contract.js';
import { CannotJudgeError } from '../../../spec/errors.js';
import { steadyCalls } from '../../../spec/profiles/profile.js';
import { lifeOf } from '../../adapter.js';
import { pendingOf } from '../../play/pending.js';
import type { Player } from '../../play/player.js';
import { isLimit } from '../call/proof.js';
import type { Callable } from '../callable.js';
import { hasRole } from '../convention/convention.js';
import { differ, heedsAbort, probe } from '../probes.js';

export interface Sample {
  readonly isFunction: boolean;
  readonly methods: readonly Feature[];
}

/** Looks at one wrapper while it lives. */
export function sampleWrapper(player: Player): Sample {
  let sample: Sample | undefined;
  const looking = player.withWrapper((wrapper) => {
    const has: Partial<Record<Feature, unknown>> = {
      cancel: typeof wrapper.cancel === 'function',
      flush: typeof wrapper.flush === 'function',
      pending: pendingOf(wrapper) !== undefined,
      render: lifeOf(wrapper)?.render,
      end: lifeOf(wrapper)?.end,
      pause: typeof wrapper.pause === 'function' && typeof wrapper.resume === 'function',
      update: typeof wrapper.update === 'function',
    };
    sample = {
      isFunction: typeof wrapper === 'function',
      methods: FEATURES.filter((feature) => has[feature]),
    };
  });
  const { refusal } = probe(looking, 'wait=100 call@0');
  if (sample && refusal === undefined) return sample;
  throw new CannotJudgeError(
    `${player.name} gave no wrapper for a wait of 100: ${refusal}.\nCheck how it is created; docs/adapters.md has examples.`,
  );
}

export function findFeatures(
  { player, convention }: Callable,
  { methods }: Sample,
  modes: readonly Mode[],
  offered: readonly OptionName[],
): Feature[] {
  const steady = steadyCalls(1000, 1600, 60);
  const isSpelt = (name: 'leading' | 'trailing' | 'debounceMode') => (): boolean =>
    modes.some(({ options }) => options[name] !== undefined);
  const { takesKeyFirst, knowsLatestKeyOnly, isLimiter } = player.playSettings;
  const kind = modes[0]?.kind;
  const tests: Partial<Record<Feature, () => boolean>> = {
    leading: isSpelt('leading'),
    trailing: isSpelt('trailing'),
    debounceMode: isSpelt('debounceMode'),
    maxWait: () =>
      kind === 'debounce' &&
      offered.includes('maxWait') &&
      differ(player, `wait=100 maxWait=200 ${steady}`, `wait=100 maxWait=2000 ${steady}`),
    limit: () =>
      offered.includes('limit') &&
      (kind === 'quota' || (kind === 'queue' && (isLimiter === true || isLimit(player)))),
    concurrency: () => offered.includes('concurrency') && kind === 'queue',
    weight: () => convention !== undefined && hasRole(convention, 'weight') && offered.includes('limit'),
    pause: () => methods.includes('pause') && kind === 'queue',
    update: () =>
      methods.includes('update') &&
      offered.includes('limit') &&
      (!convention || convention.members.update !== undefined),
    keys: () => offered.includes('keys') || (takesKeyFirst === true && !knowsLatestKeyOnly),
    signal: () => offered.includes('signal') && heedsAbort(player),
    upcomingOnly: () =>
      methods.includes('cancel') &&
      differ(player, 'wait=100 call@0 cancel@10 call@500', 'wait=100 call@0 cancel@10:upcomingOnly call@500'),
  };
  return FEATURES.filter(
    (feature) => tests[feature]?.() ?? (methods.includes(feature) || offered.includes(feature as OptionName)),
  );
}
