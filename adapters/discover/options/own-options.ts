import type { Node } from '@babel/types';
import { codeOf, type Usage, usageOf } from '../../../source/signature/usage.js';
import type { OwnOption } from '../../../spec/contract.js';
import { fingerprint } from '../../../spec/judge/trace.js';
import { numbersAround, SWITCH_VALUES } from '../../../spec/own-options.js';
import { formatOptions } from '../../../spec/schedule/format.js';
import type { OwnValue } from '../../../spec/schedule/schedule.js';
import { clock } from '../../hosts/clock.js';
import { type Convention, listsOf, type Slot, withSlot } from '../convention/convention.js';
import type { ConventionProber } from '../convention-prober.js';
import { fails, RUNAWAY } from '../probes.js';

// Options and parameters that got no meaning are varied all the same. This finds the values to give them.

/** A parameter, or with `key` one key of it. */
export interface OpenPlace {
  readonly list: number;
  readonly position: number;
  readonly key?: Slot;
  /** The parameter may be no options object at all, so the key counts only if it has an effect. */
  readonly isDoubtful?: boolean;
}

export interface FoundOwnOptions {
  readonly convention: Convention;
  readonly ownOptions: readonly OwnOption[];
}

/** A burst, steady calls and a lone call. */
export const MIXED_CALLS = 'call@1000 call@1010 call@1020 call@1080:times=8:every=60 call@3000';
/** A value that makes a helper poll would make every schedule slow. */
const MOST_TIMERS = 100;
const MOST_STRINGS = 8;
const OTHER_STRING = 'other';
const NAME = /^[A-Za-z$_][\w$]*$/;

/** What its type, its default and the code say that it takes. Empty if they say nothing. */
function offeredValues({ declared }: Slot, usage: Usage, wait: number | undefined): OwnValue[] {
  const strings = [...new Set([...(declared?.strings ?? []), ...usage.strings])].slice(0, MOST_STRINGS);
  const isNumber = declared?.kind === 'number' || usage.isNumber;
  // A number or a string is tested for truth too, to see whether it was given.
  const isSwitch =
    declared?.kind === 'boolean' || (usage.isSwitch && !isNumber && declared?.kind !== 'string');
  return [...(isSwitch ? SWITCH_VALUES : []), ...(isNumber ? numbersAround(wait) : []), ...strings];
}

function valuesFor(
  prober: ConventionProber,
  convention: Convention,
  slot: Slot & { readonly name: string },
  usage: Usage,
  isDoubtful = false,
): OwnValue[] {
  const kind = slot.declared?.kind;
  const isScalar = kind === undefined ? !usage.isOpaque : ['boolean', 'number', 'string'].includes(kind);
  if (!isScalar && usage.strings.size === 0) return [];
  const { fixedWait } = prober.playSettings;
  const play = (value?: OwnValue): { print: string; isBusy: boolean; works: boolean } => {
    const own = value === undefined ? {} : { [slot.name]: value };
    const trace = prober.play(convention, `wait=100 ${formatOptions({ own })} ${MIXED_CALLS}`);
    const isBusy = clock.fired > MOST_TIMERS || trace.refusal?.startsWith(RUNAWAY) === true;
    return { print: fingerprint(trace), isBusy, works: !fails(trace) };
  };
  const plain = play();
  const trials = (values: readonly OwnValue[]) =>
    values.map((value) => ({ value, ...play(value) })).filter(({ isBusy }) => plain.isBusy || !isBusy);
  const printsOf = (tried: ReturnType<typeof trials>): Set<string> =>
    new Set(tried.filter(({ works }) => works).map(({ print }) => print));
  const offered = trials(offeredValues(slot, usage, fixedWait));
  const prints = printsOf(offered);
  const isHeeded = (usage.isRead && !isDoubtful) || prints.size > 1 || !prints.has(plain.print);
  // Code that compares with `'first'` and `'last'` may keep a third way for every other string, which only its docs name.
  const others = usage.strings.size > 0 && !slot.declared?.strings?.length ? trials([OTHER_STRING]) : [];
  const isNewWay = ({ works, print }: (typeof others)[number]): boolean =>
    works && print !== plain.print && !prints.has(print);
  if (prints.size > 0)
    return isHeeded ? [...offered, ...others.filter(isNewWay)].map(({ value }) => value) : [];
  // The text shows no kind, as where the option is handed on to other code. Any number but 0 is also a switch that is on.
  const numbers = trials(numbersAround(fixedWait));
  if (printsOf(numbers.filter(({ value }) => value !== 0)).size > 1) return numbers.map(({ value }) => value);
  return printsOf(trials(SWITCH_VALUES)).size > 1 ? [...SWITCH_VALUES] : [];
}

function slotAt(convention: Convention, { list, position }: OpenPlace): Slot {
  return listsOf(convention)[list]?.[position] ?? { role: '_' };
}

function withOwnSlot(convention: Convention, place: OpenPlace, own: Slot): Convention {
  const outer = slotAt(convention, place);
  const others = outer.keys?.filter(({ name }) => name !== own.name) ?? [];
  const slot: Slot = place.key ? { ...outer, role: 'object', keys: [...others, own] } : own;
  return withSlot(convention, place.list, place.position, slot);
}

/** The parameters that the code declares and that have no role, and all slots that a stated call marks as `own`. */
function openSlots(convention: Convention, isStated: boolean): OpenPlace[] {
  return listsOf(convention).flatMap((slots, list) =>
    slots.flatMap(({ role, declared, keys = [] }, position): OpenPlace[] =>
      role === 'own' || (role === '_' && declared && !isStated)
        ? [{ list, position }]
        : keys.filter((key) => key.role === 'own').map((key) => ({ list, position, key })),
    ),
  );
}

/** `keys` are those that the helper reads and that got no meaning. With `isStated`, only what the call names is varied. */
export function findOwnOptions(
  prober: ConventionProber,
  start: Convention,
  keys: readonly OpenPlace[],
  isStated: boolean,
): FoundOwnOptions {
  let convention = start;
  let code: Node[] | undefined;
  const ownOptions: OwnOption[] = [];
  for (const place of [...(isStated ? [] : keys), ...openSlots(start, isStated)]) {
    const open = place.key ?? slotAt(convention, place);
    const { name = '' } = open;
    if (!NAME.test(name) || open.role === 'object' || ownOptions.some((each) => each.name === name)) continue;
    code ??= codeOf(prober.reading);
    const slot = { ...open, role: 'own', name } as const;
    const widened = withOwnSlot(convention, place, slot);
    const values = valuesFor(prober, widened, slot, usageOf(name, code), place.isDoubtful);
    if (values.length === 0) continue;
    convention = widened;
    ownOptions.push({ name, values, since: 4 });
  }
  return { convention, ownOptions };
}

const isNamedByCode = ({ role }: Slot): boolean => role === 'own' || role === 'boolean';

/** The names of the parameters that schedules set by name, by their places. */
export const parameterNamesOf = (convention: Convention): Record<string, string> =>
  Object.fromEntries(
    listsOf(convention).flatMap((slots, list) =>
      slots.flatMap((slot, position) =>
        isNamedByCode(slot) && slot.name ? [[`${list}.${position}`, slot.name]] : [],
      ),
    ),
  );

/** Gives parameters the names that they have in the version that this one is compared with, since no caller sees a renaming. */
export function withParameterNames(
  found: FoundOwnOptions,
  names: Readonly<Record<string, string>> = {},
): FoundOwnOptions {
  let { convention, ownOptions } = found;
  for (const [place, old] of Object.entries(parameterNamesOf(convention))) {
    const name = names[place] ?? old;
    const [list = 0, position = 0] = place.split('.').map(Number);
    convention = withSlot(convention, list, position, { ...slotAt(convention, { list, position }), name });
    ownOptions = ownOptions.map((each, index) =>
      found.ownOptions[index]?.name === old ? { ...each, name } : each,
    );
  }
  return { convention, ownOptions };
}
