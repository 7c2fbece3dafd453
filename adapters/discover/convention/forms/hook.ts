import { orUndefined } from '../../../../spec/errors.js';
import { type Callback, LIFE, type Life, type Wrapper } from '../../../adapter.js';
import { clock } from '../../../hosts/clock.js';
import type { Reactivity, Signal } from '../../../hosts/frameworks/framework.js';
import { frameworkNamed } from '../../../hosts/frameworks/index.js';
import { Mounted } from '../../../hosts/frameworks/mounted.js';
import type { SlotValues } from '../arguments.js';
import { build, type WrapperRequest } from '../build.js';
import { showsValues, slotsOf } from '../convention.js';
import { callMember, controlsOf, memberAt } from '../members.js';
import { isStore, outputReader, subscribeTo, writeInput } from './containers.js';
import { callerOf } from './function.js';
import { CallsByValue } from './values.js';

/** An instance of a class, with Vue's mark, so that no framework puts a proxy in its place. */
class FirstValue {
  readonly __v_skip = true;
}

/** The value that a hook is mounted with. Showing it is no run. */
const FIRST_VALUE = new FirstValue();

/** One component that uses the hook. */
class HookUser {
  /** What the hook returned last. */
  made: unknown;
  isStale = false;
  readonly facts = { mountRuns: [] as number[], hasChangedIdentity: false };
  /** With `callsOnMount`: makes the call for which the component is mounted. */
  mountEffect: (() => void) | undefined;
  readonly mounted: Mounted;
  private readonly reactivity: Reactivity | undefined;
  private readonly calls: CallsByValue;
  /** The arguments of the latest call, which stand for the component's props. */
  private args: unknown[] | undefined;
  private renders = 0;
  /** For each call, by its first argument: how many renders had come before it. */
  private readonly rendersByCall = new Map<unknown, number>();
  private memoised: { madeAt: number; callback: Callback } | undefined;
  private deps: readonly unknown[] | undefined;
  private options: WrapperRequest['options'];
  private objects: WrapperRequest['objects'];
  private effect: Pick<SlotValues, 'fn' | 'deps'> | undefined;
  /** The value that the hook gave last. */
  shown: unknown = FIRST_VALUE;
  /** What takes new values to a hook that is called only once. */
  private readonly input: Signal | undefined;
  private unsubscribe: (() => void) | undefined;

  constructor(private readonly request: WrapperRequest) {
    const { convention, peer, setting } = request;
    const framework = frameworkNamed(convention.framework);
    this.reactivity = framework.reactivity;
    this.calls = new CallsByValue(request.callback);
    this.options = request.options;
    this.objects = request.objects;
    this.mounted = new Mounted(framework, peer, {
      lane: setting?.lane ?? 0,
      isStrictMode: setting?.isStrictMode === true,
      use: () => this.use(),
      onCommit: (made) => this.commit(made),
      onMountEffect: setting?.callsOnMount ? () => this.mountEffect?.() : undefined,
    });
    const container = this.reactivity && slotsOf(convention).find(({ role }) => role === 'value')?.container;
    this.input = container && this.reactivity?.signal(peer, container, FIRST_VALUE);
  }

  setState(args: unknown[]): void {
    const { setter = '' } = this.request.convention.members;
    const value = this.calls.note(args);
    if (this.reactivity) writeInput(this.made, setter, value);
    else callMember(this.made, setter, undefined, [value]);
  }

  /** A call of a hook that takes values. */
  offer(args: unknown[]): void {
    if (this.request.convention.form === 'state hook') this.setState(args);
    else {
      this.args = args;
      this.effect = undefined;
      const value = this.calls.note(args);
      this.input?.set(value);
      this.mounted.render();
    }
    this.mounted.settle();
  }

  noteCall([first]: unknown[]): void {
    if (this.request.setting?.renews === 'deps') this.rendersByCall.set(first, this.renders);
  }

  render(newWait: number): void {
    this.renders++;
    if (this.request.setting?.renews === 'deps') this.deps = [this.renders];
    if (newWait > 0) {
      this.options = { ...this.options, wait: newWait };
      this.objects = [];
    }
    this.mounted.render();
  }

  unmount(): void {
    this.unsubscribe?.();
    this.unsubscribe = undefined;
    this.mounted.unmount();
  }

  dispose(): void {
    // Cleaning up after a schedule is no part of its trace. Schedules with an `unmount` event report an error there.
    orUndefined(() => this.unmount());
  }

  private use(): unknown {
    const { request, reactivity } = this;
    const made = build(request, this.slotValues());
    if (reactivity && showsValues(request.convention)) {
      const { main } = request.convention.members;
      const output = memberAt(made, main);
      const show = (value: unknown): void => this.show(value);
      if (isStore(output)) this.unsubscribe = subscribeTo(output, show);
      else reactivity.observe(request.peer, outputReader(made, main), show);
    }
    return made;
  }

  private slotValues(): SlotValues {
    const { options, objects, args, reactivity, request } = this;
    const value = this.input?.container ?? (args ? args[0] : FIRST_VALUE);
    const contain: SlotValues['contain'] = (container, constant) =>
      reactivity?.signal(request.peer, container, constant).container;
    const common = { options, objects, value, contain };
    // A dependency list keeps its length from render to render.
    if (request.setting?.renews === 'deps') this.deps ??= [0];
    if (request.convention.form !== 'effect hook')
      return Object.assign(common, { fn: this.callback(), deps: this.deps });
    this.effect ??= {
      deps: [value],
      // Some hooks hand the value to the effect. Others rely on its closure, or on its reading the signal.
      fn: (...given: unknown[]): void => {
        const seen = reactivity ? this.args : args;
        const handed = given.length > 0 ? this.calls.argumentsOf(given[0]) : undefined;
        const own = given[0] === FIRST_VALUE ? undefined : (handed ?? seen);
        if (own) request.callback(...own);
        else this.facts.mountRuns.push(clock.now);
      },
    };
    return Object.assign(common, this.effect);
  }

  private callback(): Callback {
    const { callback, setting } = this.request;
    if (!setting?.renews) return callback;
    const madeAt = this.renders;
    // With a dependency list, a call that waits may keep the callback of the render that it was made in.
    const oldestFor = (first: unknown): number =>
      setting.renews === 'deps' ? (this.rendersByCall.get(first) ?? 0) : this.renders;
    const renewed: Callback = (...args) => {
      this.isStale = madeAt < oldestFor(args[0]);
      return callback(...args);
    };
    // The hook's own state, such as `isPending`, may render the component too. That changes no dependency.
    if (setting.renews === 'deps' && this.memoised?.madeAt === madeAt) return this.memoised.callback;
    this.memoised = { madeAt, callback: renewed };
    return renewed;
  }

  private commit(made: unknown): void {
    const { convention } = this.request;
    const { main } = convention.members;
    // A new wait is a good reason for a new function.
    if (convention.form === 'hook' && this.renders > 0 && this.options === this.request.options && this.made)
      this.facts.hasChangedIdentity ||= memberAt(made, main) !== memberAt(this.made, main);
    this.made = made;
    if (!this.reactivity && showsValues(convention)) this.show(memberAt(made, main));
  }

  private show(value: unknown): void {
    const args = value === this.shown ? undefined : this.calls.argumentsOf(value);
    this.shown = value;
    if (args) this.request.callback(...args);
  }
}

const ignore = (): undefined => undefined;

/** StrictMode runs a mount effect twice, so its call is made twice and may rightly run twice. That counts as one run. */
function mergingMountRuns(request: WrapperRequest, isMountCall: () => boolean): WrapperRequest {
  const { callback, setting } = request;
  if (!setting?.callsOnMount || !setting.isStrictMode) return request;
  let runs = 0;
  return {
    ...request,
    callback: (...args) => (isMountCall() && ++runs === 2 ? undefined : callback(...args)),
  };
}

/** A hook of React or Preact, a Vue composable, a Solid primitive, or what a Svelte component's script calls. */
export function fromHook(given: WrapperRequest): Wrapper {
  let calls = 0;
  const request = mergingMountRuns(given, () => calls === 1);
  const { form, members } = request.convention;
  const callsOnMount = request.setting?.callsOnMount === true;
  const user = new HookUser(request);
  const { mounted } = user;
  try {
    if (!callsOnMount) mounted.render();
  } catch (error) {
    user.dispose();
    throw error;
  }
  request.onMade?.(user.made);
  const holder = (): unknown => user.made;
  const caller = callerOf(request, holder);
  function callOnMount(args: unknown[]): void {
    user.mountEffect = () => {
      // A promise may reject when StrictMode's cleanup cancels the first of the two calls.
      if (form === 'hook') Promise.resolve(caller(...args)).catch(ignore);
      else user.setState(args);
    };
    mounted.render();
  }
  function call(...args: unknown[]): unknown {
    if (++calls === 1 && callsOnMount) return callOnMount(args);
    if (form !== 'hook') return user.offer(args);
    user.noteCall(args);
    const result = caller(...args);
    mounted.settle();
    return result;
  }
  const life: Life = {
    ...(showsValues(request.convention) && { values: { first: FIRST_VALUE, current: () => user.shown } }),
    render: (newWait) => user.render(newWait),
    unmount: () => user.unmount(),
    isStale: () => user.isStale,
    hookFacts: () => ({ ...user.facts, mountRuns: [...user.facts.mountRuns] }),
    dispose: () => user.dispose(),
  };
  return Object.assign(
    call,
    controlsOf(holder, members, () => mounted.settle()),
    { [LIFE]: life },
  );
}
