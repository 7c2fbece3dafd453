import { orUndefined } from '../../spec/errors.js';
import type { Action } from '../../spec/uses/owner-trace.js';
import type { Scene } from './scene.js';
import { type AnyFunction, isOwnFunction, stubOf } from './stubs/registry.js';
import type { Stub } from './stubs/stub.js';

/** An action that is possible now, with the means to do it. */
export interface Trigger {
  readonly action: Action;
  readonly handlers: readonly AnyFunction[];
  readonly receiver?: unknown;
  /** The element of the page that a DOM event would come from. */
  readonly element?: Stub;
  readonly attributes?: Readonly<Record<string, unknown>>;
  readonly setModel?: (value: unknown) => void;
  /** The key that is pressed. */
  readonly key?: string;
}

const MOST_DEPTH = 2;

const isRef = (value: unknown): value is { value: unknown } =>
  typeof value === 'object' &&
  value !== null &&
  '__v_isRef' in value &&
  !Reflect.get(value, '__v_isReadonly');

const isClass = (value: AnyFunction): boolean => Function.prototype.toString.call(value).startsWith('class');

export function methodTrigger(
  label: string,
  handler: AnyFunction,
  receiver: unknown,
  isInternal?: boolean,
): Trigger {
  const name = label.slice(label.lastIndexOf('.') + 1);
  return { action: { id: label, label, kind: 'method', name, isInternal }, handlers: [handler], receiver };
}

/** What a caller can do with a module's exports, or with what a hook or a factory returns. */
export function memberTriggers(
  scene: Scene,
  label: string,
  value: unknown,
  receiver?: unknown,
  depth = 0,
): Trigger[] {
  if (isRef(value))
    return [methodTrigger(`${label} =`, (next) => Reflect.set(value, 'value', next), undefined)];
  if (stubOf(value)?.forwardsTo) return [methodTrigger(label, value as AnyFunction, receiver)];
  if (isOwnFunction(value) && isClass(value)) return [];
  const own = isOwnFunction(value) ? [methodTrigger(label, value, receiver)] : [];
  const hasMembers = (typeof value === 'object' && value !== null) || isOwnFunction(value);
  // A wrapper's `cancel` and `flush` are not what its owner offers.
  if (!hasMembers || depth >= MOST_DEPTH || (own.length > 0 && scene.limiters.useOf(value) !== undefined))
    return own;
  const members = Object.keys(value)
    .slice(0, 100)
    .flatMap((key) => {
      const member = orNothing(value, key);
      const name = Array.isArray(value)
        ? (scene.names.get(member as object) ?? `${label}[${key}]`)
        : key === 'default'
          ? label
          : key;
      return memberTriggers(
        scene,
        depth === 0 || name !== key ? name : `${label}.${key}`,
        member,
        value,
        depth + 1,
      );
    });
  return [...own, ...members];
}

/** A getter may throw on stubs. */
export const orNothing = (holder: object, key: string): unknown =>
  orUndefined(() => Reflect.get(holder, key));
