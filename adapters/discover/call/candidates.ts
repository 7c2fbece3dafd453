import {
  type Convention,
  type Form,
  ITSELF,
  isHook,
  type Members,
  type Role,
  type Slot,
} from '../convention/convention.js';
import { memberAt, memberNames, methodNames } from '../convention/members.js';
import type { ConventionProber } from '../convention-prober.js';
import { fitness, isNamedFor } from '../read/names.js';
import { type Reading, readFunction } from '../read/parameters.js';
import { placements } from './placements.js';

// Conventions that may be a helper's, likeliest first. Each is still to be proved by running it.

export const LIKELY_CALL =
  /^(0|call|run|exec(ute)?|maybeExecute|trigger|invoke|schedule|fire|throttled?|debounced?)(Fn|Function|Callback)?$/i;
const NOT_THE_CALL = /^(_|cancel|clear|flush|reset|stop|abort|dispose|destroy|pending|is[A-Z]|get[A-Z])/;
const MOST_MEMBERS = 4;
/** For the forms with two steps, where each first step multiplies the second. */
const MOST_FIRST_STEPS = 12;

/** The paths of the functions in what a helper returned. */
function callablesOf(made: unknown): string[] {
  if (typeof made === 'function') return [''];
  return methodNames(made)
    .filter((name) => !NOT_THE_CALL.test(name))
    .sort((one, other) => Number(LIKELY_CALL.test(other)) - Number(LIKELY_CALL.test(one)))
    .slice(0, MOST_MEMBERS);
}

const withMain = (convention: Convention, main: string): Convention => ({ ...convention, members: { main } });

export function* asWrapper(prober: ConventionProber, convention: Convention): Generator<Convention> {
  const { made, error } = prober.peek(convention);
  // It may only lack an argument.
  if (error !== undefined) yield convention;
  else for (const main of callablesOf(made)) yield withMain(convention, main);
}

/** React calls a function that is set as state, so a value hook would seem to run it. */
const isValueAsCallback = ({ role, declared }: Slot): boolean =>
  role === 'fn' && declared !== undefined && isNamedFor('value', declared) && fitness('fn', declared) <= 0;

function* asValueHook(prober: ConventionProber, base: Convention): Generator<Convention> {
  for (const slots of placements(prober.reading, ['value', 'wait']).slice(0, MOST_FIRST_STEPS)) {
    const convention: Convention = { ...base, form: 'value hook', stages: [slots] };
    const { made } = prober.peek(convention);
    const setters = methodNames(made);
    const paths = [
      '',
      ...memberNames(made).filter((name) => !setters.includes(name) && name !== 'isFirst'),
    ].slice(0, MOST_MEMBERS);
    for (const main of paths) yield withMain(convention, main);
    for (const setter of setters.filter((name) => !NOT_THE_CALL.test(name)))
      for (const main of paths.slice(1))
        yield { ...convention, form: 'state hook', members: { main, setter } satisfies Members };
  }
  for (const slots of placements(prober.reading, ['fn', 'wait', 'deps']).slice(0, MOST_FIRST_STEPS))
    if (!slots.some(isValueAsCallback)) yield { ...base, form: 'effect hook', stages: [slots] };
}

function eachLists(fn: unknown, roles: Role[], prober: ConventionProber): Slot[][] {
  const reading = fn === prober.helper ? prober.reading : readFunction(fn);
  const side: Role[] = ['scope', 'window', 'args'];
  const keyed = placements(reading, [...roles, 'key'], side);
  const plain = placements(reading, roles, side);
  // A parameter is a key only if the code gives it no other type.
  const isKey = (slots: Slot[]): boolean =>
    slots.every(({ role, declared }) => role !== 'key' || (declared?.kind ?? 'string') === 'string');
  return [...keyed.filter(isKey).slice(0, MOST_FIRST_STEPS), ...plain.slice(0, MOST_FIRST_STEPS)];
}

/** The kind of decorator that a function's parameters speak for. */
function decoratorForm(made: unknown): Form | undefined {
  const [, second, third] = readFunction(made).parameters;
  if (third) return /desc/i.test(third.name) ? 'decorator' : undefined;
  return /^_?(context|ctx)$/.test(second?.name ?? '') ? 'standard decorator' : undefined;
}

/** If what the helper returns for these arguments looks like a decorator. */
export function asDecorator(
  prober: ConventionProber,
  base: Convention,
  slots: readonly Slot[],
): Convention | undefined {
  const convention = { ...base, stages: [slots] };
  const { made } = prober.peek(convention);
  const form = typeof made === 'function' && !isHook(base) ? decoratorForm(made) : undefined;
  return form && { ...convention, form };
}

function formsOf(made: unknown): Form[] {
  const [first] = readFunction(made).parameters;
  if (decoratorForm(made) === 'standard decorator') return ['standard decorator', 'function'];
  return /^source|\$$/.test(first?.name ?? '')
    ? ['operator', 'function']
    : ['function', 'decorator', 'standard decorator', 'operator'];
}

function* inTwoSteps(
  prober: ConventionProber,
  base: Convention,
  given: Role[],
  rest: Role[],
): Generator<Convention> {
  for (const slots of placements(prober.reading, given).slice(0, MOST_FIRST_STEPS)) {
    const first: Convention = { ...base, stages: [slots] };
    const { made } = prober.peek(first);
    for (const path of callablesOf(made)) {
      const fn = memberAt(made, path);
      const mayWrap = path === '' && given[0] === 'wait' && !isHook(base);
      for (const form of mayWrap ? formsOf(fn) : (['function'] as const)) {
        if (form !== 'function') {
          if (form !== 'operator' || prober.peer('rxjs')) yield { ...first, form };
          continue;
        }
        for (const second of isHook(base) ? [] : placements(readFunction(fn), rest).slice(0, MOST_MEMBERS))
          yield* asWrapper(prober, { ...first, stages: [slots, second], via: path });
        for (const each of rest.includes('fn')
          ? eachLists(fn, rest, prober).slice(0, MOST_FIRST_STEPS + 2)
          : [])
          yield { ...withMain(first, path), each };
      }
    }
  }
}

export function startOf(prober: ConventionProber, form: Form): Convention {
  const { helper, reading } = prober;
  const isNew = reading.text.startsWith('class') || methodNames(helper.prototype).length > 0;
  return { form, isNew, stages: [], members: ITSELF };
}

export function* candidates(prober: ConventionProber, base: Convention): Generator<Convention> {
  const full = placements(prober.reading, ['fn', 'wait']);
  for (const slots of full.slice(0, MOST_FIRST_STEPS)) yield* asWrapper(prober, { ...base, stages: [slots] });
  if (isHook(base)) yield* asValueHook(prober, base);
  else if (!base.isNew)
    for (const each of eachLists(prober.helper, ['fn', 'wait'], prober)) yield { ...base, each };
  yield* inTwoSteps(prober, base, ['wait'], ['fn']);
  yield* inTwoSteps(prober, base, ['fn'], ['wait']);
  yield* inTwoSteps(prober, base, [], ['fn', 'wait']);
  for (const slots of full.slice(MOST_FIRST_STEPS)) yield* asWrapper(prober, { ...base, stages: [slots] });
}

export function* candidatesWithoutWait(prober: ConventionProber, base: Convention): Generator<Convention> {
  const eachFor = (reading: Reading): Slot[][] =>
    placements(reading, ['fn'], ['scope', 'window', 'key', 'args']).slice(0, 1);
  for (const slots of placements(prober.reading, ['fn']).slice(0, 1))
    yield* asWrapper(prober, { ...base, stages: [slots] });
  if (!base.isNew && !isHook(base)) for (const each of eachFor(prober.reading)) yield { ...base, each };
  const bare: Convention = { ...base, stages: [[]] };
  const { made } = prober.reading.parameters.every(({ isOptional }) => isOptional) ? prober.peek(bare) : {};
  const decorator = made ? asDecorator(prober, base, []) : undefined;
  if (decorator) yield decorator;
  for (const path of callablesOf(made))
    for (const each of eachFor(readFunction(memberAt(made, path)))) yield { ...withMain(bare, path), each };
}
