type Modules = Readonly<Record<string, { readonly exports?: unknown } | undefined>>;

function exportName(exports: unknown, value: unknown): string | undefined {
  if (exports === value) return 'default';
  if (Object(exports) !== exports) return undefined;
  return Object.keys(exports as object).find((name) => {
    try {
      return Reflect.get(exports as object, name) === value;
    } catch {
      // A getter of a module that is still loading.
      return false;
    }
  });
}

/** The target, as `path#name`, that a loaded module exports this very value as. */
function findExport(value: unknown, modules: Modules): string | undefined {
  // A spy stands where the export stood, but the file knows nothing of it.
  if ((value as { _isMockFunction?: boolean } | undefined)?._isMockFunction) return undefined;
  // A module is listed before those that it imports, so the last is the nearest to the definition.
  for (const path of Object.keys(modules).reverse()) {
    const name = exportName(modules[path]?.exports, value);
    if (name !== undefined) return `${path}#${name}`;
  }
  return undefined;
}

export = { findExport };
