import { type Callback, LIFE, type Life, type Wrapper } from '../../../adapter.js';
import { asHelper } from '../../../directive.js';
import { createElement } from '../../../hosts/dom.js';
import { argumentsFor } from '../arguments.js';
import type { WrapperRequest } from '../build.js';
import { CallsByValue } from './values.js';

type Listener = (this: unknown, event: unknown) => void;

/** Of the events that a directive listens for, the one that it limits. Others, such as `blur`, steer it. */
const LIMITED_EVENTS = ['click', 'input', 'keyup', 'scroll'];

/** An element that hands its listeners a call's own first argument. A real `dispatchEvent` takes only an `Event`. */
class ListeningElement {
  private readonly listeners = new Map<string, Set<Listener>>();
  readonly element = Object.assign(createElement('input'), {
    addEventListener: (type: string, listener: Listener): void =>
      void this.listeners.set(type, (this.listeners.get(type) ?? new Set()).add(listener)),
    removeEventListener: (type: string, listener: Listener): void =>
      void this.listeners.get(type)?.delete(listener),
  });

  fire(event: unknown): void {
    const { listeners, element } = this;
    const handlerOf = (type: string): Listener | undefined => Reflect.get(element, `on${type}`) ?? undefined;
    const type =
      LIMITED_EVENTS.find((each) => listeners.has(each) || handlerOf(each)) ?? [...listeners.keys()][0];
    for (const listener of [...(listeners.get(type as string) ?? []), handlerOf(type as string)])
      listener?.call(element, event);
  }
}

/** Vue gives a binding its `modifiers` always, and its `arg` as text: `v-debounce:300` has '300'. */
function completeBinding(binding: unknown): void {
  if (typeof binding !== 'object' || binding === null || !('value' in binding)) return;
  const { arg } = binding as { arg?: unknown };
  Object.assign(binding, { modifiers: {}, arg: typeof arg === 'number' ? `${arg}` : arg });
}

/** A Vue directive or a Svelte action: it is given an element and a callback, and a call is an event on the element. */
export function fromDirective({ convention, helper, callback, options, objects }: WrapperRequest): Wrapper {
  const target = new ListeningElement();
  const calls = new CallsByValue(callback);
  // Whatever else the directive passes along with the event, such as the element, is its own design.
  const fn: Callback = (...given) =>
    callback(...(given.map((each) => calls.argumentsOf(each)).find(Boolean) ?? []));
  const args = argumentsFor(convention.stages[0] ?? [], { options, fn, element: target.element, objects });
  completeBinding(args[1]);
  const made: unknown = asHelper(helper)(...args);
  const destroy =
    typeof made === 'function' ? made : (made as { destroy?(): void } | undefined)?.destroy?.bind(made);
  const life: Life = { render: () => undefined, unmount: () => destroy?.() };
  return Object.assign((...call: unknown[]) => target.fire(calls.note(call.slice(0, 1))), { [LIFE]: life });
}
