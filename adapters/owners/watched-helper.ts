import type { MarkedUse } from '../../source/owners/owner.js';
import { getOrSet } from '../../spec/tables.js';
import type { Call } from '../../spec/uses/owner-trace.js';
import { isHook, type Slot, showsValues, WAIT_ROLES } from '../discover/convention/convention.js';
import { applyDecorator } from '../discover/convention/forms/apply-decorator.js';
import { memberAt } from '../discover/convention/members.js';
import { vue } from '../hosts/frameworks/vue.js';
import type { HelperFacts } from '../uses/helper-facts.js';
import type { Scene } from './scene.js';
import { watchedSource } from './sources.js';
import { STUB_WAIT } from './stubs/built-ins.js';
import { type AnyFunction, isOwnFunction, stubOf } from './stubs/registry.js';
import { watchedStream } from './stubs/streams.js';
import { describe } from './values.js';

/** One use of the real helper. Its callback, its wrapper and its values are watched, and are otherwise left as they are. */
class WatchedUse {
  private readonly id: string;
  private readonly isKept: boolean;
  private readonly isBypassed: boolean;
  /** The owner still gets a new proxy each time, so that its effects run as they do, and their clean-ups must not cancel it. */
  private readonly keepsWrapper: boolean;
  /** A helper may go by the identity of its callback, and a memo by that of the wrapper, so each gets one proxy. */
  private readonly callbacks = new WeakMap<object, AnyFunction>();
  private readonly proxies = new WeakMap<object, unknown>();
  private readonly numbers = new Map<unknown, number>();
  private latestCallback: AnyFunction | undefined;
  private keptWrapper: unknown;
  /** Of a hook of values: what last went in and came out, by instance. */
  private readonly values: { input: unknown; output: unknown }[] = [];

  constructor(
    private readonly scene: Scene,
    private readonly use: MarkedUse,
    private readonly facts: HelperFacts,
  ) {
    this.id = use.id;
    const { isKept = false, isBypassed = false } = scene.use === use.id ? scene.variation : {};
    [this.isKept, this.isBypassed] = [isKept, isBypassed];
    this.keepsWrapper = isKept && !isHook(facts.convention);
  }

  /** The helper, or what a curried one gives for its next list of arguments. */
  stage(real: AnyFunction, index: number): AnyFunction {
    const { stages, each = [], via } = this.facts.convention;
    const call = (args: unknown[], invoke: (given: unknown[]) => unknown): unknown => {
      const given = this.arguments(stages[index] ?? each, args);
      if (stages.length === 0)
        return this.called(
          0,
          args.filter((arg) => !isOwnFunction(arg)),
          () => invoke(given),
        );
      if (this.use.isDecorator) return this.decorator(invoke(given) as AnyFunction);
      if (index === stages.length - 1) return this.made(args, () => invoke(given));
      const next = invoke(given);
      if (via === undefined) return this.stage(next as AnyFunction, index + 1);
      return Object.assign(next as object, {
        [via]: this.stage((memberAt(next, via) as AnyFunction).bind(next), index + 1),
      });
    };
    return new Proxy(real, {
      apply: (_, receiver, args) => call(args, (given) => Reflect.apply(real, receiver, given)),
      construct: (_, args) => call(args, (given) => Reflect.construct(real, given)) as object,
    });
  }

  private arguments(slots: readonly Slot[], args: readonly unknown[]): unknown[] {
    return args.map((value, position) => {
      // As in Ember's `debounce(this, 'save', 300)`, a string names a method of the target before it.
      const isName =
        typeof value === 'string' && slots[position]?.role === 'fn' && slots[position - 1]?.role === 'scope';
      return this.argument(slots[position], isName ? memberAt(args[position - 1], value) : value);
    });
  }

  private argument(slot: Slot | undefined, value: unknown): unknown {
    const stub = stubOf(value);
    if (slot?.role === 'fn' && typeof value === 'function') return this.callback(value as AnyFunction);
    const isWatched = slot?.role === 'deps' || slot?.role === 'value' || slot?.role === 'source';
    if (isWatched && this.scene.loaded.framework === vue) return watchedSource(this.scene, value);
    if (isWatched) for (const each of [value].flat()) this.scene.noteInput(each);
    const isWait = WAIT_ROLES.some((role) => role === slot?.role);
    // An input that only sets the wait is no event, and is marked like one that is a function.
    if (stub && isWait) stub.payload?.noteCall(stub);
    if (isWait && (stub || typeof value === 'string')) return Number(stub ? undefined : value) || STUB_WAIT;
    if (stub && slot?.keys) return {};
    if (!slot?.keys || typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    const entries = Object.entries(value).map(([key, part]) => [
      key,
      this.argument(
        slot.keys?.find(({ name }) => name === key),
        part,
      ),
    ]);
    return Object.fromEntries(entries);
  }

  private callback(given: AnyFunction): AnyFunction {
    const { scene, id } = this;
    const stub = stubOf(given);
    stub?.payload?.noteCall(stub);
    this.latestCallback = given;
    const pick = (): AnyFunction => (this.isKept ? (this.latestCallback as AnyFunction) : given);
    return getOrSet(
      this.callbacks,
      this.isKept ? this : given,
      () =>
        function (this: unknown, ...args: unknown[]) {
          return scene.limiters.run(id, pick(), this, args);
        },
    );
  }

  private called(wrapper: number, args: readonly unknown[], invoke: () => unknown): unknown {
    const { scene } = this;
    const call: Call = scene.limiters.noteCall(this.id, wrapper, args);
    const result = scene.recorder.inCall(call, invoke);
    const isPromise = result instanceof Promise || stubOf(result)?.args !== undefined;
    call.returned = isPromise ? 'promise' : result === undefined ? 'nothing' : 'value';
    const text = stubOf(result)?.text;
    if (text !== undefined) call.resolvedWith = { text, leaves: { 0: text } };
    if (result instanceof Promise)
      result.then(
        (value) => Object.assign(call, { resolvedWith: describe(scene, [value]) }),
        () => undefined,
      );
    return result;
  }

  private made(args: readonly unknown[], make: () => unknown): unknown {
    const { convention } = this.facts;
    if (showsValues(convention)) return this.valueHook(args[0], make);
    if (convention.form === 'operator') return this.operator(make() as AnyFunction);
    // A hook must be called in each render, and is kept by giving it the same callback.
    const isNew = this.keptWrapper === undefined;
    if (this.keepsWrapper) this.keptWrapper ??= make();
    const result = this.keptWrapper ?? make();
    const watched = this.watched(result, '', undefined, this.latestCallback);
    const wrapper = this.numberOf(memberAt(result, convention.members.main));
    if (isNew) this.scene.recorder.add({ kind: 'made', use: this.id, wrapper });
    return watched;
  }

  private numberOf(main: unknown): number {
    return getOrSet(this.numbers, main, () => this.numbers.size + 1);
  }

  /** What the helper returned, or the member at `path`, which `holder` has. */
  private watched(value: unknown, path: string, holder: unknown, callback: AnyFunction | undefined): unknown {
    const { scene, id } = this;
    const { members, each } = this.facts.convention;
    const leadsToMain = path === '' || members.main.startsWith(`${path}.`);
    const isWanted = isOwnFunction(value) || (leadsToMain && typeof value === 'object' && value !== null);
    if (!isWanted) return value;
    const real = value as AnyFunction;
    // The methods of a class are the same for all of its instances, so a method is watched for its holder.
    const isShared =
      holder !== undefined && !Object.hasOwn(holder as object, path.slice(path.lastIndexOf('.') + 1));
    const make = (): unknown =>
      new Proxy(real, {
        get: (_, key) => {
          const member: unknown = Reflect.get(real, key);
          const isBuiltIn =
            typeof key === 'symbol' ||
            key in Function.prototype ||
            (Array.isArray(real) && key in Array.prototype);
          const isFixed = Object.getOwnPropertyDescriptor(real, key)?.writable === false;
          return isBuiltIn || isFixed
            ? member
            : this.watched(member, path === '' ? String(key) : `${path}.${String(key)}`, real, callback);
        },
        apply: (_, given, args) => {
          const receiver = holder ?? given;
          if (path === members.main) {
            const passed = each ? this.arguments(each, args) : args;
            const target = this.isBypassed && callback && !each ? this.callback(callback) : real;
            return this.called(this.numberOf(isShared ? holder : real), args, () =>
              Reflect.apply(target, receiver, passed),
            );
          }
          scene.recorder.add({ kind: 'control', use: id, name: path });
          const isSkipped =
            path === members.flush ? this.isKept : this.keepsWrapper && path === members.cancel;
          return isSkipped ? undefined : Reflect.apply(real, receiver, args);
        },
      });
    const proxy = isShared || this.keepsWrapper ? make() : getOrSet(this.proxies, real, make);
    if (path === members.main) scene.limiters.noteWrapper(proxy as object, id, callback);
    return proxy;
  }

  /** A TypeScript decorator of the older kind, which changes a method's descriptor. */
  private decorator(decorate: AnyFunction): AnyFunction {
    return (target, key, given) => {
      const descriptor = given as PropertyDescriptor | undefined;
      const method: unknown = descriptor?.value;
      if (!descriptor || !isOwnFunction(method)) return decorate(target, key, given);
      descriptor.value = this.callback(method);
      const changed = applyDecorator(decorate, target as object, String(key), descriptor);
      const watch = (wrapper: unknown): unknown => this.watched(wrapper, '', undefined, method);
      const { get } = changed;
      if (!get) return { ...changed, value: watch(changed.value) };
      return {
        ...changed,
        get(this: unknown) {
          return watch(get.call(this));
        },
      };
    };
  }

  private operator(operate: AnyFunction): AnyFunction {
    const { scene, id } = this;
    return (source) => {
      const wrapper = this.numberOf({});
      const calls = watchedStream(scene, source, (value, pass) => this.called(wrapper, [value], pass));
      return watchedStream(scene, this.isBypassed ? calls : operate(calls), (value, pass) =>
        scene.limiters.run(id, pass, undefined, [value]),
      );
    };
  }

  /** A new value that goes in is a call, and one that comes out is a run, from which the rest of that turn follows. */
  private valueHook(input: unknown, make: () => unknown): unknown {
    const { scene, id } = this;
    const { framework, peer } = scene.loaded;
    const result = make();
    const output = memberAt(result, this.facts.convention.members.main);
    const noteCall = (value: unknown): void => void scene.limiters.noteCall(id, 1, [value]);
    const noteRun = (value: unknown): void => scene.recorder.enter(scene.limiters.noteRun(id, [value]));
    if (framework?.reactivity) {
      for (const [container, note] of [
        [input, noteCall],
        [output, noteRun],
      ] as const) {
        let isFirst = true;
        framework.reactivity.observe(
          peer,
          () => valueIn(scene, container),
          (value) => {
            if (!isFirst) note(value);
            isFirst = false;
          },
        );
      }
      return result;
    }
    const last = this.values[scene.instance];
    this.values[scene.instance] = { input, output };
    if (last && !Object.is(last.input, input)) noteCall(input);
    if (last && !Object.is(last.output, output)) noteRun(output);
    return result;
  }
}

/** Of a ref, a getter or one of Svelte's boxes. */
function valueIn(scene: Scene, container: unknown): unknown {
  const { value, current } = Object(container) as Record<string, unknown>;
  const inner =
    isOwnFunction(container) || stubOf(container) ? (container as AnyFunction)() : (value ?? current);
  scene.noteInput(inner);
  return inner;
}

const uses = new WeakMap<Scene, Map<string, WatchedUse>>();

export function watchedHelper(
  scene: Scene,
  use: MarkedUse,
  facts: HelperFacts,
  real: AnyFunction,
): AnyFunction {
  const ofScene = getOrSet(uses, scene, () => new Map());
  return getOrSet(ofScene, use.id, () => new WatchedUse(scene, use, facts)).stage(real, 0);
}
