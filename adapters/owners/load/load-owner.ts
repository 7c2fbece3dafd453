import { dirname } from 'node:path';
import type { Owner } from '../../../source/owners/owner.js';
import type { HostName } from '../../../spec/contract.js';
import { CannotJudgeError, describeError } from '../../../spec/errors.js';
import type { Framework, PeerLoader } from '../../hosts/frameworks/framework.js';
import { svelte } from '../../hosts/frameworks/svelte.js';
import { peersOf } from '../../load/native.js';
import { findPackage } from '../../load/packages.js';
import type { HelperFacts } from '../../uses/helper-facts.js';
import { OWNER_KINDS } from '../kinds/index.js';
import type { OwnerKindRecord } from '../kinds/kind.js';
import { type CompiledModule, compileModule } from './compile.js';
import { librariesOf } from './libraries.js';
import { type LoadedHelper, loadHelper } from './load-helper.js';

/** An owner with all that its plays need. None of the project's code has run yet. */
export interface LoadedOwner {
  readonly owner: Owner;
  readonly kind: OwnerKindRecord;
  readonly host: HostName;
  readonly framework: Framework | undefined;
  readonly main: CompiledModule;
  /** The project's small hooks, by specifier. */
  readonly hooks: ReadonlyMap<string, CompiledModule>;
  /** By the id of a use. */
  readonly helpers: ReadonlyMap<string, LoadedHelper>;
  readonly peer: PeerLoader;
  readonly library: ReturnType<typeof librariesOf>;
}

const NEEDS_NODE = /\.(unref|refresh)\(\)|\bsetImmediate\(/;

function frameworkFor(owner: Owner, kind: OwnerKindRecord): Framework | undefined {
  const folder = dirname(owner.path);
  const missingOf = ({ packages }: Framework): string | undefined =>
    packages.find((name) => findPackage(name, folder)?.resolveDir !== folder);
  const wanted = kind.frameworks?.(owner) ?? (/\.svelte\.[jt]s$/i.test(owner.path) ? [svelte] : []);
  const found = wanted.find((each) => missingOf(each) === undefined);
  if (wanted[0] && !found) throw new CannotJudgeError(`${missingOf(wanted[0])} is not installed`);
  return found;
}

/** Throws a `CannotJudgeError` whose message says in a few words why the owner cannot be run. */
export async function loadOwner(owner: Owner, facts: ReadonlyMap<string, HelperFacts>): Promise<LoadedOwner> {
  const kind = OWNER_KINDS[owner.kind];
  const framework = frameworkFor(owner, kind);
  const main = await compileModule(owner).catch((error: unknown) => {
    if (error instanceof CannotJudgeError) throw error;
    const problem = (error as { errors?: { text: string }[] }).errors?.[0]?.text ?? describeError(error);
    throw new CannotJudgeError(`its file does not compile: ${problem.split('\n')[0]}`);
  });
  const hooks = new Map<string, CompiledModule>();
  for (const [specifier, { hooks: text }] of Object.entries(owner.imports)) {
    const compiled = text && (await compileModule(text).catch(() => undefined));
    if (compiled) hooks.set(specifier, compiled);
  }
  const helpers = new Map<string, LoadedHelper>();
  for (const { id, form } of owner.marked) {
    const known = facts.get(id);
    if (known) helpers.set(id, await loadHelper(known, form === 'local', framework));
  }
  const host = NEEDS_NODE.test(owner.code) && !framework ? 'node' : 'browser';
  return {
    owner,
    kind,
    host,
    framework,
    main,
    hooks,
    helpers,
    peer: peersOf(owner.path),
    library: librariesOf(owner.path),
  };
}
