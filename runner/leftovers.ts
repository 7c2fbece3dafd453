const BUILT_INS = [Object, Function, Array, String, Number, Promise, Date, Error, Map, Set, WeakMap];
const SHARED: readonly object[] = [
  globalThis,
  Math,
  JSON,
  Reflect,
  performance,
  process.env,
  ...BUILT_INS,
  ...BUILT_INS.map(({ prototype }) => prototype as object),
];

/** Node defines some globals as getters that replace themselves when they are first read. */
const LAZY = new Set(
  Reflect.ownKeys(globalThis).filter((key) => Reflect.getOwnPropertyDescriptor(globalThis, key)?.get),
);

function members(): unknown[] {
  return SHARED.flatMap((owner) =>
    Reflect.ownKeys(owner)
      // Node keeps state of its own under symbols.
      .filter((key) => owner !== globalThis || (typeof key === 'string' && !LAZY.has(key)))
      .map((key) => [key, Reflect.getOwnPropertyDescriptor(owner, key)?.value]),
  ).flat();
}

/** The result says whether the globals and built-ins are still as they are now, so that a worker can go on. */
export function watchLeftovers(): () => boolean {
  const before = members();
  return () => {
    const after = members();
    return after.length === before.length && after.every((each, index) => Object.is(each, before[index]));
  };
}
