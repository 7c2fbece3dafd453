import { orUndefined } from '../../spec/errors.js';
import type { Action } from '../../spec/uses/owner-trace.js';
import { functionsIn } from './functions-in.js';
import type { Scene } from './scene.js';
import { type AnyFunction, isOwnFunction, stubOf } from './stubs/registry.js';
import type { Stub } from './stubs/stub.js';
import type { Trigger } from './triggers.js';

// Turns what an owner shows into actions. Its children are never rendered: only their handlers are taken.

export interface MarkupElement {
  readonly tag: string;
  /** Attributes and handlers, by their names in the code. */
  readonly props: Readonly<Record<string, unknown>>;
  /** Does the assignment of `v-model` or `bind:value`. */
  readonly setModel?: (value: unknown) => void;
  /** The first text inside it. */
  readonly text?: string;
  /** What the owner's ref to it holds. */
  readonly node?: Stub;
}

/** A key press sets off all of these, in this order. */
const TYPING = ['input', 'change', 'keyup'];
const NAMING_ATTRIBUTES = ['name', 'id', 'param', 'aria-label', 'label', 'placeholder', 'title'];
/** Props that take a component or a function that gives markup. */
const NO_HANDLER =
  /^(ref|children|as|component|icon|render\w*|format\w*|get[A-Z]\w*|keyExtractor|class(Name)?|style)$|^[A-Z]|Component$/;
const KEYS = ['Enter', 'Escape'];

/** `change` for each of `onChange`, `@change` and `(change)`, without Vue's modifiers. */
const eventOf = (prop: string): string =>
  prop
    .replace(/^(on:?|@)/, '')
    .replace(/(Once|Capture|Passive)+$/, '')
    .replace(/^./, (first) => first.toLowerCase());

const isHtml = (tag: string): boolean => /^[a-z][a-z\d]*$/.test(tag);

/** A stub such as `handleSubmit(save)` counts, since it leads back into the owner. */
const handlersIn = (value: unknown): AnyFunction[] =>
  [value]
    .flat()
    .filter((each): each is AnyFunction => isOwnFunction(each) || stubOf(each)?.forwardsTo !== undefined);

function shown({ tag, props, text }: MarkupElement): string {
  const name = NAMING_ATTRIBUTES.find((each) => typeof props[each] === 'string' && props[each] !== '');
  if (name) return `<${tag} ${name}="${String(props[name]).slice(0, 30)}">`;
  return text ? `<${tag}>${text.trim().slice(0, 30)}</${tag}>` : `<${tag}>`;
}

function handlersOf({ props }: MarkupElement): [prop: string, handlers: AnyFunction[]][] {
  return Object.entries(props).flatMap(([prop, value]): [string, AnyFunction[]][] => {
    if (NO_HANDLER.test(prop)) return [];
    const handlers = handlersIn(value);
    if (handlers.length > 0) return [[prop, handlers]];
    // As in a context's `value={{ save }}`, or `options={{ onUpdate }}`.
    return functionsIn(value, prop).map(([key, handler]) => [key, [handler]]);
  });
}

function triggersOf(scene: Scene, element: MarkupElement): Trigger[] {
  const { tag, props } = element;
  let { setModel } = element;
  let all = handlersOf(element);
  const model = all.find(([prop]) => /^onUpdate:(modelValue|value|model-value)$/.test(prop));
  const rank = ([prop]: (typeof all)[number]): number => TYPING.indexOf(eventOf(prop).toLowerCase());
  const isField = /input|textarea|select|field/i.test(tag) || setModel !== undefined || model !== undefined;
  const typing = isField
    ? all.filter((each) => rank(each) >= 0).sort((one, other) => rank(one) - rank(other))
    : [];
  all = all.filter((each) => !typing.includes(each) && each !== model);
  if (model) setModel = (value) => model[1].forEach((handler) => void handler(value));

  const trigger = (prop: string, name: string, handlers: AnyFunction[], more?: Partial<Trigger>): Trigger => {
    const label = `${prop} of ${shown(element)}`;
    const action: Action = {
      id: `${tag} ${prop} ${handlers.map((each) => scene.idOf(each))}`,
      label,
      kind: 'element',
      name,
    };
    const node = element.node ?? (isHtml(tag) ? scene.nodeNamed(shown(element)) : undefined);
    return {
      action,
      handlers,
      receiver: scene.current.self,
      element: isHtml(tag) ? node : undefined,
      attributes: props,
      ...more,
    };
  };
  const typed = typing.flatMap(([, handlers]) => handlers);
  return [
    ...(setModel || typed.length > 0
      ? [trigger(typing[0]?.[0] ?? 'the value', 'input', typed, { setModel })]
      : []),
    ...all.flatMap(([prop, handlers]) =>
      /^key(down|press)$/i.test(eventOf(prop)) && isField
        ? KEYS.map((key) => trigger(`${key} in ${prop}`, key.toLowerCase(), handlers, { key }))
        : trigger(prop, eventOf(prop), handlers),
    ),
  ];
}

export function elementTriggers(scene: Scene, elements: readonly MarkupElement[]): Trigger[] {
  const counts = new Map<string, number>();
  return elements
    .filter(({ props }) => props.disabled !== true)
    .flatMap((element) => triggersOf(scene, element))
    .map((trigger) => {
      // The rows of a list have the same handlers.
      const { id, label } = trigger.action;
      const count = (counts.get(id) ?? 0) + 1;
      counts.set(id, count);
      const action =
        count === 1
          ? trigger.action
          : { ...trigger.action, id: `${id} ${count}`, label: `${label} (${count})` };
      return { ...trigger, action };
    });
}

/** The elements of Lit's html`<input @input=${handler}>` that have handlers. */
export function litElements(strings: readonly unknown[], values: readonly unknown[]): MarkupElement[] {
  const elements: { tag: string; props: Record<string, unknown> }[] = [];
  for (const [index, value] of values.entries()) {
    const before = String(strings[index]);
    const tag = [...before.matchAll(/<([a-zA-Z][\w-]*)/g)].at(-1)?.[1];
    if (tag) elements.push({ tag, props: {} });
    const prop = /([@.?]?[\w-]+)=["']?$/.exec(before)?.[1];
    const element = elements.at(-1);
    if (element && prop) element.props[prop.replace(/^[.?]/, '')] = value;
  }
  return elements;
}

/** What JSX is compiled to. React and Preact never see these objects, since no child is rendered. */
export const createElement = (type: unknown, props: object | null, ...children: unknown[]): object => ({
  type,
  props:
    children.length === 0
      ? { ...props }
      : { ...props, children: children.length === 1 ? children[0] : children },
});

export const tagOf = (type: unknown): string =>
  typeof type === 'string'
    ? type
    : (stubOf(type)?.name ?? String((type as { name?: unknown } | undefined)?.name || 'Component'));

const MOST_NESTING = 60;

/** The elements of a JSX tree, with those in props and in what render props give. */
export function jsxElements(
  scene: Scene,
  tree: unknown,
  found: MarkupElement[] = [],
  depth = 0,
): MarkupElement[] {
  if (depth > MOST_NESTING || typeof tree !== 'object' || tree === null) return found;
  if (Array.isArray(tree)) {
    for (const child of tree) jsxElements(scene, child, found, depth + 1);
    return found;
  }
  if (!Object.hasOwn(tree, 'props') || !Object.hasOwn(tree, 'type')) return found;
  const { type, props } = tree as { type: unknown; props: Record<string, unknown> };
  const text = [props.children].flat().find((child) => typeof child === 'string');
  const tag = tagOf(type);
  found.push({
    tag,
    props,
    text,
    node: props.ref ? scene.nodeNamed(`${tag} ${found.filter(({ node }) => node).length}`, tag) : undefined,
  });
  for (const [prop, value] of Object.entries(props)) {
    const isRenderProp = /^(children|render\w*)$/.test(prop) && isOwnFunction(value);
    const inner = isRenderProp
      ? orUndefined(() => value(scene.nodeNamed(`${tag}.${prop}`, '').value, 0))
      : value;
    jsxElements(scene, inner, found, depth + 1);
  }
  return found;
}
