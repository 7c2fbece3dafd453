import { builtinModules } from 'node:module';
import type { Plugin } from 'esbuild';
import { isInstalled } from '../../../source/files/place.js';
import { FRAMEWORKS } from '../../hosts/frameworks/index.js';
import { PEERS } from '../../hosts/peers.js';
import { ESBUILD_ALONE } from './own-files.js';

const ALWAYS = new RegExp(`^(node:.*|throttle-spec(/reference)?)$|${PEERS.source}`);
const GENERATED = new Map(
  FRAMEWORKS.flatMap(({ generatedModules = {} }) => Object.entries(generatedModules)),
);
const MAY_BE_OWN = new RegExp(
  `^(${[...builtinModules, ...GENERATED.keys()].join('|').replaceAll('$', '\\$')})$`,
);
const ASKED_AGAIN = Symbol('asked again');

/** Turns imports of Node's modules, of peers and of this package into `require`, which the evaluator answers. */
export const hostModules: Plugin = {
  name: 'host-modules',
  setup(build) {
    build.onResolve({ filter: /./, namespace: 'host' }, ({ path }) => ({ path, external: true }));
    build.onResolve({ filter: ALWAYS }, ({ path }) => ({ path, namespace: 'host', sideEffects: false }));
    // A tsconfig may give a name such as `constants` to a file of the project, and one that is not Nuxt's `#imports`.
    build.onResolve({ filter: MAY_BE_OWN }, async ({ path, importer, resolveDir, kind, pluginData }) => {
      if (pluginData === ASKED_AGAIN || pluginData === ESBUILD_ALONE) return undefined;
      const isGenerated = GENERATED.has(path);
      const asked = { importer, resolveDir, kind, pluginData: ASKED_AGAIN };
      const own = isGenerated || !isInstalled(importer) ? (await build.resolve(path, asked)).path : '';
      const isOwn = own !== '' && !(isGenerated ? own.includes('.nuxt') : isInstalled(own));
      return isOwn ? undefined : { path, namespace: 'host', sideEffects: false };
    });
    build.onLoad({ filter: /./, namespace: 'host' }, ({ path }) => ({
      contents: GENERATED.get(path) ?? `module.exports = require(${JSON.stringify(path)});`,
    }));
  },
};
