import type { Action } from '../../spec/uses/owner-trace.js';
import { functionsIn } from './functions-in.js';
import { litElements } from './markup.js';
import type { Scene } from './scene.js';
import { type AnyFunction, isOwnFunction, stubOf } from './stubs/registry.js';
import type { Stub } from './stubs/stub.js';
import { wordsInText } from './stubs/words.js';
import type { Trigger } from './triggers.js';

interface Given {
  readonly action: Action;
  readonly handler: AnyFunction;
  readonly instance: number;
  /** What it listens on, and the result of the call that added it. Either can remove it. */
  readonly source?: Stub;
  readonly result?: Stub;
  readonly isOnElement?: boolean;
}

const ADDS_LISTENER = /^(add\w*Listener|\$?on|once|subscribe|listen|useEventListener|onDid\w+|\w+Observer)$/;
const REMOVES_LISTENER = /^(remove\w*Listener|\$?off|unsubscribe)$/;
const RUNS_AT_LEAVE = /unmount|destroy|dispose|clean_?up|RouteLeave|^register$/i;
/** These call their function again and again, and not once with an answer. */
const KEEPS_CALLING = /[wW]atch|[lL]isten|[oO]bserve|[sS]ubscribe|[rR]egister|^(use|on)[A-Z]/;
const TAKES_THE_REPLY = /^((on)?success|done|callback)$/i;
/** These call their function at once and hand back its result, or take a component. */
const TAKES_NO_HANDLER =
  /^(use\w*(Store|Selector|Shallow|Context)|observer|connect\(\)|with[A-Z]\w*|memo|lazy|dynamic|extend|component|mixins)$/;
/** The functions that the owner has given to outside code, which can now call them. */
export class Handlers {
  private given: Given[] = [];

  constructor(private readonly scene: Scene) {}

  noteGiven(callee: Stub, args: readonly unknown[], result: Stub): void {
    const { scene } = this;
    const [first] = args;
    const isTemplate = Array.isArray(first) && 'raw' in first;
    if (isTemplate)
      scene.current.shown.push(...litElements(first, args.slice(1)).map((element) => () => element));
    else if (REMOVES_LISTENER.test(callee.key)) this.remove(callee, args);
    else if (!TAKES_NO_HANDLER.test(callee.key)) this.keep(callee, args, result);
  }

  private keep(callee: Stub, args: readonly unknown[], result: Stub): void {
    const { scene } = this;
    const [first] = args;
    const event = args.find((each) => typeof each === 'string') ?? stubOf(args.length > 1 && first)?.key;
    const isListener = ADDS_LISTENER.test(callee.key);
    const isAsking =
      !isListener &&
      !KEEPS_CALLING.test(callee.key) &&
      scene.replies.isRequest(result) &&
      wordsInText(result.text).length > 0;
    for (const [key, handler] of args.flatMap((each) => functionsIn(each))) {
      if (key === '' && RUNS_AT_LEAVE.test(callee.key)) scene.atLeave(handler);
      else if (isAsking && (key === '' || TAKES_THE_REPLY.test(key))) scene.replies.callBack(result, handler);
      else if (isListener) this.addListener(callee, event, handler, result);
      else this.addCallback(callee, key, event, handler);
    }
    // A Svelte store tells a new subscriber its value at once.
    if (callee.key === 'subscribe' && scene.owner.kind === 'svelte' && isOwnFunction(first))
      first(callee.parent?.child('value').value);
  }

  /** For a stream. The result removes the handler. */
  listen(name: string, handler: AnyFunction): () => void {
    const given = this.add({ id: name, label: name, kind: 'listener', name }, handler);
    return () => {
      this.given = this.given.filter((each) => each !== given);
    };
  }

  /** As in `element.oninput = handler`. */
  noteAssigned(source: Stub, key: string, handler: AnyFunction): void {
    const label = `${source.name}.${key}`;
    this.replace({ id: label, label, kind: 'listener', name: key.slice(2).toLowerCase() }, handler, {
      source,
      isOnElement: true,
    });
  }

  /** For `unsubscribe()`, `subscription.unsubscribe()` and `observer.disconnect()`. */
  removeAddedBy(result: Stub): void {
    this.given = this.given.filter((each) => each.result !== result);
  }

  triggers(instance: number): Trigger[] {
    const own = this.given.filter((each) => each.instance === instance);
    return [...Map.groupBy(own, ({ action }) => action.id).values()].map((all) => {
      const [{ action, source, isOnElement }] = all as [Given];
      return {
        action,
        handlers: all.map(({ handler }) => handler),
        element: isOnElement ? source : undefined,
      };
    });
  }

  private add(action: Action, handler: AnyFunction, more?: Partial<Given>): Given {
    const given = { action, handler, instance: this.scene.instance, ...more };
    this.given.push(given);
    return given;
  }

  private replace(action: Action, handler: AnyFunction, more?: Partial<Given>): void {
    this.given = this.given.filter(
      (each) => each.action.id !== action.id || each.instance !== this.scene.instance,
    );
    this.add(action, handler, more);
  }

  private addListener(callee: Stub, event: string | undefined, handler: AnyFunction, result: Stub): void {
    const { parent: source, name } = callee;
    const label = event === undefined ? name : `"${event}" on ${source?.name || name}`;
    const action: Action = { id: `${name} ${event}`, label, kind: 'listener', name: event ?? name };
    const more = {
      source,
      result,
      isOnElement: callee.key === 'addEventListener' || /^(\$|jQuery)$/.test(source?.parent?.name ?? ''),
    };
    const isAdded = this.given.some((each) => each.action.id === action.id && each.handler === handler);
    // A hook is called again in each render, and keeps only the latest.
    if (this.scene.isRendering)
      this.replace({ ...action, id: `${action.id} ${this.scene.idOf(handler)}` }, handler, more);
    else if (!isAdded) this.add(action, handler, more);
  }

  private addCallback(
    { name, key: calleeKey }: Stub,
    key: string,
    event: string | undefined,
    handler: AnyFunction,
  ): void {
    const label = key === '' ? `the callback of ${name}` : `${key} of ${name}`;
    const kind = /^on[A-Z]/.test(key) ? 'listener' : 'callback';
    const id = `${label} ${this.scene.idOf(handler)}`;
    this.replace({ id, label, kind, name: key.replace(/^on(?=[A-Z])/, '') || (event ?? calleeKey) }, handler);
  }

  private remove({ parent: source }: Stub, args: readonly unknown[]): void {
    const { scene } = this;
    const [event, handler] = [
      args.find((each) => typeof each === 'string'),
      args.find((each) => typeof each === 'function'),
    ];
    const listening = this.given.filter(
      (each) => each.source === source && (event === undefined || each.action.name === event),
    );
    const removed = listening.filter((each) => handler === undefined || each.handler === handler);
    this.given = this.given.filter((each) => !removed.includes(each));
    for (const { action, handler: kept } of removed.length === 0 && handler ? listening : []) {
      const use = scene.limiters.useOf(kept);
      // Code often removes a listener before it adds it, which is no slip. So the two must be of the same making.
      const other = scene.limiters.useOf(handler);
      if (use !== undefined && (other !== undefined || scene.limiters.callbackOf(kept) === handler))
        scene.recorder.add({ kind: 'slip', slip: 'other listener removed', use, action });
    }
  }
}
