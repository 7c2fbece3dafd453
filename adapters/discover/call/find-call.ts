import { CannotJudgeError } from '../../../spec/errors.js';
import { describeCrash, type Trace } from '../../../spec/judge/trace.js';
import { parseSchedule } from '../../../spec/schedule/parse.js';
import { clock } from '../../hosts/clock.js';
import { PASS_A_PATH } from '../../target.js';
import { adapterTemplate } from '../adapter-template.js';
import {
  type Convention,
  hasRole,
  isHook,
  listsOf,
  mapSlots,
  type Slot,
  slotsOf,
  WAIT_ROLES,
} from '../convention/convention.js';
import { formatConvention } from '../convention/notation.js';
import type { ConventionProber } from '../convention-prober.js';
import { fails } from '../probes.js';
import { fitness, isLikeOptions, isLikeSwitch, isNamedFor } from '../read/names.js';
import { withCallbackIdentity } from './by-callback.js';
import {
  asDecorator,
  asWrapper,
  candidates,
  candidatesWithoutWait,
  LIKELY_CALL,
  startOf,
} from './candidates.js';
import { UnknownCallError, WrongHostError } from './errors.js';
import { findOwnTiming, type OwnTiming } from './no-wait.js';
import { placements } from './placements.js';
import { CALLS, isAsNamed, playSettled, waitHasEffect, waitIsRead, withWaitSpy } from './proof.js';

/** Where the callback and the wait go. The options are still to be found. */
export interface Call extends Partial<OwnTiming> {
  readonly convention: Convention;
  /** What it throws without its options object, where nothing says that it needs one. */
  readonly throwsWithoutOptions?: string;
}

const MOST_RUNAWAYS = 3;
const HOOK_MISUSE = /reading 'use[A-Z]|Invalid hook call/;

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

/** To round the time to seconds, as in `Math.floor(Date.now() / 1000)`. */
const ROUNDING = /(floor|round|ceil|trunc|parseInt)\(.*\/ ?(1000|1e3)|(1000|1e3)\)? ?(\||>>) ?0/;

/** A tenth of a second means nothing to code that counts whole ones. */
function chooseScale(prober: ConventionProber, convention: Convention): void {
  prober.playSettings = {
    ...prober.playSettings,
    countsSeconds: hasRole(convention, 'seconds') && ROUNDING.test(prober.reading.text),
  };
}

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

/** A crash under the usual convention says more than "cannot tell". */
function explain(prober: ConventionProber, likeliest: Convention): string {
  const { name, isReloadable } = prober.target;
  const [planted, spy] = withWaitSpy(likeliest);
  for (const events of ['call@0', 'call@0 call@10', CALLS]) {
    const { crash } = prober.play(planted, `wait=100 ${events}`);
    const isMisuse = !spy.wasRead && !isAsNamed(likeliest) && /^TypeError/.test(crash?.message ?? '');
    if (crash && !isMisuse) return `${name} failed. ${describeCrash(crash)}\nSchedule: "wait=100 ${events}"`;
  }
  // A runaway is reported as one.
  const trace = prober.player(likeliest).playFresh(parseSchedule(`wait=100 ${CALLS}`));
  const seen =
    errorOf(trace) ?? (trace.invocations.length > 0 ? 'the wait had no effect' : 'the callback never ran');
  const hint = isReloadable ? '' : `\nIt may have captured real time at import. ${PASS_A_PATH}`;
  return `Cannot tell how to call ${name}. Called as ${formatConvention(likeliest)}: ${seen}.${hint}\n${adapterTemplate(prober, likeliest)}`;
}

/** One that uses no hook of React's still runs on every render, which is often its very flaw. Vue names its composables alike. */
function isMeantAsHook({ target, helper, reading, peer }: ConventionProber): boolean {
  const names = [target.origin?.exportName() ?? '', helper.name];
  if (target.version !== undefined || !names.some((name) => /^use[A-Z]/.test(name))) return false;
  const importsReact = reading.program?.body.some(
    (node) => node.type === 'ImportDeclaration' && node.source.value === 'react',
  );
  return (
    (importsReact === true || /\.[jt]sx$/.test(target.origin?.path ?? '')) && peer('react') !== undefined
  );
}

/** The convention that the parameters suggest, before anything is proved. */
function likeliestOf(prober: ConventionProber): Convention {
  const usual: Slot[] = [{ role: 'fn' }, { role: 'wait' }];
  const plain = {
    ...startOf(prober, 'function'),
    stages: [placements(prober.reading, ['fn', 'wait'])[0] ?? usual],
  };
  const needsReact = HOOK_MISUSE.test(prober.peek(plain).error ?? '') || isMeantAsHook(prober);
  if (needsReact && prober.playSettings.host !== 'browser')
    throw new WrongHostError(
      `${prober.target.name} is a React hook, which is rendered in a browser. Leave out --host.`,
    );
  const takesCallback = prober.reading.parameters.some((parameter) => fitness('fn', parameter) > 0);
  const decorator =
    takesCallback || needsReact
      ? undefined
      : asDecorator(prober, plain, placements(prober.reading, ['wait'])[0] ?? []);
  if (decorator) return decorator;
  const [first] = prober.reading.parameters;
  const takesValue = needsReact && !takesCallback && first && isNamedFor('value', first);
  const [forValue] = takesValue ? placements(prober.reading, ['value', 'wait']) : [];
  if (forValue) return { ...plain, form: 'value hook', stages: [forValue] };
  const convention: Convention = needsReact ? { ...plain, form: 'hook' } : plain;
  return [...asWrapper(prober, convention)][0] ?? convention;
}

export function findCall(prober: ConventionProber): Call {
  const likeliest = likeliestOf(prober);
  const base = startOf(prober, isHook(likeliest) ? 'hook' : 'function');
  for (const candidate of candidates(prober, base)) {
    const call = prove(prober, candidate, true);
    if (call) return call;
    if (prober.runaways > MOST_RUNAWAYS) break;
  }
  chooseScale(prober, likeliest);
  const call = findWithoutWait(prober, base);
  if (call) return call;
  if (waitsForIdleTime(prober, likeliest))
    throw new CannotJudgeError(
      `${prober.target.name} waits for the page to be idle, and for no set time, so no rule of timing applies to it. If it does take a wait, state the call with --as.`,
    );
  const { main } = likeliest.members;
  if ((main === '' || LIKELY_CALL.test(main)) && waitIsRead(prober, likeliest))
    return { convention: likeliest };
  throw new UnknownCallError(explain(prober, likeliest), likeliest);
}

/** A convention that was stated needs no proof, but what it returns is still looked at. */
export function statedCall(prober: ConventionProber, stated: Convention): Call {
  if (isHook(stated) && prober.playSettings.host !== 'browser')
    throw new WrongHostError('A hook is rendered in a browser. Leave out --host.');
  const { parameters } = prober.reading;
  const [first = stated.each ?? [], ...rest] = stated.stages;
  const slots = Array.from({ length: Math.max(first.length, parameters.length) }, (_, index): Slot => {
    const declared = parameters[index]?.isRest ? undefined : parameters[index];
    return { role: '_', name: declared?.name, ...first[index], declared };
  });
  const read =
    stated.stages.length > 0 ? { ...stated, stages: [slots, ...rest] } : { ...stated, each: slots };
  const isOpen = read.members.main === '' && !read.each && (read.form === 'function' || read.form === 'hook');
  const [found = read] = isOpen ? asWrapper(prober, read) : [];
  chooseScale(prober, found);
  const convention = withCallbackIdentity(prober, found);
  playSettled(prober, convention, `wait=100 ${CALLS}`);
  return {
    convention,
    ...(!hasRole(convention, ...WAIT_ROLES) && findOwnTiming(prober.player(convention), true)),
  };
}

export const isProved = (prober: ConventionProber, { convention, fixedWait }: Call): boolean =>
  fixedWait !== undefined || prove(prober, convention, false) !== undefined;
