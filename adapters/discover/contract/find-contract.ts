import type { Role } from '../../../source/signature/names.js';
import { readFunction } from '../../../source/signature/parameters.js';
import { type Contract, OPTION_NAMES, type OptionName } from '../../../spec/contract.js';
import { CannotJudgeError } from '../../../spec/errors.js';
import type { Profile, ProfileFunction } from '../../../spec/profiles/profile.js';
import type { Condition } from '../../../spec/schedule/conditions.js';
import { formatOptions } from '../../../spec/schedule/format.js';
import type { Evidence } from '../../../spec/traits/index.js';
import { clock } from '../../hosts/clock.js';
import type { Player } from '../../play/player.js';
import { areArguments, tokensOf } from '../../play/tokens.js';
import type { Callable, Untried } from '../callable.js';
import { optionsOfSlot } from '../convention/adapter-of.js';
import {
  type Convention,
  showsValues,
  slotsOf,
  takesValues,
  unfitConditions,
  WAIT_ROLES,
} from '../convention/convention.js';
import { keepsOneCallback } from '../convention/forms/function.js';
import { attempt, BURST, differ, probe } from '../probes.js';
import { findFeatures, sampleWrapper } from './find-features.js';
import { findLimiterFacts } from './find-limiter-facts.js';
import { findModes } from './find-modes.js';
import { findTraits } from './find-traits.js';
import { listOwnOptions } from './list-own-options.js';

export interface Measured {
  readonly contract: Contract;
  readonly evidence: Evidence;
  readonly untried: Untried;
  /** It polls, so each schedule fires hundreds of timers. */
  readonly isBusy: boolean;
}

const PROBED_OPTIONS: readonly OptionName[] = ['leading', 'trailing', 'maxWait', 'debounceMode', 'signal'];
const BUSY_TIMERS = 50;

function offeredOptions(
  { promised, convention }: Callable,
  inProfile: ProfileFunction | undefined,
): readonly OptionName[] {
  const documented = OPTION_NAMES.filter((name) => inProfile?.features.includes(name));
  // Any function can be handed a list or no wait, so only a profile can say that it takes them.
  const waitForms = convention
    ? documented.filter((name) => name === 'waitList' || name === 'defaultWait')
    : [];
  const passed = documented.filter((name) => name !== 'defaultWait');
  return [
    ...(promised.options ?? (promised.profile ? passed : [...PROBED_OPTIONS, ...passed])),
    ...waitForms,
  ];
}

function secondWrapperOf(convention: Convention): Contract['secondWrapper'] {
  if (convention.form.endsWith('decorator')) return 'instance';
  return keepsOneCallback(convention) ? 'callback' : undefined;
}

function isAsync(player: Player): boolean {
  return (
    player.playSettings.needsAsyncCallback === true ||
    probe(player, `wait=100 ${BURST}`).steps.some(({ promise }) => promise) ||
    differ(player, `wait=100 callback=async ${BURST}`, `wait=100 ${BURST.replace(/@\d+/g, '$&:takes=1000')}`)
  );
}

/** `await`, `then` and `finally` all call `then` on a promise whose constructor is not `Promise`. */
function awaitsCallback(player: Player): boolean {
  let thens = 0;
  const spy = (): Promise<void> => {
    const then: Promise<void>['then'] = (...handlers) => {
      thens++;
      return Promise.resolve().then(...handlers);
    };
    return Object.assign(Promise.resolve(), { then, constructor: Object });
  };
  const spied = player.withCallback(() => spy);
  const { steps } = attempt(spied, `wait=100 ${BURST}`);
  // The player itself watches each promise that a call hands back.
  return thens > steps.filter(({ promise }) => promise).length;
}

/** As `(isUrgent, ...args) => …` does. One that declares none, and drops an argument all the same, has a bug. */
function keepsFirstArguments(player: Player): boolean {
  let declared = 0;
  let got: readonly unknown[] = [];
  const spied = player
    .withCallback(() => (...args) => {
      got = args;
    })
    .withWrapper((wrapper) => {
      declared = readFunction(wrapper).parameters.filter(({ isRest }) => !isRest).length;
    });
  attempt(spied, 'wait=100 call@1000');
  return declared > 0 && got.length > 0 && areArguments(tokensOf(1).args.slice(declared), got);
}

/** With the parameters and keys that were given a meaning, turned out to have no effect, and are not varied. */
function allUntried(
  { untried, convention }: Callable,
  { features, ownOptions = [] }: Omit<Contract, 'traits'>,
): Untried {
  const isAbsent = (option: OptionName): boolean =>
    !features.includes(option) && !ownOptions.some(({ standsFor }) => standsFor === option);
  const idle = (convention ? slotsOf(convention) : []).filter((slot) => optionsOfSlot(slot).some(isAbsent));
  const keys = convention ? slotsOf(convention).flatMap((slot) => slot.keys ?? []) : [];
  const namesOf = (areKeys: boolean): string[] =>
    idle.filter((slot) => keys.includes(slot) === areKeys).map(({ name, role }) => name || role);
  return {
    ...untried,
    parameters: [...untried.parameters, ...namesOf(false)],
    options: [...untried.options, ...namesOf(true)],
  };
}

export function findContract(
  callable: Callable,
  profile: Profile | undefined,
  inProfile: ProfileFunction | undefined,
): Measured {
  const { player, promised, convention, target, arity } = callable;
  const sample = sampleWrapper(player);
  const offered = offeredOptions(callable, inProfile);
  const modes = findModes(callable, inProfile, offered);
  if (!modes.some(({ leading, trailing }) => leading || trailing)) {
    throw new CannotJudgeError(
      `${target.name} did not run its callback for a burst of calls, so there is nothing to check.\nTo hold it to a contract all the same, name one with --profile.`,
    );
  }
  let usesFrames = false;
  let isBusy = false;
  for (const { options } of modes.filter(({ isRestated, isOpaque }) => !isRestated && !isOpaque)) {
    probe(player, `wait=1000 ${formatOptions(options)} ${BURST}`);
    usesFrames ||= clock.usedFrames;
    isBusy ||= clock.fired > BUSY_TIMERS;
  }
  // Some poll while the callback is running.
  probe(player, 'wait=1000 call@1000:takes=3000 call@2500');
  isBusy ||= clock.fired > BUSY_TIMERS;
  const limiter = findLimiterFacts(callable, modes[0].kind);
  // Each of its calls goes through a chain of timers, each with its promises.
  isBusy ||= limiter !== undefined && limiter.lag > 2;
  const slots = convention ? slotsOf(convention) : [];
  const features = findFeatures(callable, sample, modes, offered);
  const isDocumented = profile !== undefined || promised.isDocumented === true;
  const isMaxWaitGuessed = slots.some(({ role, name }) => role === 'maxWait' && name !== 'maxWait');
  const unfit: Condition[] = convention ? unfitConditions(convention) : ['no-wait'];
  if (player.playSettings.knowsLatestKeyOnly) unfit.push('isolation');
  // A microtask is never late, and one that a callback queues runs in the same turn.
  if (player.playSettings.countsTurns) unfit.push('late-timers', 'reentrancy');
  const facts: Omit<Contract, 'traits'> = {
    modes,
    features,
    ownOptions: listOwnOptions(callable, features),
    usesFrames,
    fixedWait: player.playSettings.fixedWait,
    hasReceiver: promised.receiver ?? sample.isFunction,
    defaultWait: profile?.defaultWait,
    isDocumented,
    isPrivate: target.isPrivate,
    keepsFirstArguments: !isDocumented && keepsFirstArguments(player),
    raised: profile && (profile.raises ?? []),
    statesEdges: promised.defaults !== undefined,
    waived: profile?.waives || promised.waives ? { ...profile?.waives, ...promised.waives } : undefined,
    isWaitOptional:
      promised.isWaitOptional ??
      slots.some(({ role, declared }) => WAIT_ROLES.includes(role as Role) && declared?.isOptional),
    guessed: [...(callable.guessed ?? []), ...(isMaxWaitGuessed ? (['maxWait'] as const) : [])],
    secondWrapper: convention && secondWrapperOf(convention),
    // A profile promises all the arguments.
    arity: profile && !convention?.each ? undefined : arity,
    ...(!unfit.includes('in-flight') &&
      (isAsync(player) ? { isAsync: true } : { isAsync: awaitsCallback(player), isAsyncSince: 3 })),
    takesValues: convention && takesValues(convention),
    showsValues: convention !== undefined && showsValues(convention),
    limiter,
    unfit,
  };
  const { traits, evidence } = findTraits(player, facts);
  return { contract: { ...facts, traits }, evidence, isBusy, untried: allUntried(callable, facts) };
}
