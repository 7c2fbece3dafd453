import { isAbsolute, join } from 'node:path';
import type { ImportKind, Plugin } from 'esbuild';
import { isInstalled } from '../../../source/files/place.js';
import { isRelative } from '../../../source/resolve/aliases.js';
import type { Fields } from '../../../source/resolve/lookup.js';
import { Resolver } from '../../../source/resolve/resolver.js';
import { getOrSet } from '../../../spec/tables.js';

/** Marks a question for esbuild's resolver alone. */
export const ESBUILD_ALONE = Symbol('esbuild alone');
const ALIASED = Symbol('aliased');

/** Has the imports of the project's own files resolved as they are for reading. esbuild is left with packages. */
export function ownFiles({ conditions, mainFields }: Fields): Plugin {
  const resolvers = new Map<string, Resolver>();
  function resolverFor(kind: ImportKind): Resolver {
    const condition = kind.startsWith('require') ? 'require' : 'import';
    const options = { conditions: [...conditions, condition], mainFields, takesBuild: true };
    return getOrSet(resolvers, condition, () => new Resolver(options));
  }
  return {
    name: 'own-files',
    setup(build) {
      build.onResolve({ filter: /^[^/]/ }, async ({ path, importer, resolveDir, kind, pluginData }) => {
        const isAskedAgain = pluginData === ESBUILD_ALONE || pluginData === ALIASED;
        if (isAskedAgain || !resolveDir || isAbsolute(path) || isInstalled(join(resolveDir, '/')))
          return undefined;
        // An import of the hand-over has a folder, and no importer.
        const found = resolverFor(kind).resolve(path, join(resolveDir, 'importer'));
        const [plain, suffix] = [path.replace(/\?.*/, ''), /\?.*/.exec(path)?.[0]];
        if (found.kind === 'missing') return undefined;
        if (found.kind === 'package' && (found.specifier === plain || isRelative(path))) return undefined;
        const asked = { importer, resolveDir, kind };
        const answer =
          found.kind === 'own'
            ? { path: found.path, namespace: 'file' }
            : await build.resolve(found.specifier, { ...asked, pluginData: ALIASED });
        const asIs = await build.resolve(path, { ...asked, pluginData: ESBUILD_ALONE });
        // esbuild applies a tsconfig's compiler options and a package's `type` only to a path that it found itself.
        if (!answer.path || answer.path === asIs.path) return undefined;
        return { path: answer.path, namespace: answer.namespace, suffix };
      });
    },
  };
}
