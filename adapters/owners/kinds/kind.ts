import type { Owner } from '../../../source/owners/owner.js';
import type { Framework, PeerLoader } from '../../hosts/frameworks/framework.js';
import type { MarkupElement } from '../markup.js';
import type { Evaluated } from '../modules.js';
import { parameterNames } from '../payloads.js';
import type { Scene } from '../scene.js';
import { type AnyFunction, isOwnFunction } from '../stubs/registry.js';
import type { Trigger } from '../triggers.js';

/** One mounted instance of an owner. It has only those members that mean something for its kind. */
export interface Mounting {
  elements?(): MarkupElement[];
  methods?(): Trigger[];
  /** Hands over the props again, after one has changed. */
  refresh?(): void;
  /** The parent renders again. */
  render?(): void;
  readonly leave?: () => void;
  /** Calls a handler as the framework's events would. */
  batch?(work: () => void): void;
  /** Runs the watchers of a framework that is not really there. */
  afterTurn?(): void;
}

/** How one kind of owner is mounted. */
export interface OwnerKindRecord {
  /** Those that it can run on, of which the first that is installed is taken. */
  frameworks?(owner: Owner): readonly Framework[];
  /** Why it cannot run on this copy of the framework. */
  refusal?(peer: PeerLoader): string | undefined;
  mount(scene: Scene, module: Evaluated): Mounting;
}

/** A module of a framework, as an owner gets it. */
export interface FrameworkModule {
  readonly specifiers: RegExp;
  readonly realSpecifier?: string;
  /** Apart from its changes, all in it is a stub. */
  readonly isStub?: boolean;
  changes(
    scene: Scene,
    real: Readonly<Record<string, AnyFunction>>,
    stubFor: (name: string) => unknown,
  ): Record<string, unknown>;
}

/** Stubs for the parameters of a hook, a factory or a constructor, each named as its parameter is. */
export function argumentsFor(scene: Scene, fn: unknown): unknown[] {
  const { props } = scene.current;
  return parameterNames(fn).map((name) => (name === '' ? props.value : props.member(name)));
}

/** The component or class. One that a function declares exists only once that function has been called. */
export function ownerIn(scene: Scene, { owner, exports }: Evaluated): unknown {
  for (const each of Object.values(exports))
    if (owner() === undefined && isOwnFunction(each))
      scene.recorder.attempt(() => each(...argumentsFor(scene, each)));
  if (owner() === undefined) throw new Error(`No code of its file was seen to declare ${scene.owner.name}`);
  return owner();
}

/** A stub for each prop that the code names and gives no default, and for any other that is asked for. */
export function propsFor(scene: Scene): Record<string, unknown> {
  const { props } = scene.current;
  const { inputs } = scene.owner;
  const readValue = (name: string): unknown => {
    const value = props.member(name);
    const hasDefault = inputs.some((input) => input.name === name && input.hasDefault);
    return hasDefault && value === props.child(name).value ? undefined : value;
  };
  const known = {};
  for (const { name } of inputs) {
    scene.noteInput(props.member(name));
    Object.defineProperty(known, name, { get: () => readValue(name), enumerable: true, configurable: true });
  }
  return new Proxy(known, {
    get: (_, name) => (typeof name === 'string' && !name.startsWith('$$') ? readValue(name) : undefined),
  });
}

/** A function that gives the same stub each time it is asked with the same key, as for a context. */
export function stubByKey(scene: Scene, name: string): AnyFunction {
  const keys: unknown[] = [];
  return (key) => {
    if (!keys.includes(key)) keys.push(key);
    const stub = scene.nodeNamed(`${name} ${keys.indexOf(key)}`, `${name}()`);
    stub.instance = undefined;
    stub.args = [];
    return stub.current;
  };
}
