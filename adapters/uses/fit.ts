import type { Role } from '../../source/signature/names.js';
import { LIMITS } from '../../spec/limits.js';
import { type Options, STANDARD_WAIT } from '../../spec/schedule/schedule.js';
import { getOrSet } from '../../spec/tables.js';
import type { Argument, Constant } from '../../spec/uses/use.js';
import type { UsedHelper } from '../../spec/uses/use-rule.js';
import { optionsOfSlot } from '../discover/convention/adapter-of.js';
import type { Planted } from '../discover/convention/arguments.js';
import {
  type Convention,
  listsOf,
  type Slot,
  WAIT_ROLES,
  withKeys,
} from '../discover/convention/convention.js';

/** A use's arguments, laid into the places that its helper has. */
export interface Fit {
  /** The helper's convention, with each argument as the use writes it. */
  readonly convention: Convention;
  readonly given: UsedHelper['given'];
  readonly wait: number;
  /** The use's options in the words of a schedule. What the helper has no place for is left out. */
  readonly options: Options;
  readonly hasSignal: boolean;
  /** The keys of its objects that plays have read so far, and whether one has listed them all, to copy them. */
  readonly keysRead: ReadonlySet<string>;
  readonly isCopied: () => boolean;
}

const UNUSED: Slot = { role: '_' };
const ignore = (): undefined => undefined;

const isWait = ({ role }: Slot): boolean => WAIT_ROLES.includes(role as Role);
const isNumber = (argument: Argument | undefined): boolean =>
  argument?.kind === 'constant' && typeof argument.value === 'number';
const planted = (slot: Slot, value: unknown): Planted => ({ ...slot, plant: () => value });

/** The option that a value in a slot sets. Helpers test their switches for truth, so an object counts as on. */
export function optionIn({ role, name = '' }: Slot, value: unknown): Options {
  if (value === undefined) return {};
  const isOn = Boolean(value);
  switch (role) {
    case 'leading':
    case 'trailing':
    case 'debounceMode':
      return { [role]: isOn };
    case 'noLeading':
      return { leading: !isOn };
    case 'noTrailing':
      return { trailing: !isOn };
    case 'edges':
      return Array.isArray(value)
        ? { leading: value.includes('leading'), trailing: value.includes('trailing') }
        : {};
    case 'maxWait':
    case 'limit':
      return typeof value === 'number' ? { [role]: value } : {};
    case 'boolean':
      return { own: { [name]: isOn } };
    default:
      return {};
  }
}

function millisecondsIn({ role }: Slot, value: Constant): number {
  const number = Number(value);
  const ms = role === 'seconds' ? number * 1000 : role === 'perSecond' ? 1000 / number : number;
  return ms >= 0 ? Math.min(Math.round(ms), LIMITS.wait) : STANDARD_WAIT;
}

class Fitter {
  readonly given: { -readonly [Key in keyof Fit['given']]: Fit['given'][Key] } = {
    strayBooleans: [],
    isCallbackMisplaced: false,
    hasUnknownOptions: false,
  };
  wait = STANDARD_WAIT;
  options: Options = {};
  hasSignal = false;
  readonly keysRead = new Set<string>();
  isCopied = false;

  list(slots: readonly Slot[], args: readonly Argument[]): Slot[] {
    const at = slots.findIndex(({ role }) => role === 'fn');
    const elsewhere = args.findIndex(
      ({ kind }, index) =>
        index !== at && (kind === 'function' || kind === 'unknown') && isWait(slots[index] ?? UNUSED),
    );
    const other = args[elsewhere];
    // After the callback, a function that returns something may be a getter of the wait, as VueUse allows.
    const isCallback = other?.kind === 'function' && (other.returnsNothing || elsewhere < at);
    if (at >= 0 && other && (isNumber(args[at]) || (isCallback && args[at]?.kind !== 'function'))) {
      this.given.isCallbackMisplaced = true;
      return args.map((each, index) =>
        this.slot(
          index === elsewhere ? { role: 'fn' } : index === at ? { role: 'wait' } : (slots[index] ?? UNUSED),
          each,
        ),
      );
    }
    const rest = slots.findIndex(({ role }) => role === 'args');
    return args.slice(0, rest < 0 ? undefined : rest + 1).map((each, index) => {
      const slot = slots[index] ?? UNUSED;
      // As in Ember's `debounce(this, 'save', 300)`, a string names a method of the target before it.
      if (
        slot.role === 'fn' &&
        slots[index - 1]?.role === 'scope' &&
        each.kind === 'constant' &&
        typeof each.value === 'string'
      )
        return this.slot(slot, { kind: 'unknown', text: each.text });
      const isStray =
        each.kind === 'constant' &&
        typeof each.value === 'boolean' &&
        (slot.role === 'object' || (slot.role === '_' && !slot.declared));
      if (isStray) this.given.strayBooleans = [...this.given.strayBooleans, each];
      return this.slot(slot, each);
    });
  }

  private slot(slot: Slot, argument: Argument): Slot {
    if (slot.role === 'fn') {
      this.given.callback = argument;
      if (argument.kind === 'function' || argument.kind === 'unknown') return slot;
    }
    // The schedule supplies these, whatever the use writes.
    if (['value', 'deps', 'args', 'source', 'element', 'scope', 'window'].includes(slot.role)) return slot;
    this.hasSignal ||= slot.role === 'signal';
    if (argument.kind === 'object') return this.object(slot, argument);
    if (argument.kind === 'constant') {
      if (isWait(slot) && argument.value !== undefined)
        [this.given.wait, this.wait] = [argument, millisecondsIn(slot, argument.value)];
      this.setOption(slot, argument.value);
      return planted(slot, argument.value);
    }
    if (slot.role === 'fn') return planted(slot, undefined);
    if (isWait(slot)) this.given.wait = argument;
    else if (argument.kind === 'function') return planted(slot, ignore);
    else if (
      slot.role !== 'key' &&
      slot.role !== 'signal' &&
      (optionsOfSlot(slot).length > 0 || ['object', 'boolean'].includes(slot.role))
    )
      this.given.hasUnknownOptions = true;
    if (!isWait(slot) && withKeys(slot).some(isWait)) this.given.wait = argument;
    return slot;
  }

  private setOption(slot: Slot, value: unknown): void {
    const { own, ...rest } = optionIn(slot, value);
    this.options = { ...this.options, ...rest, ...(own && { own: { ...this.options.own, ...own } }) };
  }

  /** The object is handed over in a proxy that notes which keys are read. */
  private object(slot: Slot, argument: Extract<Argument, { kind: 'object' }>): Planted {
    const known = slot.keys ?? [];
    const keys = Object.entries(argument.keys).map(([name, value]) =>
      this.slot(known.find((key) => key.name === name) ?? { role: '_', name }, value),
    );
    // A spread may bring the wait and the callback too.
    const hidden = argument.isWhole
      ? []
      : known.filter(({ name = '' }) => !Object.hasOwn(argument.keys, name));
    if (hidden.some(isWait)) this.given.wait = argument;
    this.given.hasUnknownOptions ||= !argument.isWhole;
    this.setOption(slot, {});
    const note = (key: PropertyKey): void => void this.keysRead.add(String(key));
    const traps: ProxyHandler<object> = {
      get(target, key) {
        note(key);
        return Reflect.get(target, key);
      },
      has(target, key) {
        note(key);
        return Reflect.has(target, key);
      },
      ownKeys: (target) => {
        this.isCopied = true;
        return Reflect.ownKeys(target);
      },
    };
    const proxies = new WeakMap<object, object>();
    const plant = (object: unknown): object =>
      getOrSet(proxies, object as object, () => new Proxy(object as object, traps));
    return { role: 'object', name: slot.name, keys: [...hidden, ...keys], isRequired: true, plant };
  }
}

/** The first list of arguments is the use's. Any later one stays as probing found it. */
export function fit(convention: Convention, args: readonly Argument[]): Fit {
  const fitter = new Fitter();
  const [slots = []] = listsOf(convention);
  const list = fitter.list(slots, args);
  const { given, wait, options, hasSignal, keysRead } = fitter;
  const lacksWait = given.wait === undefined && slots.flatMap(withKeys).some(isWait);
  return {
    convention:
      convention.stages.length > 0
        ? { ...convention, stages: convention.stages.with(0, list) }
        : { ...convention, each: convention.each && list },
    given: lacksWait ? { ...given, wait: null } : given,
    wait,
    options,
    hasSignal,
    keysRead,
    isCopied: () => fitter.isCopied,
  };
}
