import type { Guard } from '../../source/owners/guards.js';
import { getOrSet } from '../../spec/tables.js';
import { queueHostTask } from '../hosts/microtasks.js';
import type { Scene } from './scene.js';
import { type AnyFunction, isOwnFunction, stubOf } from './stubs/registry.js';
import type { Stub } from './stubs/stub.js';
import { numberOfText } from './stubs/words.js';
import { describe } from './values.js';

/** A stub with such a name is first taken for false, as it is while all goes well. */
const USUALLY_FALSE =
  /^(is|has)?\w*(loading|pending|fetching|errors?|disabled|readonly|aborted|cancel+ed|cancel|destroyed|disposed|busy|saving|submitting|composing|prevented|(ctrl|meta|shift|alt)key)(\(\))?$/i;
const MOST_ROUNDS_ON_STUBS = 3;
const MOST_ROUNDS = 100_000;
const LONGEST_PATTERN = 12;

/** What the rewritten code of an owner calls. See source/owners/probes.ts. */
export class Probe {
  private rounds = 0;
  private roundsOnStubs = 0;
  private readonly setters = new WeakMap<object, AnyFunction>();

  constructor(
    private readonly scene: Scene,
    private readonly guards: ReadonlyMap<number, Guard> | undefined,
  ) {}

  get touches(): number {
    return this.scene.touches;
  }

  touch(value: unknown): unknown {
    stubOf(value)?.noteRead();
    return value;
  }

  /** A stub has no value of its own, so a condition on one gets the answer that leads to the use. */
  test(number: number, touchesBefore: number, value: unknown): unknown {
    const { isForced, isContrary } = this.scene.variation;
    const [guard, stub] = [this.guards?.get(number), stubOf(value)];
    stub?.noteRead();
    const isOnStub = this.scene.touches !== touchesBefore;
    const answer = (truth: boolean): unknown => (truth === Boolean(value) ? value : truth);
    // After the owner has gone, a test such as `if (ref.current)` is what keeps a late run from harm.
    if (guard && isForced && !guard.isForStubsOnly && !this.scene.current.hasLeft)
      return answer(guard.opensOn);
    if (!isOnStub) return value;
    if (stub?.truth !== undefined && !guard) return answer(stub.truth);
    const usual = stub ? !USUALLY_FALSE.test(stub.key) : Boolean(value);
    const truth = guard
      ? stub?.payload
        ? (stub.truth ?? guard.opensOn)
        : guard.opensOn
      : usual !== Boolean(isContrary);
    if (stub && guard) stub.truth = truth;
    return answer(truth);
  }

  /** A walk up `parentElement` never ends on a stub. */
  loop(touchesBefore: number, value: unknown): unknown {
    if (++this.rounds > MOST_ROUNDS) throw new RangeError(`A loop went round ${MOST_ROUNDS} times`);
    const isOnStub = stubOf(value) !== undefined || this.scene.touches !== touchesBefore;
    return value && !(isOnStub && ++this.roundsOnStubs % (MOST_ROUNDS_ON_STUBS + 1) === 0);
  }

  write(sink: string, value: unknown): unknown {
    const { scene } = this;
    this.named(sink.replace(/^this\./, ''), value);
    if (!scene.isRendering) scene.recorder.add({ kind: 'write', sink, value: describe(scene, [value]) });
    return value;
  }

  named(name: string, value: unknown): unknown {
    stubOf(value)?.nameAs(name);
    if (this.scene.names.get(value as object) === '') this.scene.names.set(value as object, name);
    return value;
  }

  /** For `const [text, setText] = useState()`, and any other call whose result is taken apart as a list. */
  pair(names: readonly string[], value: unknown): unknown {
    const [state = '', setter = ''] = names;
    const stub = stubOf(value);
    const isState = /^(set|dispatch)/.test(setter);
    if (stub) return this.listOf(stub, names, isState);
    if (!isState || !Array.isArray(value) || !isOwnFunction(value[1])) return value;
    const set = value[1];
    return [
      value[0],
      getOrSet(this.setters, set, () => this.watchedSetter(state, setter, set)),
      ...value.slice(2),
    ];
  }

  /** A stub such as `useAtom()` keeps what its setter is given, as real state does. */
  private listOf(stub: Stub, names: readonly string[], isState: boolean): unknown[] {
    const { scene } = this;
    const parts = names
      .slice(0, LONGEST_PATTERN)
      .map((name, index) => stub.derive(`[${index}]`, () => ({ name })));
    const [state, setter] = parts;
    const list = parts.map(({ current }) => current);
    if (!isState || !state || !setter || !/^set/.test(setter.name)) return list;
    const instance = scene.current;
    const set = (next: unknown): void => {
      state.replaceWith(isOwnFunction(next) ? next(state.current) : next);
      queueHostTask(() => instance.mounting?.refresh?.());
    };
    return list.with(
      1,
      getOrSet(this.setters, setter, () => this.watchedSetter(state.name, setter.name, set)),
    );
  }

  private watchedSetter(sink: string, name: string, set: AnyFunction): AnyFunction {
    const { scene } = this;
    const { instance } = scene;
    const note = (value: unknown): unknown => {
      scene.recorder.add({ kind: 'write', sink, value: describe(scene, [value]), instance });
      return value;
    };
    const watched: AnyFunction = (value) => {
      if (!scene.maySet(sink)) return undefined;
      if (isOwnFunction(value)) return set((last: unknown) => note(value(last)));
      // A framework would call a stub, since it is a function.
      return set(stubOf(note(value)) && name.startsWith('set') ? () => value : value);
    };
    scene.names.set(watched, name);
    return watched;
  }

  isArray(value: unknown): boolean {
    stubOf(value)?.noteRead();
    return Array.isArray(value) || stubOf(value) !== undefined;
  }

  parseJson(text: unknown): unknown {
    return stubOf(text) ? text : JSON.parse(text as string);
  }

  clone(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map((each) => this.clone(each));
    const isPlain = Object.getPrototypeOf(value) === Object.prototype;
    return isPlain
      ? Object.fromEntries(Object.entries(value).map(([key, part]) => [key, this.clone(part)]))
      : structuredClone(value);
  }

  /** For `Number`, `parseInt` and `parseFloat`: a word that was typed into a field for numbers. */
  number(convert: AnyFunction): AnyFunction {
    return (value, ...rest) => {
      if (stubOf(value)) return Number(value);
      return (typeof value === 'string' && numberOfText(value)) || convert(value, ...rest);
    };
  }
}
