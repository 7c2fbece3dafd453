import { type Callback, LIFE, type Life, type Wrapper } from '../../../adapter.js';
import type { Reactivity, Signal } from '../../../hosts/frameworks/framework.js';
import { frameworkNamed } from '../../../hosts/frameworks/index.js';
import { Mounted } from '../../../hosts/frameworks/mounted.js';
import type { Supply } from '../arguments.js';
import { build, type Order } from '../build.js';
import { showsValues, slotsOf } from '../convention.js';
import { callMember, controlsOf, memberAt } from '../members.js';
import { isStore, readOutput, subscribeTo, writeInput } from './containers.js';
import { callerOf } from './function.js';
import { CallsByValue } from './values.js';

/** An instance of a class, with Vue's mark, so that no framework puts a proxy in its place. */
class FirstValue {
  readonly __v_skip = true;
}

/** The value that a hook is mounted with. Showing it is no run. */
export const FIRST_VALUE = new FirstValue();

/** One component that uses the hook. */
class HookUser {
  /** What the hook returned last. */
  made: unknown;
  isStale = false;
  readonly mounted: Mounted;
  private readonly reactivity: Reactivity | undefined;
  private readonly calls: CallsByValue;
  /** The arguments of the latest call, which stand for the component's props. */
  private args: unknown[] | undefined;
  private renders = 0;
  private options: Order['options'];
  private objects: Order['objects'];
  private effect: Pick<Supply, 'fn' | 'deps'> | undefined;
  /** The value that the hook gave last. */
  shown: unknown = FIRST_VALUE;
  /** What takes new values to a hook that is called only once. */
  private readonly input: Signal | undefined;
  private unsubscribe: (() => void) | undefined;

  constructor(private readonly order: Order) {
    const { convention, peer, setting } = order;
    const framework = frameworkNamed(convention.framework);
    this.reactivity = framework.reactivity;
    this.calls = new CallsByValue(order.callback);
    this.options = order.options;
    this.objects = order.objects;
    this.mounted = new Mounted(framework, peer, {
      lane: setting?.lane ?? 0,
      isStrictMode: setting?.isStrictMode === true,
      use: () => this.use(),
      onCommit: (made) => this.commit(made),
    });
    const container = this.reactivity && slotsOf(convention).find(({ role }) => role === 'value')?.container;
    this.input = container && this.reactivity?.signal(peer, container, FIRST_VALUE);
  }

  /** A call of a hook that takes values. */
  offer(args: unknown[]): void {
    const { form, members } = this.order.convention;
    const value = this.calls.note(args);
    if (form === 'state hook') {
      if (this.reactivity) writeInput(this.made, members.setter ?? '', value);
      else callMember(this.made, members.setter ?? '', undefined, [value]);
    } else {
      this.args = args;
      this.effect = undefined;
      this.input?.set(value);
      this.mounted.render();
    }
    this.mounted.settle();
  }

  render(newWait: number): void {
    this.renders++;
    if (newWait > 0) {
      this.options = { ...this.options, wait: newWait };
      this.objects = new Map();
    }
    this.mounted.render();
  }

  unmount(): void {
    this.unsubscribe?.();
    this.unsubscribe = undefined;
    this.mounted.unmount();
  }

  dispose(): void {
    try {
      this.unmount();
    } catch {
      // Cleaning up after a schedule is no part of its trace. Schedules with an `unmount` event report this error.
    }
  }

  private use(): unknown {
    const { order, reactivity } = this;
    const made = build(order, this.supply());
    if (reactivity && showsValues(order.convention)) {
      const { main } = order.convention.members;
      const output = memberAt(made, main);
      const show = (value: unknown): void => this.show(value);
      if (isStore(output)) this.unsubscribe = subscribeTo(output, show);
      else reactivity.observe(order.peer, () => readOutput(made, main), show);
    }
    return made;
  }

  private supply(): Supply {
    const { options, objects, args, reactivity, order } = this;
    const value = this.input?.container ?? (args ? args[0] : FIRST_VALUE);
    const contain: Supply['contain'] = (container, constant) =>
      reactivity?.signal(order.peer, container, constant).container;
    const common = { options, objects, value, contain };
    if (order.convention.form !== 'effect hook') return { ...common, fn: this.callback() };
    this.effect ??= {
      deps: [value],
      // Some hooks hand the value to the effect. Others rely on its closure, or on its reading the signal.
      fn: (given: unknown): void => {
        const seen = reactivity ? this.args : args;
        const own = given === FIRST_VALUE ? undefined : (this.calls.argumentsOf(given) ?? seen);
        if (own) order.callback(...own);
      },
    };
    return { ...common, ...this.effect };
  }

  private callback(): Callback {
    const { callback, setting } = this.order;
    if (!setting?.isCallbackInline) return callback;
    const madeAt = this.renders;
    return (...args) => {
      this.isStale = madeAt < this.renders;
      return callback(...args);
    };
  }

  private commit(made: unknown): void {
    const { convention } = this.order;
    this.made = made;
    if (!this.reactivity && showsValues(convention)) this.show(memberAt(made, convention.members.main));
  }

  private show(value: unknown): void {
    const args = value === this.shown ? undefined : this.calls.argumentsOf(value);
    this.shown = value;
    if (args) this.order.callback(...args);
  }
}

/** A hook of React or Preact, a Vue composable, a Solid primitive, or what a Svelte component's script calls. */
export function fromHook(order: Order): Wrapper {
  const { form, members } = order.convention;
  const user = new HookUser(order);
  const { mounted } = user;
  try {
    mounted.render();
  } catch (error) {
    user.dispose();
    throw error;
  }
  order.onMade?.(user.made);
  const holder = (): unknown => user.made;
  const caller = callerOf(order, holder);
  function call(...args: unknown[]): unknown {
    if (form !== 'hook') return user.offer(args);
    const result = caller(...args);
    mounted.settle();
    return result;
  }
  const life: Life = {
    ...(showsValues(order.convention) && { values: { first: FIRST_VALUE, current: () => user.shown } }),
    render: (newWait) => user.render(newWait),
    unmount: () => user.unmount(),
    isStale: () => user.isStale,
    dispose: () => user.dispose(),
  };
  return Object.assign(
    call,
    controlsOf(holder, members, () => mounted.settle()),
    { [LIFE]: life },
  );
}
