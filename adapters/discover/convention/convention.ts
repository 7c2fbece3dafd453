import type { Role } from '../../../source/signature/names.js';
import type { Literal, Parameter } from '../../../source/signature/parameters.js';
import type { Edges } from '../../../spec/contract.js';
import type { Condition } from '../../../spec/schedule/conditions.js';
import type { Container } from '../../hosts/frameworks/framework.js';
import { frameworkNamed } from '../../hosts/frameworks/index.js';

/** One argument, or one key of an options object. */
export interface Slot {
  readonly role: Role | 'object' | 'literal';
  /** The key, or the name that the code gives the parameter. */
  readonly name?: string;
  readonly keys?: readonly Slot[];
  /** An object that is an array, with `keys` as its entries. */
  readonly isArray?: boolean;
  /** What the value or the wait is handed over in, if not as it is. */
  readonly container?: Container;
  /** An object that is passed even when it is empty. */
  readonly isRequired?: boolean;
  /** Passed when the schedule says nothing. */
  readonly orElse?: Literal;
  /** For `edges`: what stands for the one that the schedule leaves out. */
  readonly defaults?: Edges;
  /** How the code declares it. Only probing reads this. */
  readonly declared?: Parameter;
}

/** Paths into what a helper returns, such as `run` or `1.cancel`. The empty path is the thing itself. */
export interface Members {
  /** The function to call; for a hook that gives a value, that value. */
  readonly main: string;
  /** Of a hook that keeps a state: the function, ref, store or property that takes a new value. */
  readonly setter?: string;
  readonly cancel?: string;
  readonly flush?: string;
  readonly pending?: string;
  /** Of a gate that only looks when it is asked: the method that counts a call which goes on. */
  readonly count?: string;
  readonly pause?: string;
  readonly resume?: string;
  /** It takes the options object again, or else the limit alone. */
  readonly update?: string;
}

interface FormFacts {
  /** It is used by a component of a framework. */
  readonly isHook?: boolean;
  /** A call is a new value that goes in. */
  readonly takesValues?: boolean;
  /** A run is a new value in what the helper returned. */
  readonly showsValues?: boolean;
  /** Conditions that cannot arise in this form. */
  readonly unfit?: readonly Condition[];
}

/** The helper is given no callback, so none can throw into it or keep it waiting. */
const NEED_A_CALLBACK: readonly Condition[] = ['exceptions', 'rejection', 'in-flight', 'latest-callback'];
const NEED_A_RENDER: readonly Condition[] = [
  'rerender',
  'strict-mode',
  'latest-callback',
  'new-deps',
  'mount-call',
  'new-wait',
];
const STREAM: FormFacts = { takesValues: true, unfit: NEED_A_CALLBACK };
const HOOK_OF_VALUES: FormFacts = {
  isHook: true,
  takesValues: true,
  unfit: [...NEED_A_CALLBACK, 'reentrancy'],
};

const FORM_FACTS = {
  function: {},
  decorator: {},
  'standard decorator': {},
  gate: { unfit: [...NEED_A_CALLBACK, 'reentrancy'] },
  directive: { unfit: NEED_A_RENDER },
  operator: STREAM,
  iterable: { ...STREAM, unfit: [...NEED_A_CALLBACK, 'reentrancy'] },
  stream: { ...STREAM, unfit: [...NEED_A_CALLBACK, 'reentrancy'] },
  hook: { isHook: true },
  'value hook': { ...HOOK_OF_VALUES, showsValues: true },
  'state hook': { ...HOOK_OF_VALUES, showsValues: true },
  'effect hook': HOOK_OF_VALUES,
} as const satisfies Record<string, FormFacts>;

export type Form = keyof typeof FORM_FACTS;
export const FORMS = Object.keys(FORM_FACTS) as Form[];

const factsOf = ({ form }: Pick<Convention, 'form'>): FormFacts => FORM_FACTS[form];

/** How a helper is called. Plain data, so that it can be printed, parsed and put into a test. */
export interface Convention {
  readonly form: Form;
  /** For a hook: the name of the framework whose component uses it. React's may be left out. */
  readonly framework?: string;
  readonly isNew?: boolean;
  /** The argument lists that make a wrapper: two if the helper is curried. */
  readonly stages: readonly (readonly Slot[])[];
  /** The second list goes to this method of what the first gave. */
  readonly via?: string;
  readonly members: Members;
  /** Where there is no wrapper, and every call hands over the callback: the arguments of a call. */
  readonly each?: readonly Slot[];
  /** The helper keeps a timer for each callback, so all calls must hand over the same one. */
  readonly isByCallback?: boolean;
  /**
   * When a gate lets its caller go on: `answer`, `!answer`, `answer.allowed`, or `returned` for any answer at all.
   * Without it, on `true` or on a promise of anything but `false`.
   */
  readonly passesIf?: string;
}

export const ITSELF: Members = { main: '' };

export const listsOf = ({ stages, each }: Convention): (readonly Slot[])[] =>
  each ? [...stages, each] : [...stages];

export const withKeys = (slot: Slot): Slot[] => [slot, ...(slot.keys ?? []).flatMap(withKeys)];

/** Every argument and key. */
export const slotsOf = (convention: Convention): Slot[] => listsOf(convention).flat().flatMap(withKeys);

export const hasRole = (convention: Convention, ...roles: Slot['role'][]): boolean =>
  slotsOf(convention).some(({ role }) => roles.includes(role));

export const WAIT_ROLES: readonly Role[] = ['wait', 'seconds', 'perSecond'];

/** All roles through which a helper gets its wait. The later ones are only tried on limiters. */
export const TIMING_ROLES: readonly Role[] = [
  ...WAIT_ROLES,
  'minutes',
  'gap',
  'rate',
  'ratePerMs',
  'ratePerMinute',
];

/** `client` is a request that comes from the key's address. */
export const isKeyed = (convention: Convention): boolean => hasRole(convention, 'key', 'client');

export const isHook = (convention: Convention): boolean => factsOf(convention).isHook === true;

export const takesValues = (convention: Convention): boolean => factsOf(convention).takesValues === true;

export const showsValues = (convention: Convention): boolean => factsOf(convention).showsValues === true;

/** The conditions that mean nothing for a helper that is called like this. */
export function unfitConditions(convention: Convention): Condition[] {
  const unfit = [...(factsOf(convention).unfit ?? [])];
  const { form, stages, each } = convention;
  if (hasRole(convention, 'deps') || each) unfit.push('latest-callback');
  if (form !== 'hook' || each || !hasRole(convention, 'deps')) unfit.push('new-deps');
  // The calls of the other forms are renders, which no effect makes.
  if (form !== 'hook' && form !== 'state hook') unfit.push('mount-call');
  // A gate that is one function of its module has no second instance.
  if (form === 'gate' && stages.length === 0 && !isKeyed(convention)) unfit.push('isolation');
  // A wait of 0 would be a rate of `Infinity`, and without its rate a bucket has none.
  if (hasRole(convention, 'gap', 'rate', 'ratePerMs', 'ratePerMinute')) unfit.push('zero-wait', 'no-wait');
  if (isHook(convention)) {
    const { reactivity, hasStrictMode } = frameworkNamed(convention.framework);
    if (reactivity) unfit.push(...NEED_A_RENDER);
    if (!hasStrictMode) unfit.push('strict-mode');
  }
  return [...new Set(unfit)];
}

/** A call is a render with a new value, or a new state. */
export const isHookOfValues = (convention: Convention): boolean =>
  isHook(convention) && takesValues(convention);

export function withSlot(convention: Convention, list: number, position: number, slot: Slot): Convention {
  const put = (slots: readonly Slot[]): Slot[] =>
    Array.from({ length: Math.max(slots.length, position + 1) }, (_, index) =>
      index === position ? slot : (slots[index] ?? { role: '_' }),
    );
  const { stages, each = [] } = convention;
  return list < stages.length
    ? { ...convention, stages: stages.with(list, put(stages[list] ?? [])) }
    : { ...convention, each: put(each) };
}

export function mapSlots(convention: Convention, change: (slot: Slot) => Slot): Convention {
  const map = (slots: readonly Slot[]): Slot[] =>
    slots.map((slot) => change(slot.keys ? { ...slot, keys: map(slot.keys) } : slot));
  const { stages, each } = convention;
  return { ...convention, stages: stages.map(map), ...(each && { each: map(each) }) };
}

/** Without the syntax trees that probing reads, so that the convention can be stored as JSON. */
export const withoutDeclarations = (convention: Convention): Convention =>
  mapSlots(convention, ({ declared, ...slot }) => slot);
