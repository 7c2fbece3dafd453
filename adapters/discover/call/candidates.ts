import { isGeneratorFunction } from 'node:util/types';
import type { Role } from '../../../source/signature/names.js';
import { type FunctionFacts, readFunction } from '../../../source/signature/parameters.js';
import { frameworkNamed } from '../../hosts/frameworks/index.js';
import { type Convention, type Form, ITSELF, isHook, type Slot } from '../convention/convention.js';
import { memberAt, methodNames } from '../convention/members.js';
import type { ConventionProber } from '../convention-prober.js';
import { callablesOf, MOST_FIRST_STEPS, MOST_MEMBERS, withMain } from './callables.js';
import { directives } from './directives.js';
import { gates } from './gates.js';
import { placements } from './placements.js';
import { streams } from './streams.js';
import { valueHooks } from './value-hooks.js';

// Conventions that may be a helper's, likeliest first. Each is still to be proved by running it.

export function* asWrapper(prober: ConventionProber, convention: Convention): Generator<Convention> {
  const { made, error } = prober.peek(convention);
  // The helper threw, perhaps for want of a required argument, which `prove` will try to supply.
  if (error !== undefined) yield convention;
  else for (const main of callablesOf(made)) yield withMain(convention, main);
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

/** `(target, key, descriptor)` is a legacy decorator, and `(method, context)` a standard one. */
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

export function startingConvention(prober: ConventionProber): Convention {
  const { helper, reading } = prober;
  // A generator function has a prototype with methods too, and is no class.
  const hasMethods = !isGeneratorFunction(helper) && methodNames(helper.prototype).length > 0;
  const isNew = reading.text.startsWith('class') || hasMethods;
  return { form: 'function', isNew, stages: [], members: ITSELF };
}

/**
 * The forms that a helper's text or framework suggests, and in which it is not handed a callback to wrap.
 * `timing` is ['wait'], or empty for a helper whose wait is built in.
 */
export function* specialForms(
  prober: ConventionProber,
  base: Convention,
  timing: readonly Role[],
): Generator<Convention> {
  if (!isHook(base)) {
    yield* directives(prober, base, timing);
    yield* streams(prober, base, timing);
  }
  // `debouncedRef` and `debouncedStore` are hooks by what they take, whatever they are called.
  const framework = isHook(base) ? frameworkNamed(base.framework) : prober.framework;
  if (framework && (isHook(base) || framework.reactivity))
    yield* valueHooks(prober, { ...base, framework: framework.name }, timing);
}

export function* candidates(prober: ConventionProber, base: Convention): Generator<Convention> {
  const full = placements(prober.reading, ['fn', 'wait']);
  for (const slots of full.slice(0, MOST_FIRST_STEPS)) yield* asWrapper(prober, { ...base, stages: [slots] });
  yield* specialForms(prober, base, ['wait']);
  if (!isHook(base) && !base.isNew)
    for (const each of eachLists(prober.helper, ['fn', 'wait'], prober)) yield { ...base, each };
  yield* inTwoSteps(prober, base, ['wait'], ['fn']);
  yield* inTwoSteps(prober, base, ['fn'], ['wait']);
  yield* inTwoSteps(prober, base, [], ['fn', 'wait']);
  if (!isHook(base)) yield* gates(prober, base, ['wait']);
  for (const slots of full.slice(MOST_FIRST_STEPS)) yield* asWrapper(prober, { ...base, stages: [slots] });
}

export function* candidatesWithoutWait(prober: ConventionProber, base: Convention): Generator<Convention> {
  const eachFor = (reading: FunctionFacts): Slot[][] =>
    placements(reading, ['fn'], ['scope', 'window', 'key', 'args']).slice(0, 1);
  const bareDecorator = isHook(base) ? undefined : decoratorForm(prober.helper);
  if (bareDecorator) yield { ...base, form: bareDecorator };
  for (const slots of placements(prober.reading, ['fn']).slice(0, 1))
    yield* asWrapper(prober, { ...base, stages: [slots] });
  if (!base.isNew && !isHook(base)) for (const each of eachFor(prober.reading)) yield { ...base, each };
  const bare: Convention = { ...base, stages: [[]] };
  const { made } = prober.reading.parameters.every(({ isOptional }) => isOptional) ? prober.peek(bare) : {};
  const decorator = made ? asDecorator(prober, base, []) : undefined;
  if (decorator) yield decorator;
  for (const path of callablesOf(made))
    for (const each of eachFor(readFunction(memberAt(made, path)))) yield { ...withMain(bare, path), each };
  yield* specialForms(prober, base, []);
  if (!isHook(base)) yield* gates(prober, base, []);
}
