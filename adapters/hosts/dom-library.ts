import childProcess from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { compileFunction } from 'node:vm';

type DomLibrary = typeof import('happy-dom');

/** Kept from the start, since runner/guard.ts would take this program for the target's. */
const { execFileSync } = childProcess;

const PRINT_BUNDLE = `require(process.argv[1]).build({
  entryPoints: [process.argv[2]], bundle: true, platform: 'node', format: 'cjs', keepNames: true, write: false,
}).then(({ outputFiles }) => process.stdout.write(outputFiles[0].text))`;

/** In a process of its own, since the message port of `buildSync` would pass for the target's wait on real time. */
function bundled(require: NodeJS.Require): DomLibrary {
  const manifest = require.resolve('pnpapi');
  const script = execFileSync(
    process.execPath,
    ['--require', manifest, '--eval', PRINT_BUNDLE, require.resolve('esbuild'), require.resolve('happy-dom')],
    { cwd: dirname(manifest), encoding: 'utf8', maxBuffer: Infinity },
  );
  const module = { exports: {} };
  compileFunction(script, ['module', 'require'])(module, require);
  return module.exports as DomLibrary;
}

/** Loads it within this turn, as the file at `path` would. */
export function loadDomLibrary(path: string): DomLibrary {
  const require = createRequire(path);
  try {
    return require('happy-dom') as DomLibrary;
  } catch (error) {
    // Under Yarn Plug'n'Play, `require` cannot follow the imports of an ES module.
    if (process.versions.pnp) return bundled(require);
    throw error;
  }
}
