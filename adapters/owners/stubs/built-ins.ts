import { remembered } from '../../../spec/tables.js';
import { type AnyFunction, isOwnFunction } from './registry.js';
import { streamOf } from './streams.js';
import type { Stub } from './stub.js';
import { numberOfText } from './words.js';

// The members that make a stub pass for a string, a number, a list, a function, a promise or a stream.

export const NO_BUILT_IN = Symbol('no built-in');

/** In milliseconds, where the owner takes its wait from a stub. */
export const STUB_WAIT = 300;
const NAMES_A_WAIT = /wait|delay|timeout|debounce|throttle|interval|duration|(^|[a-z_])ms$/i;
const MOST_FILTERINGS = 12;
const NAMES_AN_ADDRESS = /^(href|origin)$/;

const textOf = ({ text, key }: Stub): string => (NAMES_AN_ADDRESS.test(key) ? 'http://localhost/' : text);

function primitiveOf(stub: Stub, hint: string): string | number {
  stub.noteRead();
  if (hint !== 'number') return textOf(stub);
  return numberOfText(stub.text) ?? (NAMES_A_WAIT.test(stub.key) ? STUB_WAIT : 1);
}

/** For `class Panel extends Base`: what an instance does not have itself is a stub of that instance's. */
const prototypeOf = remembered(
  (stub: Stub): object =>
    new Proxy(
      {},
      {
        get: (object, key, receiver) =>
          key in object || typeof key === 'symbol'
            ? Reflect.get(object, key)
            : stub.scene.inheritedMember(receiver, key),
      },
    ),
);

function lengthOf(stub: Stub): number {
  stub.noteRead();
  if (stub.text === '""') return 0;
  return stub.payload && !stub.parent ? stub.text.length : stub.size;
}

type Member = (stub: Stub) => unknown;

const asText: Member = (stub) => () => primitiveOf(stub, 'string');

/** A method of lists, on the stub's two elements. With other arguments than a function, it is some other `find` or `map`. */
const ofList =
  (
    name: 'map' | 'flatMap' | 'forEach' | 'filter' | 'find' | 'findIndex' | 'some' | 'every' | 'reduce',
  ): Member =>
  (stub) =>
  (...args: unknown[]) => {
    stub.noteRead();
    if (!isOwnFunction(args[0])) return stub.child(name).value(...args);
    // Code that builds a tree filters one list for the children of each entry, and would never come to an end.
    if (name === 'filter' && stub.scene.countInTurn(stub) > MOST_FILTERINGS) return [];
    const { elements } = stub;
    const result = Reflect.apply(elements[name] as AnyFunction, elements, args);
    // No stub equals anything, so a real search among them would never find one.
    return name === 'filter' ? elements : name === 'find' ? (result ?? elements[0]) : result;
  };

/** Only the result of a call is a promise. Any other stub is itself when it is awaited. */
const ofPromise =
  (name: 'then' | 'catch' | 'finally'): Member =>
  (stub) =>
    stub.args &&
    ((...handlers: unknown[]) => {
      const reply = stub.scene.replies.promiseOf(stub);
      return Reflect.apply(reply[name], reply, handlers);
    });

const MEMBERS = new Map<PropertyKey, Member>([
  [Symbol.toPrimitive, (stub) => (hint: string) => primitiveOf(stub, hint)],
  [Symbol.iterator, (stub) => () => stub.elements.values()],
  [Symbol.hasInstance, (stub) => () => void stub.noteRead()],
  ...['toString', 'toJSON'].map((name) => [name, asText] as const),
  // On any other stub these may be a builder's, as in `schema.string().trim().min(1)`.
  ...['trim', 'toLowerCase'].map(
    (name) => [name, (stub: Stub) => (stub.payload ? asText(stub) : NO_BUILT_IN)] as const,
  ),
  ...(['map', 'flatMap', 'forEach', 'filter', 'find', 'findIndex', 'some', 'every', 'reduce'] as const).map(
    (name) => [name, ofList(name)] as const,
  ),
  ...(['then', 'catch', 'finally'] as const).map((name) => [name, ofPromise(name)] as const),
  ['length', lengthOf],
  ['prototype', prototypeOf],
  [
    'bind',
    (stub) =>
      (_: unknown, ...args: unknown[]) =>
        args.length === 0 ? stub.value : (...more: unknown[]) => stub.value(...args, ...more),
  ],
  [
    'apply',
    (stub) =>
      (_: unknown, args: unknown[] = []) =>
        stub.value(...args),
  ],
  [
    'pipe',
    (stub) =>
      (...operators: unknown[]) =>
        streamOf(stub, operators),
  ],
]);

export function builtInMember(stub: Stub, key: PropertyKey): unknown {
  // `api.call(name)` is as common as `handler.call(this)`, so only what was given to the owner is taken for a function.
  if (key === 'call' && stub.isGiven) return (_: unknown, ...args: unknown[]) => stub.value(...args);
  const member = MEMBERS.get(key);
  return member ? member(stub) : NO_BUILT_IN;
}
