import type { Adapter, AdapterOptions, Callback } from '../adapter.js';
import type { Helper } from '../helper.js';
import { adapterOf, type Convention } from './convention.js';

// These return an expression over `target`, `callback`, `fallback` and `key` that makes a wrapper, so that a
// standalone test calls the target exactly as the search did.

const callback: Callback = () => undefined;
const fallback: Callback = () => undefined;

export function literal(value: unknown): string {
  if (typeof value === 'function') return value === fallback ? 'fallback' : 'callback';
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'undefined';
  const entries = Object.entries(value).map(([name, entry]) => `${name}: ${literal(entry)}`);
  return entries.length > 0 ? `{ ${entries.join(', ')} }` : '{}';
}

/** Runs an adapter on a stand-in that notes the arguments of each call. */
function spyOn(
  adapterFor: (helper: Helper) => Adapter,
  options: AdapterOptions,
  alsoCall = false,
): string[][] {
  const calls: string[][] = [];
  const spy: Helper = (...args) => {
    calls.push(args.map(literal));
    return spy;
  };
  const wrapper = adapterFor(spy).create(callback, { ...options, fallback });
  if (alsoCall) (wrapper as Helper)();
  return calls;
}

export function sourceOfCalls(adapterFor: (helper: Helper) => Adapter, options: AdapterOptions): string {
  return `target${spyOn(adapterFor, options)
    .map((args) => `(${args.join(', ')})`)
    .join('')}`;
}

export function sourceOfConvention(convention: Convention, options: AdapterOptions): string {
  const adapterFor = (helper: Helper): Adapter => adapterOf({ ...convention, isPerReceiver: false }, helper);
  const { perCall } = convention.shape;
  if (perCall) {
    const [args = []] = spyOn(adapterFor, options, true);
    args[perCall.indexOf('key')] = 'key';
    args[perCall.indexOf('fn')] = '() => callback(...args)';
    return `(...args) => target(${args.join(', ')})`;
  }
  const source = sourceOfCalls(adapterFor, options);
  if (convention.members) {
    const roles = Object.entries(convention.members).flatMap(([role, key]) =>
      key ? `${role}: holder[${literal(key)}].bind(holder)` : [],
    );
    return `((holder) => ({ ${roles.join(', ')} }))(${source})`;
  }
  return convention.isPerReceiver
    ? `((wrapper) => Object.assign(wrapper.bind({}), wrapper))(${source})`
    : source;
}

export function sourceOfAdapter(options: AdapterOptions): string {
  return `target.create(callback, { ...${literal(options)}, fallback, key })`;
}
