import { CannotJudgeError, orRefusal } from '../../spec/errors.js';
import { findPackage } from '../load/packages.js';
import { resolveTarget } from '../load/resolve-target.js';
import type { Target } from '../target.js';
import { libraryFor } from './index.js';

/** The throttles and debounces of packages that a user's helper imports, each as a target named for its package. */
export async function wrappedTargets({ packageImports = [] }: Target): Promise<Target[]> {
  const targets: Target[] = [];
  for (const { specifier, folder, text } of packageImports) {
    const installed = findPackage(specifier, folder);
    if (!installed) continue;
    const known = Object.keys(libraryFor(installed)?.functions ?? {});
    const named = new Set(text.match(/(?<=[{,.]\s*)\w*(?:throttl|debounc)\w*/gi));
    const addresses = /throttl|debounc/i.test(specifier) ? [''] : [];
    for (const name of named)
      if (known.includes(name) || (known.length === 0 && addresses[0] === '')) addresses.push(`#${name}`);
    for (const address of addresses) {
      const request = { name: installed.name, text: specifier + address, folder };
      const target = await orRefusal(resolveTarget(request, undefined));
      if (!(target instanceof CannotJudgeError)) targets.push(target);
    }
  }
  return targets;
}
