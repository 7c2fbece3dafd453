import { METHOD } from '../../../source/signature/function-text.js';
import type { Access } from '../../../source/slice/access.js';
import { VUE_HOOKS } from '../../../source/slice/lift.js';
import { HELD } from '../../../source/slice/write.js';

// The last lines of a bundle, which give the helper to `__expose`. They are text, since a standalone test runs them too.

const quoted = (value: unknown): string => JSON.stringify(value);
const at = (base: string, path: readonly string[]): string =>
  base + path.map((key) => `?.[${quoted(key)}]`).join('');

/** A proxy keeps the name, length and members, and `new` still works. */
const STAND_IN = `const standIn = (method, apply, length = method.length) => new Proxy(method, {
  apply: (_, __, args) => apply(args),
  get: (_, key) => key === Symbol.for(${quoted(METHOD.description)}) ? method : key === 'toString' ? () => method.toString() : key === 'length' ? length : method[key],
});`;

const BOUND = `${STAND_IN}
const bound = (holder, key) => {
  const method = holder?.[key];
  const usesThis = typeof method === 'function' && /^(?!class\\b)[^]*\\bthis\\b/.test(Function.prototype.toString.call(method));
  return usesThis ? standIn(method, (args) => method.apply(holder, args)) : method;
};`;

/** What Vue makes of a component's options, as far as a method can tell. */
const COMPONENT = `const component = ({ props, methods, data, computed, ...hooks }) => {
  const self = {};
  for (const [key, { default: given }] of Object.entries(props ?? {})) self[key] = given;
  for (const [key, method] of Object.entries(methods)) self[key] = method.bind(self);
  for (const [key, get] of Object.entries(computed ?? {})) Object.defineProperty(self, key, { get: get.get ?? get });
  Object.assign(self, typeof data === 'function' ? data.call(self) : data);
  for (const key of ${quoted(VUE_HOOKS)}) hooks[key]?.call(self);
  return (key) => standIn(methods[key], (args) => self[key](...args));
};`;

/** What the file added to the prototype is taken off it again, and lent to each callback. */
const FROM_PROTOTYPE = `${STAND_IN}
const added = {};
for (const key of Object.getOwnPropertyNames(Function.prototype)) {
  if (${quoted(Object.getOwnPropertyNames(Function.prototype))}.includes(key)) continue;
  added[key] = { value: Function.prototype[key], configurable: true };
  Reflect.deleteProperty(Function.prototype, key);
}
const lend = (fn) => (typeof fn === 'function' ? Object.defineProperties(fn, added) : fn);
const fromPrototype = (method) => standIn(method, ([fn, ...rest]) => method.apply(lend(fn), rest), method.length + 1);`;

const importing = (specifier: string): string => `import * as module from ${quoted(specifier)};`;
const exposing = (name: string, value: string): string => `__expose({ [${quoted(name)}]: ${value} });`;
const boundAt = (base: string, path: readonly string[]): string =>
  `bound(${at(base, path.slice(0, -1))}, ${quoted(path.at(-1))})`;

/** Naming the export lets esbuild leave out the others. */
export function handOverExport(specifier: string, path: readonly string[] | undefined): string {
  const [name, ...members] = path ?? [];
  if (name === undefined) return `${importing(specifier)} __expose(module);`;
  const named = `module[${quoted(name)}]`;
  if (members.length === 0)
    return `${importing(specifier)} __expose({ default: module.default, [${quoted(name)}]: ${named} });`;
  const value = boundAt(`(${named} ?? ${at('module.default', [name])})`, members);
  return `${importing(specifier)} ${BOUND} ${exposing([name, ...members].join('.'), value)}`;
}

export function handOverLifted(
  specifier: string,
  name: string,
  { path, kind }: Access,
  usesThis: boolean,
): string {
  const holder = kind === 'instance' ? 'new held()' : 'held';
  const ways = {
    prototype: [FROM_PROTOTYPE, `fromPrototype(${at('held', path)})`],
    component: [STAND_IN + COMPONENT, `component(held)(${quoted(path[0])})`],
    member: usesThis && path.length > 0 ? [BOUND, boundAt(holder, path)] : ['', at(holder, path)],
  };
  const [tools, value = ''] = ways[kind === 'instance' ? 'member' : kind];
  // To use the module keeps it, even where its package says that it has no side effects.
  return `${importing(specifier)}
let held = module;
for (let give; (give = ${HELD}); held = give()) ${HELD} = undefined;
${tools} ${exposing(name, value)}`;
}
