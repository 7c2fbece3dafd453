import { getOrSet } from '../../../spec/tables.js';
import type { Effect } from '../../../spec/uses/owner-trace.js';
import type { Signal } from '../../hosts/frameworks/framework.js';
import type { Scene } from '../scene.js';
import { builtInMember, NO_BUILT_IN } from './built-ins.js';
import { callStub } from './calls.js';
import { type AnyFunction, isOwnFunction, STUB } from './registry.js';
import { wordsInText } from './words.js';

export interface StubFacts {
  /** What the owner's code calls it, such as `api.search`. */
  name: string;
  /** How it reads in a value. That has the words of all that it was made from, as in `normalise(quince)`. */
  text?: string;
  /** The instance of the owner whose prop or member it is. */
  instance?: number;
  /** It was given to the owner, as a prop or an argument. */
  isGiven?: boolean;
  /** For an event's value and its parts: see payloads.ts. A call of one only computes something. */
  payload?: { member(stub: Stub, key: string): unknown; noteCall(callee: Stub, isGivenWork?: boolean): void };
  parent?: Stub;
  /** For the result of a call, the arguments of that call. */
  args?: readonly unknown[];
}

/** Frameworks and bundlers look for such keys to tell their own objects. */
const MARKER = /^(__|\$\$|@@|_context$|asymmetricMatch$)/;
/** Under this key, a copy such as `{ ...reply }` keeps the words of the stub. */
const REST_KEY = '...';

const MOST_NESTED_LISTS = 2;

/** Stands for anything outside the owner. It has every member, can be called, and gives the same stubs each time. */
export class Stub implements StubFacts {
  /** What the owner's code holds. */
  readonly value: AnyFunction;
  name = '';
  text: string;
  instance?: number;
  isGiven?: boolean;
  payload?: StubFacts['payload'];
  parent?: Stub;
  args?: readonly unknown[];
  /** The latest call that gave it. */
  effect?: Effect;
  /** How it has answered a condition, so that it answers all alike. */
  truth?: boolean;
  wasCalled = false;
  /** A call of it calls this, as for what `useEvent(handler)` returns. */
  forwardsTo?: AnyFunction;
  isNamedByCode = false;
  /** What the owner has assigned to its members. */
  readonly assigned = new Map<PropertyKey, unknown>();
  private replacement?: { readonly value: unknown };
  /** In a framework that tracks what is read, it tells the readers of a change. */
  private signal?: Signal;
  private readonly derived = new Map<string, Stub>();

  constructor(
    readonly scene: Scene,
    facts: StubFacts,
  ) {
    Object.assign(this, facts);
    this.text = facts.text ?? facts.name;
    // A bound function can be called with `new`, and has no fixed keys that a proxy would have to list.
    this.value = new Proxy(target.bind(this), TRAPS) as AnyFunction;
  }

  /** The last part of its name, such as `search`. */
  get key(): string {
    return this.name.slice(this.name.lastIndexOf('.') + 1);
  }

  get current(): unknown {
    this.signal ??= this.scene.makeSignal();
    (this.signal?.container as AnyFunction | undefined)?.();
    return this.replacement ? this.replacement.value : this.value;
  }

  /** Whatever gave this stub now gives the value. */
  replaceWith(value: unknown): void {
    if (this.replacement && Object.is(this.replacement.value, value)) return;
    this.replacement = { value };
    this.signal?.set(this.replacement);
  }

  /** The same, as a parent changes `card.id` in React: it hands over another `card`, and a closure keeps the old one. */
  replaceInCopy(value: unknown): void {
    const { parent } = this;
    if (!parent || this.args || parent.name === '') {
      this.replaceWith(value);
      return;
    }
    const { name, text, instance, isGiven, args } = parent;
    const copy = new Stub(this.scene, { name, text, instance, isGiven, args });
    for (const [slot, stub] of parent.derived) copy.derived.set(slot, stub);
    for (const [key, assigned] of parent.assigned) copy.assigned.set(key, assigned);
    copy.assigned.set(this.key.replace(/^.*\[(\d+)\]$/, '$1'), value);
    copy.isNamedByCode = true;
    parent.replaceInCopy(copy.value);
  }

  /** A member or a result, made once for each `slot`, and anew if there is none. */
  derive(slot: string | undefined, facts: () => StubFacts): Stub {
    const { instance, payload } = this;
    const make = (): Stub => new Stub(this.scene, { instance, payload, parent: this, ...facts() });
    return slot === undefined ? make() : getOrSet(this.derived, slot, make);
  }

  child(key: string): Stub {
    const join = (head: string): string =>
      /^\d+$/.test(key) ? `${head}[${key}]` : head ? `${head}.${key}` : key;
    return this.derive(`.${key}`, () => ({
      name: join(this.name),
      text: join(this.text),
      isGiven: this.isGiven,
    }));
  }

  /** How many entries it has as a list. A throttle loses only the middle one of three, and a walk down a tree must end. */
  get size(): number {
    return this.depth < MOST_NESTED_LISTS ? (this.payload ? 3 : 2) : 0;
  }

  get elements(): unknown[] {
    return ['0', '1', '2']
      .slice(0, this.size)
      .map((index) => (this.payload ? this.payload.member(this, index) : this.member(index)));
  }

  /** In how many lists it lies. */
  private get depth(): number {
    return (this.parent?.depth ?? 0) + Number(this.name.endsWith(']'));
  }

  member(key: string): unknown {
    const { current } = this.child(key);
    return this.assigned.has(key) ? this.assigned.get(key) : current;
  }

  /** Takes the name of the variable that keeps a call's result: `router`, and not `useRouter()`. */
  nameAs(name: string): void {
    if (this.isNamedByCode || !this.args) return;
    this.isNamedByCode = true;
    this.name = name;
    if (wordsInText(this.text).length === 0 && !this.text.includes('reply')) this.text = name;
  }

  noteRead(): void {
    this.scene.touches++;
    if (this.effect) this.effect.isRead = true;
  }
}

function target(this: Stub): Stub {
  return this;
}

type Target = () => Stub;

const ownKeysOf = (stub: Stub): (string | symbol)[] => [
  ...([...stub.assigned.keys()] as (string | symbol)[]),
  ...(stub.assigned.has(REST_KEY) || wordsInText(stub.text).length === 0 ? [] : [REST_KEY]),
];

const TRAPS: ProxyHandler<Target> = {
  get(self, key) {
    const stub = self();
    if (key === STUB) return stub;
    if (stub.assigned.has(key)) return typeof key === 'string' ? stub.member(key) : stub.assigned.get(key);
    if (typeof key === 'string' && MARKER.test(key)) return undefined;
    const builtIn = builtInMember(stub, key);
    if (builtIn !== NO_BUILT_IN || typeof key === 'symbol')
      return builtIn === NO_BUILT_IN ? undefined : builtIn;
    stub.noteRead();
    return stub.payload ? stub.payload.member(stub, key) : stub.member(key);
  },
  set(self, key, value) {
    const stub = self();
    stub.assigned.set(key, value);
    if (typeof key !== 'string') return true;
    stub.child(key).replaceWith(value);
    if (/^on[a-z]/i.test(key) && isOwnFunction(value)) stub.scene.handlers.noteAssigned(stub, key, value);
    return true;
  },
  has(self, key) {
    self().noteRead();
    return typeof key === 'string' && !MARKER.test(key);
  },
  ownKeys: (self) => ownKeysOf(self()),
  getOwnPropertyDescriptor(self, key) {
    const stub = self();
    if (!ownKeysOf(stub).includes(key)) return undefined;
    return { value: stub.member(key as string), enumerable: true, configurable: true, writable: true };
  },
  defineProperty(self, key, { value, configurable }) {
    self().assigned.set(key, value);
    return configurable !== false;
  },
  deleteProperty(self, key) {
    self().assigned.delete(key);
    return true;
  },
  apply: (self, receiver, args) => callStub(self(), args, receiver),
  construct(self, args, newTarget) {
    const stub = self();
    // As the base of one of the owner's classes, it gives a real object.
    return newTarget === stub.value
      ? (callStub(stub, args, undefined, true) as object)
      : Object.create(newTarget.prototype);
  },
};
