import { numberRoles } from '../../../source/signature/limiter-names.js';
import { fitness, isLikeOptions, isLikeSwitch, isNamedFor } from '../../../source/signature/names.js';
import { CannotJudgeError } from '../../../spec/errors.js';
import { describeCrash, type Trace } from '../../../spec/judge/trace.js';
import { parseSchedule } from '../../../spec/schedule/parse.js';
import { clock } from '../../hosts/clock.js';
import type { Framework } from '../../hosts/frameworks/framework.js';
import { frameworkNamed } from '../../hosts/frameworks/index.js';
import { PASS_A_PATH } from '../../target.js';
import { adapterTemplate } from '../adapter-template.js';
import {
  type Convention,
  hasRole,
  isHook,
  listsOf,
  mapSlots,
  type Slot,
  showsValues,
  slotsOf,
  TIMING_ROLES,
} from '../convention/convention.js';
import { memberNames } from '../convention/members.js';
import { formatConvention } from '../convention/notation.js';
import type { ConventionProber } from '../convention-prober.js';
import { misusedFramework } from '../find-framework.js';
import { fails } from '../probes.js';
import { withCallbackIdentity } from './by-callback.js';
import { withCallSwitch } from './call-switch.js';
import { LIKELY_CALL } from './callables.js';
import {
  asDecorator,
  asWrapper,
  candidates,
  candidatesWithoutWait,
  specialForms,
  startingConvention,
} from './candidates.js';
import { isLikeDirective } from './directives.js';
import { UnknownCallError, WrongHostError } from './errors.js';
import { findLimiter, isLikeLimiter } from './limiters/find-limiter.js';
import { proveLimiter } from './limiters/proof.js';
import { likelierCallbacks } from './listeners.js';
import { findOwnTiming, type OwnTiming } from './no-wait.js';
import { placements } from './placements.js';
import {
  CALLS,
  changesUnseen,
  chooseScale,
  isAsNamed,
  playSettled,
  waitHasEffect,
  waitIsRead,
  withWaitSpy,
} from './proof.js';

/** Where the callback and the wait go. The options are still to be found. */
export interface Call extends Partial<OwnTiming> {
  readonly convention: Convention;
  /** It takes no limit, and lets so many calls through per wait. */
  readonly fixedLimit?: number;
  /** What it throws without its options object, where nothing says that it needs one. */
  readonly throwsWithoutOptions?: string;
  /** It is called rightly, and never runs unless an option is given. It is held to the trailing edge. */
  readonly neverRunsByDefault?: boolean;
}

const MOST_RUNAWAYS = 3;

const errorOf = ({ refusal, crash }: Trace): string | undefined => refusal ?? crash?.message;

const isUnknown = ({ role, declared }: Slot): boolean =>
  role === '_' && declared !== undefined && !declared.isOptional;

const fill = (base: Convention, fits: (slot: Slot) => boolean, filler: Partial<Slot>): Convention =>
  mapSlots(base, (slot) => (isUnknown(slot) && fits(slot) ? { ...slot, ...filler } : slot));

/** The same convention, with the required parameters that it leaves out supplied in one way or another. */
function* completions(prober: ConventionProber, convention: Convention): Generator<Convention> {
  const isOptions = ({ declared }: Slot): boolean => declared !== undefined && isLikeOptions(declared);
  const withObjects = fill(convention, isOptions, { role: 'object', keys: [], isRequired: true });
  const edges: Slot[] = [
    { role: 'leading', name: 'leading', orElse: !prober.target.isNamedDebounce() },
    { role: 'trailing', name: 'trailing', orElse: true },
  ];
  if (slotsOf(convention).some((slot) => isUnknown(slot) && isOptions(slot))) yield withObjects;
  if (hasRole(withObjects, 'object') && /leading|trailing/.test(prober.reading.text))
    yield mapSlots(withObjects, (slot) => (slot.keys ? { ...slot, keys: [...slot.keys, ...edges] } : slot));
  if (!slotsOf(withObjects).some(isUnknown)) return;
  // An optional boolean ahead of the callback, where the code shifts its arguments if it is missing.
  const isInner = (slot: Slot): boolean =>
    listsOf(withObjects).some((list) =>
      list.slice(list.findIndex(({ name }) => name === slot.name)).some(({ role }) => role === 'fn'),
    );
  if (/\bboolean\b/.test(prober.reading.text)) yield fill(withObjects, isInner, { orElse: false });
  yield fill(withObjects, () => true, { role: 'handler' });
}

/** A type, or a pattern whose keys have no defaults, says that the object must be given. */
const isRequiredByDesign = ({ declared }: Slot): boolean =>
  declared?.isRequired === true ||
  (declared?.name === '' && declared.keys?.some(({ isOptional }) => !isOptional) === true);

/** With the required switches on, such as `enabled`. Left out, they may let every call through. */
function switchedOn(convention: Convention): Convention | undefined {
  const isSwitch = (slot: Slot): boolean =>
    isUnknown(slot) && slot.declared !== undefined && isLikeSwitch(slot.declared);
  return slotsOf(convention).some(isSwitch) ? fill(convention, isSwitch, { orElse: true }) : undefined;
}

function prove(prober: ConventionProber, candidate: Convention, mayComplete: boolean): Call | undefined {
  chooseScale(prober, candidate);
  const convention = withCallbackIdentity(prober, candidate);
  const short = playSettled(prober, convention, `wait=100 ${CALLS}`);
  if (waitHasEffect(prober, convention, short)) return { convention };
  const enabled = mayComplete && switchedOn(convention);
  if (enabled && prove(prober, enabled, false)) return { convention: enabled };
  if (!mayComplete || (!fails(short) && short.invocations.length > 0)) return undefined;
  for (const completed of completions(prober, convention)) {
    for (const each of short.refusal === undefined || completed.each
      ? [completed]
      : asWrapper(prober, completed)) {
      if (!prove(prober, each, false)) continue;
      const isNeedless =
        fails(short) && slotsOf(each).some((slot) => slot.isRequired && !isRequiredByDesign(slot));
      return { convention: each, ...(isNeedless && { throwsWithoutOptions: errorOf(short) }) };
    }
  }
  return undefined;
}

/**
 * For a helper that never runs unless its optional `trailing` is given. One that hands lodash `{ leading, trailing }`
 * is like that: lodash takes a key that is present and undefined for false.
 */
function withLostDefaults(prober: ConventionProber, convention: Convention): Convention | undefined {
  const trace = prober.play(convention, `wait=100 ${CALLS}`);
  if (fails(trace) || trace.invocations.length > 0 || !prober.reading.text.includes('trailing'))
    return undefined;
  const withTrailing = (key: Partial<Slot>): Convention =>
    mapSlots(convention, (slot) =>
      slot.role === '_' && slot.declared?.isOptional && isLikeOptions(slot.declared)
        ? { ...slot, role: 'object', keys: [{ role: 'trailing', name: 'trailing', ...key }] }
        : slot,
    );
  return prove(prober, withTrailing({ orElse: true }), false) && withTrailing({});
}

function findWithoutWait(prober: ConventionProber, base: Convention): Call | undefined {
  const declaresWait = prober.reading.parameters.some((parameter) => isNamedFor('wait', parameter));
  for (const candidate of candidatesWithoutWait(prober, base)) {
    const convention = withCallbackIdentity(prober, candidate);
    playSettled(prober, convention, `wait=100 ${CALLS}`);
    const timing = findOwnTiming(prober.player(convention), !declaresWait);
    if (timing) return { convention, ...timing };
  }
  return undefined;
}

function waitsForIdleTime(prober: ConventionProber, convention: Convention): boolean {
  return prober.play(convention, 'wait=100 call@1000').invocations.length > 0 && clock.usedIdleTime;
}

/** The callback went where a name asks for a number, or to a method that no name offers for calls. What that throws is our doing. */
function isWildGuess(convention: Convention): boolean {
  const { main } = convention.members;
  const isMisplaced = ({ role, declared }: Slot): boolean =>
    role === 'fn' &&
    declared !== undefined &&
    !isNamedFor('fn', declared) &&
    numberRoles(declared.name).length > 0;
  return (
    slotsOf(convention).some(isMisplaced) ||
    (!isAsNamed(convention) && main !== '' && !LIKELY_CALL.test(main))
  );
}

/** The message for a helper on which no convention was proved: its crash if it has one, or else what the likeliest call did. */
function explain(prober: ConventionProber, likeliest: Convention): string {
  const { name, isReloadable } = prober.target;
  const [planted, spy] = withWaitSpy(likeliest);
  for (const events of ['call@0', 'call@0 call@10', CALLS]) {
    const { crash } = prober.play(planted, `wait=100 ${events}`);
    const isMisuse =
      isWildGuess(likeliest) ||
      (!spy.wasRead && !isAsNamed(likeliest) && /^TypeError/.test(crash?.message ?? ''));
    if (crash && !isMisuse) return `${name} failed. ${describeCrash(crash)}\nSchedule: "wait=100 ${events}"`;
  }
  // Not through `prober.play`, so that an endless loop throws its own error.
  const trace = prober.player(likeliest).playFresh(parseSchedule(`wait=100 ${CALLS}`));
  const seen =
    errorOf(trace) ?? (trace.invocations.length > 0 ? 'the wait had no effect' : 'the callback never ran');
  const hint = isReloadable ? '' : `\nIt may have captured real time at import. ${PASS_A_PATH}`;
  return `Cannot tell how to call ${name}. Called as ${formatConvention(likeliest)}: ${seen}.${hint}\n${adapterTemplate(prober, likeliest)}`;
}

/** The framework in whose component the helper must be called, if there is one. */
function frameworkToMountIn(prober: ConventionProber, plain: Convention): Framework | undefined {
  const { target, helper, peer } = prober;
  const misused = misusedFramework(prober.peek(plain).error ?? '', peer);
  if (misused) return misused;
  const names = [target.origin?.exportName() ?? '', helper.name];
  const isNamed = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  const framework = isNamed(/^(use|create)[A-Z]/) ? prober.framework : undefined;
  if (framework?.reactivity) return framework;
  // A `useDebounce` that calls no hook of React's is still called on every render, which is often its very flaw.
  return target.version === undefined && isNamed(/^use[A-Z]/) ? framework : undefined;
}

/** React, Preact and directives need a DOM. */
function requireHost({ playSettings, target }: ConventionProber, convention: Convention): void {
  const isRendered = isHook(convention) && !frameworkNamed(convention.framework).reactivity;
  if ((isRendered || convention.form === 'directive') && playSettings.host !== 'browser')
    throw new WrongHostError(
      `${target.name} is a ${isRendered ? `${frameworkNamed(convention.framework).name} hook` : 'directive'}, which is rendered in a browser. Leave out --host.`,
    );
}

const USUAL_SLOTS: readonly Slot[] = [{ role: 'fn' }, { role: 'wait' }];

const withCallbackAndWait = (prober: ConventionProber, base: Convention): Convention => ({
  ...base,
  stages: [placements(prober.reading, ['fn', 'wait'])[0] ?? USUAL_SLOTS],
});

/** What all candidates share: whether the helper is a class, and whether it is a hook. */
function baseOf(prober: ConventionProber): Convention {
  const start = startingConvention(prober);
  if (isLikeDirective(prober)) requireHost(prober, { ...start, form: 'directive' });
  const framework = frameworkToMountIn(prober, withCallbackAndWait(prober, start));
  const base: Convention = framework ? { ...start, form: 'hook', framework: framework.name } : start;
  requireHost(prober, base);
  return base;
}

/** The convention that the parameters suggest, for a helper on which none could be proved. */
function likeliestOf(prober: ConventionProber, base: Convention): Convention {
  const usual = withCallbackAndWait(prober, base);
  const { parameters } = prober.reading;
  const takesCallback = parameters.some((parameter) => fitness('fn', parameter) > 0);
  const decorator = takesCallback
    ? undefined
    : asDecorator(prober, usual, placements(prober.reading, ['wait'])[0] ?? []);
  if (decorator) return decorator;
  const isTimed = (convention: Convention): boolean =>
    prober.play(convention, `wait=100 ${CALLS}`).invocations.length > 0 && clock.wasUsed;
  const takesValue = !takesCallback && parameters[0] !== undefined && isNamedFor('value', parameters[0]);
  const special = takesCallback && !isLikeDirective(prober) ? [] : [...specialForms(prober, base, ['wait'])];
  const found = special.find(isTimed) ?? (takesValue || !isHook(special[0] ?? base) ? special[0] : undefined);
  return found ?? [...asWrapper(prober, usual)][0] ?? usual;
}

/** `orElse` is asked before the weaker proofs, which take a helper for broken. */
function findFirstCall(prober: ConventionProber, base: Convention, orElse: () => Call | undefined): Call {
  for (const candidate of candidates(prober, base)) {
    const call = prove(prober, candidate, true);
    if (call) return call;
    if (prober.runaways > MOST_RUNAWAYS) break;
  }
  const likeliest = likeliestOf(prober, base);
  chooseScale(prober, likeliest);
  const switched = withCallSwitch(prober, likeliest);
  const call = (switched && prove(prober, switched, false)) ?? findWithoutWait(prober, base) ?? orElse();
  if (call) return call;
  if (waitsForIdleTime(prober, likeliest))
    throw new CannotJudgeError(
      `${prober.target.name} waits for the page to be idle, and for no set time, so no rule of timing applies to it. If it does take a wait, state the call with --as.`,
    );
  const { main } = likeliest.members;
  if (
    (main === '' || (showsValues(likeliest) && main === 'current') || LIKELY_CALL.test(main)) &&
    waitIsRead(prober, likeliest)
  )
    return { convention: likeliest };
  const isReactive = prober.framework?.reactivity !== undefined;
  const unseen = isReactive
    ? [...specialForms(prober, base, ['wait'])].find((each) => changesUnseen(prober, each))
    : undefined;
  if (unseen) return { convention: unseen, neverRunsByDefault: true };
  const withEdges = withLostDefaults(prober, likeliest);
  if (withEdges) return { convention: withEdges, neverRunsByDefault: true };
  throw new UnknownCallError(explain(prober, likeliest), likeliest);
}

export function findCall(prober: ConventionProber): Call {
  const base = baseOf(prober);
  const isLikelyLimiter = isLikeLimiter(prober);
  const limiter = isLikelyLimiter ? findLimiter(prober, base) : undefined;
  if (limiter) return limiter;
  const first = findFirstCall(prober, base, () => (isLikelyLimiter ? undefined : findLimiter(prober, base)));
  if (prober.playSettings.isLimiter) return first;
  const { playSettings } = prober;
  const rival = likelierCallbacks(prober, first.convention).find((convention) =>
    isProved(prober, { ...first, convention }),
  );
  // A trial changes the settings to those that it needs.
  if (!rival) prober.playSettings = playSettings;
  const convention = rival ?? first.convention;
  return { ...first, convention: withCallSwitch(prober, convention) ?? convention };
}

/** The notation names a state hook's value and not its setter, so that is the first through which a value comes out. */
function withSetter(prober: ConventionProber, stated: Convention): Convention {
  if (stated.form !== 'state hook') return stated;
  const setters = ['1', '', ...memberNames(prober.peek(stated).made)];
  const works = (each: Convention): boolean =>
    prober.play(each, `wait=100 ${CALLS}`).invocations.length > 0 && clock.wasUsed;
  return (
    setters.map((setter) => ({ ...stated, members: { ...stated.members, setter } })).find(works) ?? stated
  );
}

/** Takes `--as` or a library's record without proof. If that names no member, the function to call is looked for in what the helper returns. */
export function statedCall(prober: ConventionProber, given: Convention): Call {
  const stated = isHook(given) ? { ...given, framework: given.framework ?? prober.framework?.name } : given;
  requireHost(prober, stated);
  const { parameters } = prober.reading;
  const [first = stated.each ?? [], ...rest] = stated.stages;
  const slots = Array.from({ length: Math.max(first.length, parameters.length) }, (_, index): Slot => {
    const declared = parameters[index]?.isRest ? undefined : parameters[index];
    return { role: '_', name: declared?.name, ...first[index], declared };
  });
  const read =
    stated.stages.length > 0
      ? withSetter(prober, { ...stated, stages: [slots, ...rest] })
      : { ...stated, ...(stated.each && { each: slots }) };
  const isOpen = read.members.main === '' && !read.each && (read.form === 'function' || read.form === 'hook');
  const [found = read] = isOpen ? asWrapper(prober, read) : [];
  chooseScale(prober, found);
  const convention = withCallbackIdentity(prober, found);
  const isLimiter = convention.form === 'gate' || hasRole(convention, 'limit');
  if (isLimiter) prober.playSettings = { ...prober.playSettings, isLimiter: true };
  playSettled(prober, convention, `wait=100 ${CALLS}`);
  const isTimed = hasRole(convention, ...TIMING_ROLES);
  const builtIn =
    isLimiter && !(isTimed && hasRole(convention, 'limit')) ? proveLimiter(prober, convention) : undefined;
  return { convention, ...(builtIn ?? (!isTimed && findOwnTiming(prober.player(convention), true))) };
}

export const isProved = (prober: ConventionProber, { convention, fixedWait }: Call): boolean =>
  fixedWait !== undefined ||
  (prove(prober, convention, false) ?? proveLimiter(prober, convention)) !== undefined;
