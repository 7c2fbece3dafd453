import { builtinModules } from 'node:module';
import type { Plugin } from 'esbuild';
import { isInstalled } from '../../../source/files/place.js';
import { FRAMEWORKS } from '../../hosts/frameworks/index.js';
import { PEERS } from '../../hosts/peers.js';

const ALWAYS = new RegExp(`^(node:.*|throttle-spec(/reference)?)$|${PEERS.source}`);
const BUILTINS = new RegExp(`^(${builtinModules.join('|')})$`);
const GENERATED = new Map(
  FRAMEWORKS.flatMap(({ generatedModules = {} }) => Object.entries(generatedModules)),
);
const GENERATED_NAMES = new RegExp(`^(${[...GENERATED.keys()].join('|').replaceAll('$', '\\$')})$`);
const ASKED_AGAIN = Symbol('asked again');

/** Turns imports of Node's modules, of peers and of this package into `require`, which the evaluator answers. */
export const hostModules: Plugin = {
  name: 'host-modules',
  setup(build) {
    build.onResolve({ filter: /./, namespace: 'host' }, ({ path }) => ({ path, external: true }));
    build.onResolve({ filter: ALWAYS }, ({ path }) => ({ path, namespace: 'host', sideEffects: false }));
    build.onResolve({ filter: BUILTINS }, async ({ path, importer, resolveDir, kind, pluginData }) => {
      if (pluginData === ASKED_AGAIN) return undefined;
      if (!isInstalled(importer)) {
        // A tsconfig may give a name such as `constants` to a file of the project.
        const own = await build.resolve(path, { importer, resolveDir, kind, pluginData: ASKED_AGAIN });
        if (own.path && !isInstalled(own.path)) return undefined;
      }
      return { path, namespace: 'host', sideEffects: false };
    });
    build.onResolve({ filter: GENERATED_NAMES }, async ({ path, importer, resolveDir, kind, pluginData }) => {
      if (pluginData === ASKED_AGAIN) return undefined;
      // A project that is not Nuxt's may give the name `#imports` to a file of its own.
      const own = await build.resolve(path, { importer, resolveDir, kind, pluginData: ASKED_AGAIN });
      return own.path && !own.path.includes('.nuxt')
        ? undefined
        : { path, namespace: 'host', sideEffects: false };
    });
    build.onLoad({ filter: /./, namespace: 'host' }, ({ path }) => ({
      contents: GENERATED.get(path) ?? `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};
