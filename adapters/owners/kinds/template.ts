import type { TemplateElement } from '../../../source/owners/owner.js';
import { orUndefined } from '../../../spec/errors.js';
import { getOrSet } from '../../../spec/tables.js';
import type { MarkupElement } from '../markup.js';
import type { Scene } from '../scene.js';
import { type AnyFunction, isOwnFunction } from '../stubs/registry.js';
import { orNothing } from '../triggers.js';
import { describe } from '../values.js';
import type { Bare } from './watchers.js';

// The handlers and models that a template of Angular or Vue 2 names, evaluated on a bare instance.

const expressions = new Map<string, AnyFunction | undefined>();

/** Evaluates a template's code on the instance. Any other name, such as that of a loop's item, is a stub. */
function evaluate(scene: Scene, instance: Bare, code: string, event?: unknown): unknown {
  const compile = (body: string): AnyFunction | undefined =>
    orUndefined(() => new Function('$scope', `with ($scope) { ${body}\n}`) as AnyFunction);
  const run = getOrSet(expressions, code, () => compile(`return (${code}\n)`) ?? compile(code));
  const scope = new Proxy(instance, {
    has: (_, name) =>
      typeof name === 'string' && (name in instance || !(name in globalThis) || name === 'event'),
    get(_, name) {
      if (typeof name !== 'string' || name === '$event') return name === '$event' ? event : undefined;
      const member = name in instance ? instance[name] : (instance[name] ?? scene.nodeNamed(name).value);
      return isOwnFunction(member) && scene.limiters.useOf(member) === undefined
        ? boundTo(instance, member)
        : member;
    },
    set: (_, name, value) => Reflect.set(instance, name, value),
  });
  return run?.call(instance, scope);
}

/** Inside `with`, a method would get the scope as `this`. */
const boundTo = (instance: object, method: AnyFunction): AnyFunction =>
  new Proxy(method, { apply: (_, __, args) => Reflect.apply(method, instance, args) });

export function templateElement(
  scene: Scene,
  instance: Bare,
  { tag, attributes, handlers, model }: TemplateElement,
): MarkupElement {
  const functions = Object.entries(handlers).map(([event, code]) => {
    const isReference = /^[\w$.]+$|^\s*(async\s*)?(\([^()]*\)|[\w$]+)\s*=>/.test(code.trim());
    const named = /^[\w$]+$/.test(code.trim()) ? orNothing(instance, code.trim()) : undefined;
    const handler = isReference ? (named ?? orUndefined(() => evaluate(scene, instance, code))) : undefined;
    return [`@${event}`, handler ?? withSource(code, (given) => evaluate(scene, instance, code, given))];
  });
  const setModel = (value: unknown): void => {
    evaluate(scene, instance, `${model} = $event`, value);
    scene.recorder.add({ kind: 'write', sink: `this.${model}`, value: describe(scene, [value]) });
  };
  return {
    tag,
    props: { ...attributes, ...Object.fromEntries(functions) },
    setModel: model === undefined ? undefined : setModel,
  };
}

/** Actions are told apart by the text of their handlers. */
const withSource = (code: string, handler: AnyFunction): AnyFunction =>
  Object.assign(handler, { toString: () => code });
