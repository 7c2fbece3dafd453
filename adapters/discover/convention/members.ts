import { orUndefined } from '../../../spec/errors.js';
import type { Controls } from '../../adapter.js';
import { readFlag } from '../../play/pending.js';
import type { Members } from './convention.js';

type Holder = Record<string, unknown> | undefined;

export function memberAt(holder: unknown, path: string): unknown {
  if (path === '') return holder;
  if (!path.includes('.')) return (holder as Holder)?.[path];
  return path.split('.').reduce((owner, key) => (owner as Holder)?.[key], holder);
}

const ownerAt = (holder: unknown, path: string): unknown =>
  memberAt(holder, path.slice(0, Math.max(0, path.lastIndexOf('.'))));

export function callMember(
  holder: unknown,
  path: string,
  receiver: unknown,
  args: readonly unknown[],
): unknown {
  return Reflect.apply(
    memberAt(holder, path) as () => unknown,
    path === '' ? receiver : ownerAt(holder, path),
    args,
  );
}

/** `holder` is asked each time, since a hook returns a new one with every render. `after` follows each use. A `key` is passed to `cancel` and `flush`. */
export function controlsOf(
  holder: () => unknown,
  { cancel, flush, pending }: Members,
  after?: () => void,
  key?: string,
): Controls {
  const method = (path: string | undefined): ((...args: unknown[]) => unknown) | undefined =>
    path === undefined
      ? undefined
      : (...args) => {
          const result = callMember(holder(), path, undefined, key === undefined ? args : [key]);
          after?.();
          return result;
        };
  return {
    cancel: method(cancel),
    flush: method(flush),
    pending:
      pending === undefined
        ? undefined
        : () => readFlag(memberAt(holder(), pending), ownerAt(holder(), pending)),
  };
}

const OF_EVERY_OBJECT: readonly unknown[] = [null, Object.prototype, Function.prototype, Array.prototype];
const BUILT_IN = /^(constructor|prototype|length|name|arguments|caller)$/;

/** The names of the members of a function or an object, those of its class too. */
export function memberNames(holder: unknown): string[] {
  const names = new Set<string>();
  if (holder instanceof Promise || Object(holder) !== holder) return [];
  for (let owner = holder; !OF_EVERY_OBJECT.includes(owner); owner = Object.getPrototypeOf(owner))
    for (const name of Object.getOwnPropertyNames(owner))
      if (!BUILT_IN.test(name) && !name.includes('.')) names.add(name);
  return [...names];
}

export const methodNames = (holder: unknown): string[] =>
  memberNames(holder).filter((name) => typeof orUndefined(() => memberAt(holder, name)) === 'function');
