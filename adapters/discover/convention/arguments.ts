import type { Step } from '../../../spec/judge/trace.js';
import { remembered } from '../../../spec/tables.js';
import type { AdapterOptions } from '../../adapter.js';
import { clock } from '../../hosts/clock.js';
import type { Container } from '../../hosts/frameworks/framework.js';
import type { Slot } from './convention.js';
import { nextFor, requestFrom, responseFor } from './forms/http.js';

/** The objects that were made for slots, so that a render, a call or a second wrapper gets the same ones. */
export type MadeObjects = { readonly slot: Slot; readonly object: object }[];

/** What fills the slots of one wrapper. */
export interface SlotValues {
  readonly options: AdapterOptions;
  readonly fn: unknown;
  readonly value?: unknown;
  readonly source?: unknown;
  readonly element?: unknown;
  /** Puts a constant into a framework's container. A getter needs no framework. */
  readonly contain?: (container: Container, value: unknown) => unknown;
  readonly deps?: readonly unknown[];
  readonly args?: readonly unknown[];
  readonly objects?: MadeObjects;
  /** The call that is being made. */
  readonly step?: Step;
}

/** While probing: a slot whose value is given. */
export interface Planted extends Slot {
  readonly plant: (spelt: unknown) => unknown;
}

/** In milliseconds. */
const RATE_UNITS = { rate: 1000, ratePerMs: 1, ratePerMinute: 60_000 };

const ABSENT = Symbol('absent');

/** Gives a slot's value, or `ABSENT`. A slot is read once, to make this: slots have so many shapes that V8 is slow at it. */
type Filler = (values: SlotValues) => unknown;

const option =
  (name: 'leading' | 'trailing' | 'maxWait' | 'debounceMode' | 'signal' | 'concurrency'): Filler =>
  ({ options }) =>
    name in options ? options[name] : ABSENT;

const inverted =
  (fill: Filler): Filler =>
  (values) => {
    const value = fill(values);
    return typeof value === 'boolean' ? !value : value;
  };

/** `own.NAME` reaches the slot of that name, whatever its role. */
const orByName =
  ({ role, name = role }: Slot, fill: Filler): Filler =>
  (values) => {
    const { own } = values.options;
    return own && Object.hasOwn(own, name) ? own[name] : fill(values);
  };

function edgeList({ defaults }: Slot, options: AdapterOptions): unknown {
  if (options.leading === undefined && options.trailing === undefined)
    return 'leading' in options || 'trailing' in options ? undefined : ABSENT;
  return (['leading', 'trailing'] as const).filter((edge) => options[edge] ?? defaults?.[edge]);
}

/** An object that `make` gives is made once for a wrapper. */
const once =
  (slot: Slot, make: Filler): Filler =>
  (values) => {
    for (const known of values.objects ?? []) if (known.slot === slot) return known.object;
    const made = make(values);
    if (made !== ABSENT && Object(made) === made) values.objects?.push({ slot, object: made as object });
    return made;
  };

function objectFiller({ keys = [], isRequired, isArray }: Slot): Filler {
  const parts = keys.map((key) => ({ name: key.name as string, fill: fillerOf(key) }));
  return (values) => {
    let object: Record<string, unknown> | undefined = isRequired ? {} : undefined;
    for (const { name, fill } of parts) {
      const value = fill(values);
      if (value === ABSENT) continue;
      object ??= {};
      object[name] = value;
    }
    return object && isArray ? Object.assign([], object) : (object ?? ABSENT);
  };
}

const holdsFnOrValue = ({ role, keys }: Slot): boolean =>
  role === 'fn' || role === 'value' || keys?.some(holdsFnOrValue) === true;

function fillerOfRole(slot: Slot): Filler {
  const { role } = slot;
  switch (role) {
    case 'fn':
      return ({ fn }) => fn;
    case 'value':
    case 'source':
    case 'element':
      return (values) => values[role];
    case 'wait':
      return ({ options }) =>
        options.defaultWait ? ABSENT : options.waits ? [...options.waits] : options.wait;
    case 'seconds':
      return ({ options }) => (options.defaultWait ? ABSENT : (options.wait * clock.scale) / 1000);
    case 'perSecond':
      return ({ options }) => (options.defaultWait ? ABSENT : 1000 / options.wait);
    case 'minutes':
      return ({ options }) => (options.defaultWait ? ABSENT : options.wait / 60_000);
    case 'gap':
      // Rounded up, since a timer would cut the fraction off and hand out tokens too fast.
      return ({ options }) => Math.ceil(options.wait / (options.limit ?? 1));
    case 'rate':
    case 'ratePerMs':
    case 'ratePerMinute':
      return ({ options }) => ((options.limit ?? 1) * RATE_UNITS[role]) / options.wait;
    case 'weight':
      return ({ step }) => step?.weight ?? 1;
    case 'request':
    case 'client':
      return ({ options, step }) => requestFrom(role === 'client' ? options.key : undefined, step);
    case 'response':
      return ({ step }) => responseFor(step);
    case 'next':
      return ({ fn, step }) => nextFor(fn as () => unknown, step);
    case 'limit':
      return ({ options }) => options.limit ?? 1;
    case 'key':
    case 'fallback':
      return ({ options }) => options[role];
    case 'scope':
      return once(slot, () => ({}));
    case 'window':
      return () => globalThis;
    case 'handler':
      // One for each wrapper: a helper may keep its timer on what it takes for an element.
      return once(slot, () => (): undefined => undefined);
    case 'deps': {
      const empty = once(slot, () => []);
      return (values) => values.deps ?? empty(values);
    }
    case 'leading':
    case 'trailing':
    case 'maxWait':
    case 'debounceMode':
      return orByName(slot, option(role));
    case 'signal':
    case 'concurrency':
      return option(role);
    case 'noLeading':
      return orByName(slot, inverted(option('leading')));
    case 'noTrailing':
      return orByName(slot, inverted(option('trailing')));
    case 'edges':
      return ({ options }) => edgeList(slot, options);
    case 'boolean':
    case 'own':
      return orByName(slot, () => ABSENT);
    case 'object':
      // An object that holds the callback or the value is made anew each time, since those change.
      return holdsFnOrValue(slot) ? objectFiller(slot) : once(slot, objectFiller(slot));
    default:
      return () => ABSENT;
  }
}

function fillerOf(slot: Slot): Filler {
  const { role, plant, orElse, container } = slot as Slot & Partial<Planted>;
  const spell = fillerOfRole(slot);
  if (!plant && orElse === undefined && !container) return spell;
  return (values) => {
    const spelt = spell(values);
    const given = spelt === ABSENT ? undefined : spelt;
    const value = plant ? plant(given) : given === undefined && orElse !== undefined ? orElse : spelt;
    // The hook's form has put `value` into its container already, since it must change it later.
    if (!container || role === 'value' || value === ABSENT) return value;
    const contain = (): unknown =>
      container === 'getter' ? () => value : (values.contain?.(container, value) ?? { value });
    return once(slot, contain)(values);
  };
}

/** None for the slot that takes a call's own arguments. */
const fillersOf = remembered((slots: readonly Slot[]) =>
  slots.map((slot) => (slot.role === 'args' ? undefined : fillerOf(slot))),
);

/** The arguments for a list of slots. What the schedule does not spell is left out, as a user would. */
export function argumentsFor(slots: readonly Slot[], values: SlotValues): unknown[] {
  const args: unknown[] = [];
  let length = 0;
  for (const fill of fillersOf(slots)) {
    if (!fill) {
      length = args.push(...(values.args ?? []));
      continue;
    }
    const value = fill(values);
    args.push(value === ABSENT ? undefined : value);
    if (value !== ABSENT) length = args.length;
  }
  while (args.length > length) args.pop();
  return args;
}
