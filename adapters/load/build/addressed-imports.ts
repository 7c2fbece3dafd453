import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';

/** Gives the bundle of one helper, and the name under which that exposes it. */
export type HelperBundler = (
  location: string,
  address: string,
  resolveDir: string,
) => Promise<{ readonly code: string; readonly name?: string }>;

const NAMESPACE = 'addressed';

/** The bundle is the body of an async function, and may rely on sloppy mode, so it is compiled from text. */
const moduleOf = (code: string, name: string): string => `let exposed;
const AsyncFunction = (async () => {}).constructor;
await new AsyncFunction('__expose', 'require', ${JSON.stringify(code)})((members) => { exposed = members; }, require);
export default exposed[${JSON.stringify(name)}] ?? exposed.default?.[${JSON.stringify(name)}];`;

/** Lets an adapter write `import debounce from './page.html#debounce'`, for a helper that nothing exports. */
export function addressedImports(bundleHelper: HelperBundler): Plugin {
  return {
    name: 'addressed-imports',
    setup(build) {
      build.onResolve({ filter: /^[^#]+#[\w$.~]+$/ }, ({ path, resolveDir }) =>
        // The name of a file may hold a `#` too.
        existsSync(resolve(resolveDir, path))
          ? undefined
          : { path, namespace: NAMESPACE, pluginData: resolveDir },
      );
      build.onLoad({ filter: /./, namespace: NAMESPACE }, async ({ path, pluginData }) => {
        const [location = '', address = ''] = path.split('#');
        const { code, name = address } = await bundleHelper(location, address, pluginData);
        return { contents: moduleOf(code, name) };
      });
    },
  };
}
