import type { ClassMethod, Program } from '@babel/types';
import {
  ASKING_METHODS,
  isNamedRequest,
  isNamedResponse,
  isNamedWeight,
  NOT_ASKING,
  numberRoles,
} from '../../../../source/signature/limiter-names.js';
import { isLikeOptions, isNamedFor, type Role } from '../../../../source/signature/names.js';
import { type FunctionFacts, type Parameter, readFunction } from '../../../../source/signature/parameters.js';
import { keyOf } from '../../../../source/syntax/tree.js';
import { type Convention, hasRole, type Slot } from '../../convention/convention.js';
import { memberAt, methodNames } from '../../convention/members.js';
import type { ConventionProber } from '../../convention-prober.js';
import { optionsSlot, withNumbers } from './numbers.js';

// The ways in which a limiter may be made and asked. Its numbers are left open here.

const MOST_METHODS = 6;

/** A job, and not an option such as `keyGenerator`. In `isAllowed(userId, action)` the action is a word, since nothing calls it. */
function isJob(parameter: Parameter, { text }: FunctionFacts): boolean {
  const { name, kind, isOptional } = parameter;
  if (name === '' || /^on[A-Z]|^key|skip/.test(name) || (kind ?? 'function') !== 'function') return false;
  const isCalled = new RegExp(`[^.\\w]${RegExp.escape(name)}\\(`).test(text);
  if (/^(action|operation|method)$/.test(name)) return isCalled || kind === 'function';
  return isNamedFor('fn', parameter) || (!isOptional && (isCalled || kind === 'function'));
}

/** The slots of a function that makes a limiter. */
function makingSlots(reading: FunctionFacts): Slot[] {
  return reading.parameters.map((declared): Slot => {
    const slot: Slot = { role: '_', name: declared.name, declared };
    if (declared.isRest) return { role: '_' };
    if (isJob(declared, reading)) return { ...slot, role: 'fn' };
    const isLabel = !declared.isOptional && (declared.kind === 'string' || isNamedFor('key', declared));
    return (
      optionsSlot(declared, reading) ?? (isLabel ? { ...slot, role: 'literal', orElse: 'limiter' } : slot)
    );
  });
}

function roleInCall(declared: Parameter, position: number, reading: FunctionFacts, isMethod: boolean): Role {
  const { name } = declared;
  const isMiddleware = reading.parameters.some((each) => each.name === 'next');
  if (name === 'next') return 'next';
  if (isJob(declared, reading)) return 'fn';
  if (isNamedResponse(name)) return 'response';
  if (isNamedRequest(name))
    return isMiddleware || /\.(headers|ip)\b/.test(reading.text) || !isMethod ? 'client' : 'fn';
  if (isMethod && isNamedWeight(name)) return 'weight';
  const isText =
    declared.kind === 'string' ||
    isNamedFor('key', declared) ||
    (declared.kind === undefined && numberRoles(name).length === 0 && !isLikeOptions(declared));
  return isText &&
    (!declared.isOptional || (position === 0 && isNamedFor('key', declared))) &&
    !/^(now|signal)$/.test(name)
    ? 'key'
    : '_';
}

/** The slots of a function that is asked for each call. All required words are the key, as `(userId, action)` are. */
function askingSlots(reading: FunctionFacts, whole: FunctionFacts, isMethod: boolean): Slot[] {
  return reading.parameters.map((declared, position): Slot => {
    if (declared.isRest) return { role: '_' };
    const role = roleInCall(declared, position, reading, isMethod);
    const options = role === '_' ? optionsSlot(declared, { ...whole, text: reading.text }) : undefined;
    return options?.keys?.length ? options : { role, name: declared.name, declared };
  });
}

const asking = (convention: Convention, main: string, each: Slot[]): Convention => ({
  ...convention,
  form: each.some(({ role }) => role === 'fn') ? 'function' : 'gate',
  members: { main },
  each,
});

/** A method as its class is written, with the types and the `private` that leave no trace in the code that runs. */
function writtenMethod(
  { target }: ConventionProber,
  name: string,
): { node: ClassMethod; program: Program } | undefined {
  const { node: owner, program } = target.source?.declaration() ?? {};
  const members =
    owner?.type === 'ClassDeclaration' || owner?.type === 'ClassExpression' ? owner.body.body : [];
  const node = members.find((member) => member.type === 'ClassMethod' && keyOf(member) === name);
  return node?.type === 'ClassMethod' && program ? { node, program } : undefined;
}

function askableMembers(prober: ConventionProber, made: unknown): string[] {
  // A private method may rely on being called by one caller at a time.
  const isPublic = (name: string): boolean =>
    (writtenMethod(prober, name)?.node.accessibility ?? 'public') === 'public';
  const rank = (name: string): number => [...ASKING_METHODS, /./].findIndex((pattern) => pattern.test(name));
  const names = methodNames(made)
    .filter((name) => !NOT_ASKING.test(name) && isPublic(name))
    .sort((one, other) => rank(one) - rank(other))
    .slice(0, MOST_METHODS);
  return typeof made === 'function' && made !== prober.helper ? ['', ...names] : names;
}

/** What the helper makes, for the first numbers that it accepts. */
function sampleOf(prober: ConventionProber, making: Convention): unknown {
  for (const convention of withNumbers(making).slice(0, MOST_METHODS)) {
    const { made, error } = prober.peek(convention);
    if (error === undefined) return made;
  }
  return undefined;
}

/** Those that are handed a job come first: a queue's other methods are often parts of that one. */
function onMembers(prober: ConventionProber, making: Convention, made: unknown): Convention[] {
  return askableMembers(prober, made)
    .map((main) =>
      asking(
        making,
        main,
        askingSlots(readFunction(memberAt(made, main), writtenMethod(prober, main)), prober.reading, true),
      ),
    )
    .sort((one, other) => Number(one.form === 'gate') - Number(other.form === 'gate'));
}

export function* limiterShapes(prober: ConventionProber, base: Convention): Generator<Convention> {
  const { reading, helper } = prober;
  const making: Convention = { ...base, stages: [makingSlots(reading)] };
  const made = sampleOf(prober, making);
  if (hasRole(making, 'fn'))
    for (const main of askableMembers(prober, made)) yield { ...making, members: { main } };
  else {
    const shapes = onMembers(prober, making, made);
    yield* shapes;
    // `limiter.middleware()` gives the function to ask.
    for (const { members, each } of shapes.filter(({ members }) => /middleware/i.test(members.main))) {
      const inTwoSteps: Convention = { ...making, stages: [...making.stages, each ?? []], via: members.main };
      yield* onMembers(prober, inTwoSteps, sampleOf(prober, inTwoSteps));
    }
  }
  const itself: Convention = { ...base, isNew: false };
  if (reading.text.startsWith('class')) yield* onMembers(prober, itself, helper);
  else if (!base.isNew) yield asking(itself, '', askingSlots(reading, reading, false));
}
