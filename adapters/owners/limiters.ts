import type { MarkedUse } from '../../source/owners/owner.js';
import { getOrSet } from '../../spec/tables.js';
import type { Call, Run } from '../../spec/uses/owner-trace.js';
import type { Scene } from './scene.js';
import { STUB_WAIT } from './stubs/built-ins.js';
import { type AnyFunction, stubOf } from './stubs/registry.js';
import { Stub } from './stubs/stub.js';
import { describe } from './values.js';
import { watchedHelper } from './watched-helper.js';

type SetTimer = (handler: AnyFunction, delay?: unknown, ...args: unknown[]) => unknown;

const CLEARERS = { setTimeout: 'clearTimeout', requestAnimationFrame: 'cancelAnimationFrame' } as const;

/** Stands between the owner and each of its helpers and inline timers, and records what passes. */
export class Limiters {
  /** The wrappers that the owner holds. */
  private readonly wrappers = new WeakMap<object, { use: string; callback?: unknown }>();
  private readonly latestCalls = new Map<string, Call>();
  private readonly keptTimers = new Map<string, unknown>();

  constructor(private readonly scene: Scene) {}

  useOf(value: unknown): string | undefined {
    return this.wrappers.get(value as object)?.use;
  }

  callbackOf(wrapper: unknown): unknown {
    return this.wrappers.get(wrapper as object)?.callback;
  }

  noteWrapper(wrapper: object, use: string, callback: unknown): void {
    getOrSet(this.wrappers, wrapper, () => ({ use, callback }));
  }

  noteCall(use: string, wrapper: number, args: readonly unknown[]): Call {
    const call = this.scene.recorder.add({ kind: 'call', use, wrapper, value: describe(this.scene, args) });
    this.latestCalls.set(`${use} ${wrapper}`, call).set(use, call);
    return call;
  }

  /** It delivers the latest call of the wrapper whose timer is ringing. */
  noteRun(use: string, args: readonly unknown[], receiver?: unknown): Run {
    const { scene } = this;
    const cause = scene.recorder.cause.call;
    const isOwn = cause?.use === use;
    const call =
      isOwn && cause.wrapper === 0 ? cause : this.latestCalls.get(isOwn ? `${use} ${cause.wrapper}` : use);
    return scene.recorder.add({
      kind: 'run',
      use,
      call,
      value: describe(scene, args),
      receiver: scene.instanceOf(receiver),
    });
  }

  run(use: string, callback: AnyFunction, receiver: unknown, args: readonly unknown[]): unknown {
    const run = this.noteRun(use, args, receiver);
    const result = this.scene.recorder.inRun(run, () => Reflect.apply(callback, receiver, args));
    const stub = stubOf(result);
    run.returnedFunction = typeof result === 'function' && !stub?.args;
    return result;
  }

  /** What the marked code finds in the use's variable. */
  variableFor(use: MarkedUse): unknown {
    const { scene } = this;
    const helper = scene.loaded.helpers.get(use.id);
    switch (use.form) {
      case 'gate':
        return (opensOn: boolean, answer: unknown) => this.passGate(use.id, opensOn, answer);
      case 'local':
        return (local: AnyFunction) => (helper ? watchedHelper(scene, use, helper.facts, local) : local);
      case 'helper':
        return helper
          ? watchedHelper(scene, use, helper.facts, helper.load())
          : new Stub(scene, { name: use.holder }).value;
      default:
        return this.watchedTimer(use.id, use.form);
    }
  }

  private passGate(use: string, opensOn: boolean, answer: unknown): unknown {
    const { scene } = this;
    this.noteCall(use, 0, []);
    const given = scene.use === use && scene.variation.isBypassed ? opensOn : answer;
    if (Boolean(given) === opensOn) scene.recorder.enter(this.noteRun(use, []));
    return given;
  }

  private watchedTimer(use: string, form: keyof typeof CLEARERS): SetTimer {
    const { scene } = this;
    const { isKept, isBypassed } = scene.use === use ? scene.variation : {};
    return (handler, delay, ...args) => {
      const run = (...given: unknown[]): unknown =>
        typeof handler === 'function' ? this.run(use, handler, undefined, given) : undefined;
      const [set, clear] = [form, CLEARERS[form]].map(
        (name) => Reflect.get(globalThis, name) as SetTimer & AnyFunction,
      );
      return scene.recorder.inCall(this.noteCall(use, 0, args), () => {
        // The handle is not yet stored when the callback would put it back, so a bypassed timer waits for that.
        if (isBypassed) return void Promise.resolve().then(() => run(...args));
        if (isKept) clear?.(this.keptTimers.get(use));
        const handle = set?.(run, stubOf(delay) ? STUB_WAIT : delay, ...args);
        this.keptTimers.set(use, handle);
        return handle;
      });
    };
  }
}
