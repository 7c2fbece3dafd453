type Modules = Readonly<Record<string, { readonly exports?: unknown } | undefined>>;

/** The keys that lead from a holder to the value, if there are that many. A class holds its static methods. */
function keysTo(holder: unknown, value: unknown, depth: number): string[] | undefined {
  if (depth === 0) return holder === value ? [] : undefined;
  if (Object(holder) !== holder || ArrayBuffer.isView(holder)) return undefined;
  for (const [key, member] of Object.entries(Object.getOwnPropertyDescriptors(holder))) {
    try {
      const keys = keysTo(
        member.enumerable ? Reflect.get(holder as object, key) : member.value,
        value,
        depth - 1,
      );
      if (keys) return [key, ...keys];
    } catch {
      // A getter of a module that is still loading.
    }
  }
  return undefined;
}

/** The target, as `path#name`, that a loaded module exports this very value as. */
function findExport(value: unknown, modules: Modules): string | undefined {
  // A spy stands where the export stood, but the file knows nothing of it.
  if ((value as { _isMockFunction?: boolean } | undefined)?._isMockFunction) return undefined;
  // A module is listed before those that it imports, so the last is the nearest to the definition.
  const paths = Object.keys(modules).reverse();
  // An export comes first. Then a member of one, as in `utils.debounce`, among the project's own modules.
  for (const depths of [
    [0, 1],
    [2, 3],
  ]) {
    for (const path of depths[0] === 0
      ? paths
      : paths.filter((each) => !/[\\/]node_modules[\\/]/.test(each))) {
      const keys = depths.map((depth) => keysTo(modules[path]?.exports, value, depth)).find(Boolean);
      if (keys) return `${path}#${keys.join('.') || 'default'}`;
    }
  }
  return undefined;
}

export = { findExport };
