import type { Owner } from '../../source/owners/owner.js';
import { getOrSet } from '../../spec/tables.js';
import type { Action, Happening, Variation } from '../../spec/uses/owner-trace.js';
import type { Signal } from '../hosts/frameworks/framework.js';
import { Handlers } from './handlers.js';
import type { Mounting } from './kinds/kind.js';
import { Limiters } from './limiters.js';
import type { LoadedOwner } from './load/load-owner.js';
import type { MarkupElement } from './markup.js';
import type { Shape } from './payloads.js';
import { type Cause, Recorder } from './recorder.js';
import { Replies } from './replies.js';
import { type AnyFunction, stubOf } from './stubs/registry.js';
import { Stub } from './stubs/stub.js';

const MOST_SETS_IN_A_TURN = 10;

/** What all plays of one owner have in common, so that an action is the same one in each. */
export class Knowledge {
  readonly shapes = new Map<string, Shape>();
  readonly ids = new Map<string, number>();
  readonly actions = new Map<string, Action>();
  /** State that effects were seen to set without end. */
  readonly loopingState = new Set<string>();
}

/** One instance of the owner. */
export class Instance {
  mounting: Mounting | undefined;
  /** The stubs that it was seen to depend on, by name. */
  readonly inputs = new Map<string, Stub>();
  /** What its methods have returned, by the method's label. */
  readonly results = new Map<string, unknown>();
  readonly atLeave: AnyFunction[] = [];
  /** From templates that are no part of what a render returns, as in Svelte and Lit. */
  shown: (() => MarkupElement)[] = [];
  hasLeft = false;
  /** The object of a class, which is `this` to the handlers in its markup. */
  self: object | undefined;

  constructor(readonly props: Stub) {}
}

/** Everything around the owner during one play. Stubs, limiters and frameworks report to it. */
export class Scene {
  readonly owner: Owner;
  readonly recorder = new Recorder(() => this.instance);
  readonly replies = new Replies(this);
  readonly handlers = new Handlers(this);
  readonly limiters = new Limiters(this);
  readonly instances: Instance[] = [];
  /** The number of the instance that is being mounted, rendered or fired. */
  instance = 0;
  isRendering = false;
  /** What was last typed into a field of the page. */
  typed: string | undefined;
  /** The step that is being played only brings the owner into the state that is needed. */
  isSettingUp = false;
  /** Counts the looks at stubs, so that a condition can tell whether one had a part in it. */
  touches = 0;
  /** The names of the setters of state. */
  readonly names = new WeakMap<object, string>();
  /** The objects that are `this` to the owner's methods. */
  readonly receivers = new WeakMap<object, number>();
  private readonly countsInTurn = new Map<unknown, number>();
  private readonly nodes = new Map<string, Stub>();

  constructor(
    readonly loaded: LoadedOwner,
    private readonly knowledge: Knowledge,
    /** The id of the use that the play is about. */
    readonly use: string,
    readonly variation: Variation,
  ) {
    this.owner = loaded.owner;
  }

  get current(): Instance {
    const { instance } = this;
    this.instances[instance] ??= new Instance(new Stub(this, { name: '', instance, isGiven: true }));
    return this.instances[instance];
  }

  peer(specifier: string): unknown {
    return this.loaded.peer(specifier);
  }

  makeSignal(): Signal | undefined {
    const signal = this.loaded.framework?.reactivity?.signal(this.loaded.peer, 'getter', undefined);
    return typeof signal?.container === 'function' ? signal : undefined;
  }

  turn(caller: Happening['caller'], cause: Cause, work: () => void): void {
    this.countsInTurn.clear();
    this.instance = cause.instance ?? this.instance;
    this.recorder.turn(caller, cause, work, () => {
      for (const { mounting, hasLeft } of this.instances) if (!hasLeft) mounting?.afterTurn?.();
    });
  }

  /**
   * Stubs can make an effect set state that runs the effect again, where the real store would see no change. Such
   * state is set only once in a turn.
   */
  maySet(state: string): boolean {
    const { loopingState } = this.knowledge;
    if (this.recorder.caller !== 'effect') return true;
    const count = this.countInTurn(state);
    if (count > MOST_SETS_IN_A_TURN) loopingState.add(state);
    return count === 1 || !loopingState.has(state);
  }

  /** How often this has now been asked of one thing since the turn began. */
  countInTurn(thing: unknown): number {
    const count = (this.countsInTurn.get(thing) ?? 0) + 1;
    this.countsInTurn.set(thing, count);
    return count;
  }

  rendering<T>(instance: number, render: () => T): T {
    const { isRendering } = this;
    Object.assign(this, { isRendering: true, instance });
    try {
      return this.recorder.inEffect(render);
    } finally {
      this.isRendering = isRendering;
    }
  }

  /** A stub that lasts for the play, such as an element of the page. */
  nodeNamed(id: string, name = id): Stub {
    const { instance } = this;
    return getOrSet(this.nodes, `${instance} ${id}`, () => new Stub(this, { name, instance }));
  }

  givenFunction(name: string): unknown {
    return this.current.props.child(name).value;
  }

  /** For a value in a list of dependencies or under a watcher. If it is a stub, an event can change it. */
  noteInput(value: unknown): void {
    const stub = stubOf(value);
    if (stub && !stub.payload && !stub.text.includes('reply'))
      getOrSet(this.current.inputs, stub.name, () => stub);
  }

  atLeave(work: AnyFunction): void {
    // A hook such as `useUnmount` is called again in each render, and keeps the latest.
    const { atLeave } = this.current;
    const earlier = this.isRendering ? atLeave.findIndex((each) => String(each) === String(work)) : -1;
    atLeave[earlier < 0 ? atLeave.length : earlier] = work;
  }

  /** The owner has ended what a call began, as with `unsubscribe()` or `request.abort()`. */
  end(result: Stub): void {
    this.handlers.removeAddedBy(result);
    this.replies.drop(result);
  }

  instanceOf(value: unknown): number | undefined {
    return typeof value === 'object' && value !== null ? this.receivers.get(value) : undefined;
  }

  /** What a base class or a plug-in would supply, such as `this.$store`. */
  inheritedMember(receiver: object, key: string): unknown {
    if (key === 'then' || key.startsWith('__') || this.owner.members.assigned.includes(key)) return undefined;
    if (key === '$nextTick')
      return (work?: AnyFunction) => Promise.resolve().then(() => work?.call(receiver));
    if (key === '$set') return Reflect.set;
    const { props } = this.instances[this.instanceOf(receiver) ?? this.instance] ?? this.current;
    return props.member(key);
  }

  /** A number that the same function, or text, has in every play. */
  idOf(thing: string | AnyFunction): number {
    const { ids } = this.knowledge;
    return getOrSet(ids, this.limiters.useOf(thing) ?? String(thing), () => ids.size + 1);
  }

  /** One object for all traces. */
  sameAction(action: Action): Action {
    return getOrSet(this.knowledge.actions, action.id, () => action);
  }

  shapeOf({ id }: Action, position: number): Shape {
    return getOrSet(this.knowledge.shapes, `${id} ${position}`, () => ({ isOpen: true }));
  }

  /** An input whose new value turned out to be called is a function, and no parent is taken to change those. */
  isFunctionInput(id: string): boolean {
    return this.knowledge.shapes.get(`${id} 0`)?.isCalled === true;
  }
}
