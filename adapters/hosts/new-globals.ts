let known = new Set<string>();

/** An undeclared `timer = ...` in sloppy code is module state too, and must not outlive the module. */
export function forgetNewGlobals(): void {
  const names = Object.keys(globalThis);
  if (names.length === known.size) return;
  for (const name of names) if (!known.has(name)) Reflect.deleteProperty(globalThis, name);
}

export function watchGlobals(): () => void {
  known = new Set(Object.keys(globalThis));
  return forgetNewGlobals;
}
