// `getOrSet` is not for code that runs for each schedule: there a lookup that is written out is a twentieth faster.

interface Table<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value of a key in a `Map` or `WeakMap`, which `make` gives the first time. */
export function getOrSet<Key, Value>(table: Table<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  if (!table.has(key)) table.set(key, make());
  return table.get(key) as Value;
}

/** `compute`, run once for each object. Its further arguments are those of the first call. */
export function remembered<Key extends object, Rest extends unknown[], Value>(
  compute: (key: Key, ...rest: Rest) => Value,
): (key: Key, ...rest: Rest) => Value {
  const known = new WeakMap<Key, Value>();
  return (key, ...rest) => known.get(key) ?? getOrSet(known, key, () => compute(key, ...rest));
}

/** In the order in which each key first comes. Each group has at least one item. */
export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): [Item, ...Item[]][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) getOrSet(groups, keyOf(item), () => []).push(item);
  return [...groups.values()] as [Item, ...Item[]][];
}
