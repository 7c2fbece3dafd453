import type { BuildContext, BuildOptions, ImportKind, PluginBuild } from 'esbuild';
import { esbuild } from './esbuild.js';

/** The absolute path of an import; `host` for one that is not bundled; undefined if there is none. */
export type Resolver = (
  specifier: string,
  resolveDir: string,
  kind: ImportKind,
) => Promise<string | undefined>;

/** Lends esbuild's resolver to `work`. It is started only if it is asked. */
export async function withResolver<T>(
  options: BuildOptions,
  work: (resolve: Resolver) => Promise<T>,
): Promise<T> {
  let context: Promise<BuildContext> | undefined;
  let build: PluginBuild | undefined;
  const lender = {
    name: 'lender',
    setup(given: PluginBuild): void {
      build = given;
    },
  };
  try {
    return await work(async (specifier, resolveDir, kind) => {
      context ??= esbuild().context({ ...options, plugins: [...(options.plugins ?? []), lender] });
      await context;
      const found = await build?.resolve(specifier, { resolveDir, kind });
      return found?.path && found.namespace !== 'file' ? 'host' : found?.path || undefined;
    });
  } finally {
    await context?.then(
      (started) => started.dispose(),
      () => undefined,
    );
  }
}
