import type { Node } from '@babel/types';
import { isNamedConcurrency, numberRoles } from '../../../../source/signature/limiter-names.js';
import { isLikeOptions, keysReadFrom, type Role } from '../../../../source/signature/names.js';
import type { FunctionFacts, Parameter } from '../../../../source/signature/parameters.js';
import { keyOf, walk } from '../../../../source/syntax/tree.js';
import {
  type Convention,
  hasRole,
  mapSlots,
  type Slot,
  slotsOf,
  TIMING_ROLES,
} from '../../convention/convention.js';

// Which of a limiter's numbers may be its limit, and which its window or rate.

const MOST_KEYS = 8;
const MOST_READINGS = 40;
/** A second limit, such as one per day, that no schedule reaches. */
const OUT_OF_REACH = 1_000_000;

/** Defaults such as `{ limit: 1, window: 0 }`, wherever the file has them. */
function keysWithNumbers(root: Node | undefined): string[] {
  const names: string[] = [];
  if (root)
    walk(root, (node) => {
      if (node.type === 'ObjectProperty' && ['NumericLiteral', 'BinaryExpression'].includes(node.value.type))
        names.push(keyOf(node) ?? '');
    });
  return names;
}

/** An object that is merged into defaults, or stored, shows its keys only where they are read or given a default. */
function likelyKeys(parameter: Parameter, { text, program }: FunctionFacts): Parameter[] {
  const declared = parameter.keys ?? [];
  const stored = text.replaceAll(/this\.[#_]?(options|opts|config|settings|cfg)\b/g, 'stored');
  const isTyped = parameter.type !== undefined && declared.length > 0;
  const read =
    isTyped || parameter.name === ''
      ? []
      : [parameter.name, 'stored'].flatMap((name) => keysReadFrom(name, stored));
  const guessed =
    declared.length > 0 || (read.length > 0 && !/\.\.\.|assign/.test(text))
      ? []
      : [...(text.match(/\w+(?=\s*[:=]\s*(\d|Infinity|Number\.))/g) ?? []), ...keysWithNumbers(program)];
  const others = [...new Set([...read, ...guessed])].filter(
    (name) => !declared.some((key) => key.name === name),
  );
  return [...declared, ...others.map((name) => ({ name, isOptional: true }))];
}

const mayBeNumber = ({ kind }: Parameter): boolean => kind === undefined || kind === 'number';

/** The slot for an options object, with a key for each number that it may hold. Undefined if the parameter is none. */
export function optionsSlot(declared: Parameter, reading: FunctionFacts): Slot | undefined {
  if (
    !isLikeOptions(declared) &&
    (declared.kind !== undefined || keysReadFrom(declared.name, reading.text).length < 2)
  )
    return undefined;
  const keys = likelyKeys(declared, reading)
    .filter(
      (key) =>
        mayBeNumber(key) &&
        (numberRoles(key.name).length > 0 || isNamedConcurrency(key.name) || key.isRequired),
    )
    .slice(0, MOST_KEYS)
    .map((key): Slot => ({ role: '_', name: key.name, declared: key }));
  return { role: 'object', name: declared.name, declared, keys };
}

/** What a number may be given, likeliest first. The last ones keep it out of the way. */
function choicesFor(slot: Slot, isKey: boolean): Slot[] {
  const { declared, name = '' } = slot;
  if (!declared || slot.role !== '_' || !mayBeNumber(declared)) return [slot];
  const isNeeded = isKey ? declared.isRequired === true : !declared.isOptional;
  if (isNamedConcurrency(name)) return [isNeeded ? { ...slot, role: 'literal', orElse: OUT_OF_REACH } : slot];
  // A minifier leaves a letter or two.
  const roles: Role[] =
    name.length <= 2 && name !== 'ms' ? ['limit', 'wait', 'seconds', 'rate'] : numberRoles(name);
  const aside: Slot = {
    ...slot,
    role: 'literal',
    orElse: roles[0] === 'limit' || roles.length === 0 ? OUT_OF_REACH : 0,
  };
  if (roles.length === 0) return isNeeded && declared.kind === 'number' ? [aside] : [slot];
  return [...roles.map((role) => ({ ...slot, role })), ...(isNeeded ? [aside] : [slot, aside])];
}

const timingsIn = (slots: readonly Slot[]): number =>
  slots.filter(({ role }) => TIMING_ROLES.includes(role as Role)).length;

/** With a limit and its window, with a limit alone, with a wait alone, and with neither. */
function tierOf(convention: Convention): number {
  const hasTiming = timingsIn(slotsOf(convention)) > 0;
  return hasRole(convention, 'limit') ? (hasTiming ? 0 : 1) : hasTiming ? 2 : 3;
}

/** The ways to give roles to the numbers among a convention's open slots, likeliest first. */
export function withNumbers(open: Convention): Convention[] {
  const keys = slotsOf(open).flatMap((slot) => slot.keys ?? []);
  let readings = [{ chosen: [] as Slot[], cost: 0 }];
  for (const slot of slotsOf(open).filter(({ role, declared }) => role === '_' && declared)) {
    const choices = choicesFor(slot, keys.includes(slot));
    readings = readings
      .flatMap(({ chosen, cost }) =>
        choices.map((choice, rank) => ({ chosen: [...chosen, choice], cost: cost + rank })),
      )
      .filter(({ chosen }) => timingsIn(chosen) <= 1)
      .sort((one, other) => one.cost - other.cost)
      .slice(0, 20 * MOST_READINGS);
  }
  const all = readings
    .map(({ chosen }) =>
      mapSlots(
        open,
        (slot) => (slot.role === '_' && chosen.find((each) => each.declared === slot.declared)) || slot,
      ),
    )
    .filter((each) => hasRole(each, 'limit') || !hasRole(each, 'gap', 'rate', 'ratePerMs', 'ratePerMinute'));
  return [0, 1, 2, 3].flatMap((tier) =>
    all.filter((each) => tierOf(each) === tier).slice(0, MOST_READINGS / (tier + 1)),
  );
}
