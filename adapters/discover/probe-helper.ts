import { readArity, typedArity } from '../../source/signature/arity.js';
import { isNamedReducer } from '../../source/signature/names.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { TRAILING } from '../../spec/profiles/profile.js';
import { FOREIGN_FORMS, foreignFormRefusal } from '../foreign-forms.js';
import type { LibraryFunction } from '../libraries/library.js';
import { collectsBatches } from './call/batches.js';
import { UnknownCallError } from './call/errors.js';
import { type Call, findCall, statedCall } from './call/find-call.js';
import type { Callable, Promised } from './callable.js';
import { adapterOf } from './convention/adapter-of.js';
import { type Convention, hasRole, slotsOf, TIMING_ROLES, takesValues } from './convention/convention.js';
import { keepsOneCallback } from './convention/forms/function.js';
import { memberAt } from './convention/members.js';
import { formatConvention } from './convention/notation.js';
import { playerFor } from './convention/player-for.js';
import type { ConventionProber } from './convention-prober.js';
import { findPlaySettings } from './find-play-settings.js';
import { findLibraryCall } from './library-call.js';
import { findControls } from './options/find-controls.js';
import { findOptions } from './options/find-options.js';
import { findOwnOptions, withParameterNames } from './options/own-options.js';
import { BURST } from './probes.js';

function arityOf(
  prober: ConventionProber,
  convention: Convention,
  unused: readonly string[],
): Callable['arity'] {
  // A helper that merges its calls' arguments through a `reducer` passes none on if it is given no reducer.
  const dropsAll = (): boolean =>
    prober.play(convention, `wait=100 ${BURST}`).invocations.every(({ call }) => call === null);
  if (unused.some(isNamedReducer) && dropsAll()) return { count: 0, isTyped: true };
  // A directive's calls are events, and it may run its callback without one.
  if (convention.form === 'directive') return { count: dropsAll() ? 0 : 1, isTyped: true };
  if (keepsOneCallback(convention)) return { count: 0, isTyped: true };
  // Its calls take a switch, and nothing for the callback.
  if (convention.each?.length && convention.each.every(({ role }) => role === 'boolean'))
    return { count: 0, isTyped: true };
  if (convention.each || takesValues(convention)) return undefined;
  const wrapper = memberAt(prober.peek(convention).made, convention.members.main);
  const typed = typedArity(slotsOf(convention).find(({ role }) => role === 'fn')?.declared, prober.reading);
  const declared = readArity(wrapper, typed);
  if (declared || typed === undefined) return declared;
  // A library's wrapper takes any arguments, but `debounce(() => job(), ms)` passes on only those that `job` is typed to take.
  const isCut = prober.play(convention, `wait=100 ${BURST}`).invocations.every((run) => !run.argumentsIntact);
  return isCut ? { count: typed, isTyped: true } : undefined;
}

function defaultsToZero({ reading }: ConventionProber, convention: Convention): boolean {
  const name = slotsOf(convention).find(({ role }) => role === 'wait')?.name ?? '';
  return /^\w+$/.test(name) && new RegExp(`\\b${name} (\\|\\||\\?\\?)?=? 0\\b`).test(reading.text);
}

function refuseNeedlessOptions(
  prober: ConventionProber,
  { throwsWithoutOptions }: Call,
  convention: Convention,
): void {
  if (throwsWithoutOptions === undefined) return;
  const stages = convention.stages.map((slots) => slots.filter(({ isRequired }) => !isRequired));
  throw new UnknownCallError(
    `${prober.target.name} throws when it is called without options, as ${formatConvention({ ...convention, stages })}: ${throwsWithoutOptions}.
Give the parameter a default of {}. If it is meant to be required, state that: --as "${formatConvention(convention)}"`,
    { ...convention, stages },
  );
}

/**
 * Where no call is found, the name of the helper's form says more than the last call that failed. It also overrules a
 * call that works with stand-ins: a middleware that is given no real request takes all callers for one client.
 */
function findCallOrNameForm(prober: ConventionProber): Call {
  const { target, reading } = prober;
  const helper = {
    name: target.name,
    text: reading.text,
    isDebounce: target.isNamedDebounce(),
    origin: target.origin,
  };
  const refusal = foreignFormRefusal(FOREIGN_FORMS, helper);
  if (!refusal) return findCall(prober);
  try {
    const call = findCall(prober);
    if (!hasRole(call.convention, 'handler')) return call;
  } catch (error) {
    if (!(error instanceof UnknownCallError)) throw error;
  }
  throw new UnknownCallError(refusal, undefined);
}

/** Finds out how to call a bare function or class. `stated` is taken as it is. */
export function probeHelper(
  prober: ConventionProber,
  stated: Convention | undefined,
  library: LibraryFunction | undefined,
): Callable {
  const { target } = prober;
  const known = library && !stated ? findLibraryCall(prober, library) : undefined;
  const call = known?.call ?? (stated ? statedCall(prober, stated) : findCallOrNameForm(prober));
  if (stated && call.fixedWait === undefined && !hasRole(stated, ...TIMING_ROLES))
    throw new CannotJudgeError(
      `The stated call gives ${target.name} no wait, and it shows none of its own. Name a wait in --as.`,
    );
  prober.playSettings = { ...prober.playSettings, fixedWait: call.fixedWait, countsTurns: call.countsTurns };
  const options = findOptions(prober, call.convention, stated !== undefined || known?.isStated === true);
  refuseNeedlessOptions(prober, call, options.convention);
  const mayVary = options.unknownKeys.filter(({ key }) => !library?.leavesOut?.includes(key?.name ?? ''));
  const own = withParameterNames(
    findOwnOptions(prober, options.convention, mayVary, stated !== undefined),
    target.parameterNames,
  );
  const { convention, unknownMethods, notes, guessed } = findControls(
    prober,
    own.convention,
    library?.leavesOut,
  );
  const unknownKeys = options.unknownKeys
    .flatMap(({ key, isDoubtful }) => (isDoubtful ? [] : (key?.name ?? [])))
    .filter((name) => !own.ownOptions.some((each) => each.name === name));
  const unused = slotsOf(convention).filter(
    ({ role, declared }) => declared && (role === '_' || role === 'handler'),
  );
  const parameters = unused.map(({ name }) => name || 'options');
  const isBatching = !convention.each && !takesValues(convention) && collectsBatches(prober, convention);
  const arity = isBatching
    ? { count: 0, isTyped: true }
    : arityOf(prober, convention, [...parameters, ...unknownKeys]);
  const { options: offered, receiver } = adapterOf(convention, prober.helper, prober.peer);
  const promised: Promised = {
    options: offered,
    receiver,
    ...(call.neverRunsByDefault && { defaults: TRAILING }),
    ...known?.promised,
  };
  const [number] = options.unknownNumbers;
  return {
    target,
    convention,
    promised,
    ownOptions: own.ownOptions,
    arity,
    isBatching,
    defaultsToZero: defaultsToZero(prober, convention),
    kind: call.kind,
    fixedLimit: call.fixedLimit,
    guessed,
    player: findPlaySettings(playerFor(target, convention, { ...prober.playSettings, arity: arity?.count })),
    signature: formatConvention(convention),
    notes: [...(known?.notes ?? []), ...notes],
    untried: { parameters, options: unknownKeys, methods: unknownMethods },
    doubt: number && `Its timing hangs on "${number}", whose meaning did not show.`,
  };
}
