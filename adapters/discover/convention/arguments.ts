import type { AdapterOptions } from '../../adapter.js';
import { clock } from '../../hosts/clock.js';
import type { Container } from '../../hosts/frameworks/framework.js';
import type { Slot } from './convention.js';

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
  /** The objects that were made for slots, so that a render, a call or a second wrapper gets the same ones. */
  readonly objects?: Map<Slot, object>;
}

/** While probing: a slot whose value is given. */
export interface Planted extends Slot {
  readonly plant: (spelt: unknown) => unknown;
}

const ABSENT = Symbol('absent');

function option(
  options: AdapterOptions,
  name: 'leading' | 'trailing' | 'maxWait' | 'debounceMode' | 'signal',
): unknown {
  return name in options ? options[name] : ABSENT;
}

const inverted = (value: unknown): unknown => (typeof value === 'boolean' ? !value : value);

function edgeList({ defaults }: Slot, options: AdapterOptions): unknown {
  if (options.leading === undefined && options.trailing === undefined)
    return 'leading' in options || 'trailing' in options ? undefined : ABSENT;
  return (['leading', 'trailing'] as const).filter((edge) => options[edge] ?? defaults?.[edge]);
}

function remembered(slot: Slot, { objects }: SlotValues, make: () => unknown): unknown {
  const known = objects?.get(slot);
  if (known) return known;
  const made = make();
  if (Object(made) === made) objects?.set(slot, made as object);
  return made;
}

function objectOf(slot: Slot, values: SlotValues): unknown {
  let object: Record<string, unknown> | undefined = slot.isRequired ? {} : undefined;
  for (const key of slot.keys ?? []) {
    const value = filled(key, values);
    if (value === ABSENT) continue;
    object ??= {};
    object[key.name as string] = value;
  }
  return object && slot.isArray ? Object.assign([], object) : (object ?? ABSENT);
}

const holdsFnOrValue = ({ role, keys }: Slot): boolean =>
  role === 'fn' || role === 'value' || keys?.some(holdsFnOrValue) === true;

function spelt(slot: Slot, values: SlotValues): unknown {
  const { options } = values;
  switch (slot.role) {
    case 'fn':
    case 'value':
    case 'source':
    case 'element':
      return values[slot.role];
    case 'wait':
      return options.defaultWait ? ABSENT : options.waits ? [...options.waits] : options.wait;
    case 'seconds':
      return options.defaultWait ? ABSENT : (options.wait * clock.scale) / 1000;
    case 'perSecond':
      return options.defaultWait ? ABSENT : 1000 / options.wait;
    case 'limit':
      return options.limit ?? 1;
    case 'key':
    case 'fallback':
      return options[slot.role];
    case 'scope':
      return remembered(slot, values, () => ({}));
    case 'window':
      return globalThis;
    case 'handler':
      // One for each wrapper: a helper may keep its timer on what it takes for an element.
      return remembered(slot, values, () => (): undefined => undefined);
    case 'deps':
      return values.deps ?? remembered(slot, values, () => []);
    case 'leading':
    case 'trailing':
    case 'maxWait':
    case 'debounceMode':
    case 'signal':
      return option(options, slot.role);
    case 'noLeading':
      return inverted(option(options, 'leading'));
    case 'noTrailing':
      return inverted(option(options, 'trailing'));
    case 'edges':
      return edgeList(slot, options);
    case 'boolean':
      return options.own && Object.hasOwn(options.own, slot.name ?? '')
        ? options.own[slot.name ?? '']
        : ABSENT;
    case 'object':
      // An object that holds the callback or the value is made anew each time, since those change.
      return holdsFnOrValue(slot)
        ? objectOf(slot, values)
        : remembered(slot, values, () => objectOf(slot, values));
    default:
      return ABSENT;
  }
}

function plain(slot: Slot, values: SlotValues): unknown {
  const value = spelt(slot, values);
  if ('plant' in slot) return (slot as Planted).plant(value === ABSENT ? undefined : value);
  return (value === ABSENT || value === undefined) && slot.orElse !== undefined ? slot.orElse : value;
}

function filled(slot: Slot, values: SlotValues): unknown {
  const value = plain(slot, values);
  // The hook's form has put `value` into its container already, since it must change it later.
  if (!slot.container || slot.role === 'value' || value === ABSENT) return value;
  if (slot.container === 'getter') return remembered(slot, values, () => () => value);
  return remembered(slot, values, () => values.contain?.(slot.container as Container, value) ?? { value });
}

/** The arguments for a list of slots. What the schedule does not spell is left out, as a user would. */
export function argumentsFor(slots: readonly Slot[], values: SlotValues): unknown[] {
  const args: unknown[] = [];
  let length = 0;
  for (const slot of slots) {
    if (slot.role === 'args') {
      length = args.push(...(values.args ?? []));
      continue;
    }
    const value = filled(slot, values);
    args.push(value === ABSENT ? undefined : value);
    if (value !== ABSENT) length = args.length;
  }
  if (length < args.length) args.length = length;
  return args;
}
