import { orUndefined } from '../../spec/errors.js';

/** What a wrapper says of a waiting call: by a method, a getter or a Vue ref. Undefined if it does not say. */
export function pendingOf(wrapper: object): boolean | undefined {
  const { pending, isPending } = wrapper as Record<string, unknown>;
  return readFlag(pending ?? isPending, wrapper);
}

export function readFlag(member: unknown, owner: unknown): boolean | undefined {
  if (member === undefined) return undefined;
  if (typeof member !== 'function') {
    const value = (member as { value?: unknown } | null)?.value ?? member;
    return typeof value === 'boolean' ? value : undefined;
  }
  const said: unknown = orUndefined(() => member.call(owner));
  return said === undefined ? undefined : Boolean(said);
}
