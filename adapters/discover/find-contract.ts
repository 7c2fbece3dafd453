import {
  type Contract,
  FEATURES,
  type Feature,
  type Mode,
  OPTION_NAMES,
  type OptionName,
} from '../../spec/contract.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { observe } from '../../spec/judge/observation.js';
import { fingerprint } from '../../spec/judge/trace.js';
import { type Profile, type ProfileFunction, steadyCalls } from '../../spec/profiles/profile.js';
import { formatOptions } from '../../spec/schedule/format.js';
import { STANDARD_WAIT } from '../../spec/schedule/schedule.js';
import type { Evidence } from '../../spec/traits.js';
import { type Bench, TRAITS } from '../../spec/traits.js';
import type { Wrapper } from '../adapter.js';
import { clock } from '../hosts/clock.js';
import { Player } from '../play/player.js';
import type { Callable } from './find-adapter.js';
import { findModes } from './find-modes.js';
import { BURST, probe } from './probes.js';

export interface Measured {
  readonly contract: Contract;
  readonly evidence: Evidence;
  /** It polls, so each schedule fires hundreds of timers. */
  readonly isBusy: boolean;
}

const PROBED_OPTIONS: readonly OptionName[] = ['leading', 'trailing', 'maxWait', 'debounceMode'];
const BUSY_TIMERS = 50;

function offeredOptions(
  { adapter, convention }: Callable,
  promised: ProfileFunction | undefined,
): readonly OptionName[] {
  const documented = OPTION_NAMES.filter((name) => promised?.features.includes(name));
  // Any function can be handed a list or no wait, so only a profile can say that it takes them.
  const waitForms = convention
    ? documented.filter((name) => name === 'waitList' || name === 'defaultWait')
    : [];
  const stated =
    adapter.options ?? (adapter.profile ? documented.filter((name) => name !== 'defaultWait') : undefined);
  return [
    ...(stated ?? [...PROBED_OPTIONS, ...documented.filter((name) => name !== 'defaultWait')]),
    ...waitForms,
  ];
}

function sampleWrapper({ adapter, target }: Callable): Wrapper {
  let wrapper: Wrapper | undefined;
  const create: typeof adapter.create = (callback, options) => {
    wrapper = adapter.create(callback, options);
    return wrapper;
  };
  const { refusal } = probe(
    new Player(target.name, () => ({ ...adapter, create }), false),
    'wait=100 call@0',
  );
  if (wrapper && refusal === undefined) return wrapper;
  throw new CannotJudgeError(
    `${target.name} gave no wrapper for a wait of 100: ${refusal}.\nCheck how it is created; docs/adapters.md has examples.`,
  );
}

function findFeatures(
  player: Player,
  wrapper: Wrapper,
  modes: readonly Mode[],
  offered: readonly OptionName[],
): Feature[] {
  const differ = (one: string, other: string): boolean =>
    fingerprint(probe(player, one)) !== fingerprint(probe(player, other));
  const steady = steadyCalls(1000, 1600, 60);
  const hasCancel = typeof wrapper.cancel === 'function';
  const tests: Partial<Record<Feature, () => boolean>> = {
    leading: () => modes.some(({ options }) => options.leading !== undefined),
    trailing: () => modes.some(({ options }) => options.trailing !== undefined),
    debounceMode: () => modes.some(({ options }) => options.debounceMode !== undefined),
    maxWait: () =>
      modes[0]?.kind === 'debounce' &&
      offered.includes('maxWait') &&
      differ(`wait=100 maxWait=200 ${steady}`, `wait=100 maxWait=2000 ${steady}`),
    cancel: () => hasCancel,
    upcomingOnly: () =>
      hasCancel &&
      differ('wait=100 call@0 cancel@10 call@500', 'wait=100 call@0 cancel@10:upcomingOnly call@500'),
    flush: () => typeof wrapper.flush === 'function',
  };
  return FEATURES.filter((feature) => tests[feature]?.() ?? offered.includes(feature as OptionName));
}

export function findContract(
  callable: Callable,
  profile: Profile | undefined,
  promised: ProfileFunction | undefined,
): Measured {
  const { player, adapter, convention, target } = callable;
  const wrapper = sampleWrapper(callable);
  const offered = offeredOptions(callable, promised);
  const modes = findModes(callable, promised, offered);
  if (!modes.some(({ leading, trailing }) => leading || trailing)) {
    throw new CannotJudgeError(
      `${target.name} did not run its callback for a burst of calls, so there is nothing to check.\nTo hold it to a contract all the same, name one with --profile.`,
    );
  }
  const features = findFeatures(player, wrapper, modes, offered);
  let usesFrames = false;
  let isBusy = false;
  for (const { options } of modes) {
    probe(player, `wait=1000 ${formatOptions(options)} ${BURST}`);
    usesFrames ||= clock.usedFrames;
    isBusy ||= clock.fired > BUSY_TIMERS;
  }
  const facts = {
    modes,
    features,
    usesFrames,
    fixedWait: convention?.fixedWait,
    hasReceiver: adapter.receiver ?? typeof wrapper === 'function',
  };
  const traits: Record<string, string> = {};
  const evidence: Record<string, Evidence[string]> = {};
  let lastPlayed: Evidence[string] | undefined;
  const wait = facts.fixedWait ?? STANDARD_WAIT;
  const bench: Bench = {
    ...facts,
    wait,
    play({ options }, events) {
      const schedule = [`wait=${wait}`, formatOptions(options), events].filter(Boolean).join(' ');
      const trace = probe(player, schedule);
      lastPlayed = { schedule, ...observe(trace) };
      return trace;
    },
  };
  for (const trait of TRAITS) {
    const value = trait.measure(bench);
    if (value === undefined || !lastPlayed) continue;
    traits[trait.id] = value;
    evidence[trait.id] = lastPlayed;
  }
  return { contract: { ...facts, traits, defaultWait: profile?.defaultWait }, evidence, isBusy };
}
