import {
  fitness,
  isLikeOptions,
  isNamedFor,
  keysReadFrom,
  type Role,
  WAIT_KEYS,
} from '../../../source/signature/names.js';
import { type FunctionFacts, keysUsed, type Parameter } from '../../../source/signature/parameters.js';
import type { Argument } from '../../../spec/uses/use.js';
import { type Slot, WAIT_ROLES } from '../convention/convention.js';

/** Where one role could go: a parameter, or a key of one. */
interface RolePosition {
  readonly position: number;
  readonly key?: string;
  readonly role: Role;
  readonly score: number;
}

const MOST_PARAMETERS = 5;
const MOST_PLACEMENTS = 60;
/** Other units than milliseconds, a limit and a key are rare, so they come first only where the parameter is named for them. */
const HANDICAPS: Partial<Record<Role, number>> = { seconds: 2, perSecond: 2.5, limit: 2.5, key: 1 };

function keysOf(parameter: Parameter | undefined, role: Role, { text }: FunctionFacts): Parameter[] {
  const declared = parameter?.keys ?? [];
  if (parameter?.kind !== undefined && parameter.kind !== 'object') return [];
  const read = keysReadFrom(parameter?.name ?? '', text).map((name) => ({ name }));
  const known = [...declared, ...read].filter((key) => role === 'wait' || fitness(role, key) > 0);
  return role === 'wait' && !known.some((key) => isNamedFor(role, key))
    ? [...known, ...WAIT_KEYS.map((name) => ({ name }))]
    : known;
}

/** Outweighs any name: what most uses pass a function for is tried as the callback first, and likewise a number as the wait. */
const USE_BONUS = 20;

function bonusFromUses({ calls = [] }: FunctionFacts, role: Role, position: number, key?: string): number {
  const fits = (outer: Argument | undefined): boolean => {
    const given = key === undefined ? outer : outer?.kind === 'object' ? outer.keys[key] : undefined;
    if (role === 'fn') return given?.kind === 'function';
    return WAIT_ROLES.includes(role) && given?.kind === 'constant' && typeof given.value === 'number';
  };
  return calls.length > 0
    ? (USE_BONUS * calls.filter((args) => fits(args[position])).length) / calls.length
    : 0;
}

function positionsFor(role: Role, reading: FunctionFacts, count: number): RolePosition[] {
  const spots: RolePosition[] = [];
  const handicap = HANDICAPS[role] ?? 0;
  for (let position = 0; position < count; position++) {
    const declared = reading.parameters[position];
    const parameter = declared?.isRest ? undefined : declared;
    const isOptions = parameter !== undefined && isLikeOptions(parameter);
    spots.push({ position, role, score: fitness(role, parameter) - handicap - (isOptions ? 4 : 0) });
    const known = keysOf(parameter, role, reading);
    const used = keysUsed(reading, position).filter(
      (name) => !known.some((key) => key.name === name) && bonusFromUses(reading, role, position, name) > 0,
    );
    for (const key of [...known, ...used.map((name) => ({ name }))])
      spots.push({
        position,
        key: key.name,
        role,
        score: fitness(role, key) - handicap - (isOptions ? 0 : 6),
      });
  }
  return spots.map((spot) => ({
    ...spot,
    score: spot.score + bonusFromUses(reading, role, spot.position, spot.key),
  }));
}

/** What to pass for a parameter that has none of the main roles. */
function restingSlot(declared: Parameter | undefined, side: readonly Role[], text: string): Slot {
  if (!declared) return { role: '_' };
  if (declared.isRest) return side.includes('args') ? { role: 'args' } : { role: '_' };
  // As in video.js, whose `context = window` is where it takes `setTimeout` from. A class keeps it in a field.
  const hasTimers = keysReadFrom(declared.name, text.replace(/\bthis\.[#_]?/g, '')).some((key) =>
    /^(set|clear)(Timeout|Interval)$|AnimationFrame$/.test(key),
  );
  if (hasTimers && side.includes('window')) return { role: 'window', name: declared.name, declared };
  const role = side.find((each) => isNamedFor(each, declared) && fitness(each, declared) > 0);
  return { role: role ?? '_', name: declared.name, declared };
}

/** For a wait that the code reads as `delay.value` or `delay()`, with no `typeof` test that would let a number through. */
function containerOf(role: Role, name: string | undefined, text: string): Pick<Slot, 'container'> {
  if (role !== 'wait' || !name || !/^\w{2,}$/.test(name) || text.includes(`typeof ${name}`)) return {};
  const [, use] = new RegExp(`(?<![\\w$.])${name}(\\.value\\b|\\(\\))`).exec(text) ?? [];
  return use ? { container: use === '()' ? 'getter' : 'ref' } : {};
}

function slotsAt(
  spots: readonly RolePosition[],
  { parameters, text }: FunctionFacts,
  side: readonly Role[],
): Slot[] {
  const length = Math.max(parameters.length, ...spots.map(({ position }) => position + 1));
  return Array.from({ length }, (_, position): Slot => {
    const declared =
      parameters[position]?.isRest && spots.some((spot) => spot.position >= position)
        ? undefined
        : parameters[position];
    const here = spots.filter((spot) => spot.position === position);
    const [first] = here;
    if (!first) return restingSlot(declared, side, text);
    if (first.key === undefined)
      return {
        role: first.role,
        name: declared?.name,
        declared,
        ...containerOf(first.role, declared?.name, text),
      };
    const keys = here.map(({ role, key }) => ({
      role,
      name: key,
      declared: declared?.keys?.find(({ name }) => name === key),
    }));
    return { role: 'object', name: declared?.name, keys, declared };
  });
}

const clash = (one: RolePosition, other: RolePosition): boolean =>
  one.position === other.position &&
  (one.key === undefined || other.key === undefined || one.key === other.key);

/**
 * The ways to give `roles` to a function's parameters, likeliest first. A wait may come in other units, and bring
 * a limit. `side` are the roles that the other parameters get if their names say so.
 */
export function placements(
  reading: FunctionFacts,
  roles: readonly Role[],
  side: readonly Role[] = ['scope', 'window', 'deps'],
): Slot[][] {
  const count = Math.min(
    MOST_PARAMETERS,
    Math.max(reading.parameters.length, reading.isOpen ? roles.length + 1 : 0),
  );
  const choices = roles.map((role) =>
    (role === 'wait' ? WAIT_ROLES : [role]).flatMap((each) => positionsFor(each, reading, count)),
  );
  const extend = (sets: RolePosition[][], spots: RolePosition[]): RolePosition[][] =>
    sets.flatMap((set) =>
      spots.filter((spot) => !set.some((taken) => clash(taken, spot))).map((spot) => [...set, spot]),
    );
  const plain = choices.reduce(extend, [[]]);
  const limited = roles.includes('wait') ? extend(plain, positionsFor('limit', reading, count)) : [];
  // Among equals, the order in which the roles were given.
  const scoreOf = (spots: RolePosition[]): number =>
    spots.reduce((sum, { score, position }, index) => sum + score - Math.abs(position - index) / 10, 0);
  return [...plain, ...limited]
    .map((spots) => ({ spots, score: scoreOf(spots) }))
    .sort((one, other) => other.score - one.score)
    .slice(0, MOST_PLACEMENTS)
    .map(({ spots }) => slotsAt(spots, reading, side));
}
