import { getOrSet } from '../../../spec/tables.js';
import { clock } from '../../hosts/clock.js';
import type { Framework } from '../../hosts/frameworks/framework.js';
import { findPackage } from '../../load/packages.js';
import { resolveTarget } from '../../load/resolve-target.js';
import type { Target } from '../../target.js';
import { type HelperFacts, recordOf } from '../../uses/helper-facts.js';
import { standInFunction } from '../../uses/stand-in.js';
import type { AnyFunction } from '../stubs/registry.js';

export interface LoadedHelper {
  readonly facts: HelperFacts;
  /** The helper itself, from a fresh module unless that is large. Call it inside `inVirtualTime`. */
  load(): AnyFunction;
}

/** Most owners of a project use the same library, so each is bundled once for the worker. */
const packages = new Map<string, Promise<() => AnyFunction>>();

function loaderOf(target: Target): () => AnyFunction {
  // By the host's `setTimeout`, which the module may have captured.
  const kept = new Map<unknown, AnyFunction>();
  const load = (): AnyFunction => clock.inBackground(target.load) as AnyFunction;
  return () => (target.version === undefined ? load() : getOrSet(kept, globalThis.setTimeout, load));
}

/** A helper that `isLocal` stands in the owner's own file, and so needs no loading. */
export async function loadHelper(
  facts: HelperFacts,
  isLocal: boolean,
  framework: Framework | undefined,
): Promise<LoadedHelper> {
  const { request, standIn, convention } = facts;
  const recorded = standIn && recordOf(standIn);
  if (recorded) return { facts, load: () => standInFunction(recorded, convention) };
  const resolve = async (): Promise<() => AnyFunction> =>
    loaderOf(await resolveTarget(request ?? '', undefined));
  if (typeof request !== 'object') return { facts, load: isLocal ? () => () => undefined : await resolve() };
  const { version } = findPackage(request.text.replace(/#.*/, ''), request.folder) ?? {};
  return {
    facts,
    load: await getOrSet(
      packages,
      `${request.folder} ${request.text} ${version} ${framework?.standIns && framework.name}`,
      resolve,
    ),
  };
}
