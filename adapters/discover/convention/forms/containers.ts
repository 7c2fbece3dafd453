import { callMember, memberAt } from '../members.js';

// What a hook of Vue, Solid or Svelte returns its value in. Each is known by its shape, as the frameworks know them.

interface Store {
  subscribe(onValue: (value: unknown) => void): unknown;
  set?(value: unknown): void;
}

const isRef = (output: unknown): output is { value: unknown } =>
  (output as { __v_isRef?: boolean } | undefined)?.__v_isRef === true;

export const isStore = (output: unknown): output is Store =>
  typeof (output as Partial<Store> | undefined)?.subscribe === 'function';

/**
 * Reads what a getter or a ref holds, or a property such as `current`. Which it is, is decided here and not at each
 * read, since the value in a property may later be a function.
 */
export function outputReader(made: unknown, path: string): () => unknown {
  const output = memberAt(made, path);
  if (typeof output === 'function') return () => callMember(made, path, undefined, []);
  return isRef(output) ? () => output.value : () => memberAt(made, path);
}

/** Gives a new value to a setter, a ref, a store or a property. */
export function writeInput(made: unknown, path: string, value: unknown): void {
  const input = memberAt(made, path);
  if (typeof input === 'function') callMember(made, path, undefined, [value]);
  else if (isRef(input)) input.value = value;
  else if (isStore(input)) input.set?.(value);
  else if (path !== '') Reflect.set(made as object, path, value);
}

/** Subscribes as Svelte's `$store` does, and returns the function that ends that. */
export function subscribeTo(store: Store, onValue: (value: unknown) => void): () => void {
  const subscription = store.subscribe(onValue) as (() => void) | { unsubscribe(): void } | undefined;
  return () => (typeof subscription === 'function' ? subscription() : subscription?.unsubscribe());
}
