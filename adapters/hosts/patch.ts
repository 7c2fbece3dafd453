export type Undo = () => void;

export function define(owner: object, name: string, descriptor: PropertyDescriptor): Undo {
  const original = Object.getOwnPropertyDescriptor(owner, name);
  Reflect.defineProperty(owner, name, { configurable: true, ...descriptor });
  return () =>
    original ? Reflect.defineProperty(owner, name, original) : Reflect.deleteProperty(owner, name);
}

export function patch(owner: object, values: Record<string, unknown>): Undo[] {
  return Object.entries(values).map(([name, value]) => define(owner, name, { value, writable: true }));
}

export function undoAll(undos: readonly Undo[]): void {
  for (const undo of undos.toReversed()) undo();
}

/** Runs `work` with these globals in place. */
export function withGlobals<T>(values: Record<string, unknown>, work: () => T): T {
  const undos = patch(globalThis, values);
  try {
    return work();
  } finally {
    undoAll(undos);
  }
}
