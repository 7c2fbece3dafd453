import { orUndefined } from '../../spec/errors.js';
import { type Value, WORDS } from '../../spec/uses/owner-trace.js';
import type { Scene } from './scene.js';
import { stubOf } from './stubs/registry.js';
import { markOfNumber } from './stubs/words.js';

const MOST_DEPTH = 5;
const MOST_LEAVES = 60;
const LONGEST_TEXT = 70;

function entriesOf(object: object): [string, unknown][] {
  if (object instanceof Map || object instanceof FormData || object instanceof URLSearchParams)
    return [...object].map(([key, value]) => [String(key), value]);
  return Object.entries(object instanceof Set ? [...object] : object);
}

/** A request's body is taken apart again, so that each of its keys is a leaf. */
const parsed = (text: string): unknown =>
  /^[[{]/.test(text) ? orUndefined(() => JSON.parse(text)) : undefined;

/** Arguments or a written value as they are now, since the owner may change them later. */
export function describe(scene: Scene, values: readonly unknown[]): Value {
  const leaves: Record<string, string> = {};
  let [count, instance]: [number, number | undefined] = [0, undefined];

  function leafText(value: unknown): string | undefined {
    const stub = stubOf(value);
    instance ??= stub?.instance ?? scene.instanceOf(value);
    if (stub?.effect) stub.effect.isRead = true;
    if (stub) return stub.text;
    if (typeof value === 'string') return parsed(value) ? undefined : JSON.stringify(value);
    if (typeof value === 'number')
      return markOfNumber(value) ? `${value} /* ${markOfNumber(value)} */` : String(value);
    if (typeof value === 'function') return 'function';
    if (typeof value !== 'object' || value === null) return String(value);
    if (scene.instanceOf(value) !== undefined) return 'this';
    if (value instanceof URL) return JSON.stringify(value.href);
    if (value instanceof Error) return value.name;
    // A date would make each play differ from its twin, and the others are large and say nothing.
    const isOpaque = value instanceof Date || value instanceof Promise || value instanceof AbortSignal;
    return isOpaque ? value.constructor.name : undefined;
  }

  function visit(given: unknown, path: string, depth: number): string {
    let text = leafText(given);
    if (text === undefined) {
      const value = (typeof given === 'string' ? parsed(given) : given) as object;
      const isList = Array.isArray(value) || value instanceof Set;
      if (Object.hasOwn(value, '__v_isRef') && depth < MOST_DEPTH)
        return visit(Reflect.get(value, '_value'), path, depth + 1);
      if (depth >= MOST_DEPTH || count >= MOST_LEAVES) return '...';
      const parts = (orUndefined(() => entriesOf(value)) ?? []).slice(0, MOST_LEAVES).map(([key, part]) => {
        const inner = visit(part, `${path}.${key}`, depth + 1);
        return isList ? inner : key === '...' ? `...${inner.replace(/\.{4}$/, '')}` : `${key}: ${inner}`;
      });
      if (parts.length > 0) return isList ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
      text = isList ? '[]' : '{}';
    }
    count++;
    leaves[path] = text;
    return text;
  }

  const text = values.map((value, index) => visit(value, String(index), 0)).join(', ');
  return { text: shortened(text), leaves, instance };
}

/** Keeps the part that has the first word, which is what a reader looks for. */
function shortened(text: string): string {
  if (text.length <= LONGEST_TEXT) return text;
  const word = text.search(WORDS.join('|'));
  const start = word + 12 > LONGEST_TEXT ? word - LONGEST_TEXT / 2 : 0;
  const end = start + LONGEST_TEXT;
  return `${start > 0 ? '...' : ''}${text.slice(start, end)}${end < text.length ? '...' : ''}`;
}
