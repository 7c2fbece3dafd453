import { dirname } from 'node:path';
import { compileFunction } from 'node:vm';
import { CannotJudgeError } from '../../../spec/errors.js';
import { getOrSet } from '../../../spec/tables.js';
import { toolRequire } from '../dom.js';
import { runOwnProgram } from '../own-programs.js';
import type { Framework, PeerLoader } from './framework.js';

const PRINT_BUNDLE = `require(process.argv[1]).build({
  stdin: { contents: process.argv[2], resolveDir: process.cwd() }, bundle: true, platform: 'browser',
  conditions: ['production'], format: 'cjs', write: false, logLevel: 'error',
}).then(({ outputFiles }) => process.stdout.write(outputFiles[0].text), () => process.exit(1))`;

/** Inside `try`, esbuild lets a module be missing, as `svelte/reactivity` is in Svelte 4. It then calls our `require`, which gives undefined. */
const entryFor = (specifiers: readonly string[]): string =>
  specifiers
    .map((each) => JSON.stringify(each))
    .map(
      (each) =>
        `exports[${each}] = () => { try { return require(${each}); } catch (error) { throw error; } };`,
    )
    .join('\n');

function bundled({ name, browserModules = [] }: Framework, mainFile: string): PeerLoader {
  const tools = toolRequire();
  const pnp = process.versions.pnp ? ['--require', tools.resolve('pnpapi')] : [];
  let script: string;
  try {
    // In a process of its own, since the message port of `buildSync` would pass for the target's wait on real time.
    script = runOwnProgram(
      process.execPath,
      [...pnp, '--eval', PRINT_BUNDLE, tools.resolve('esbuild'), entryFor(browserModules)],
      { cwd: dirname(mainFile), encoding: 'utf8', maxBuffer: Infinity, stdio: 'pipe' },
    );
  } catch (error) {
    const { stderr, message } = error as Error & { stderr?: string };
    throw new CannotJudgeError(
      `Cannot load the browser build of ${name}. Install it again.\n${(stderr || message).trim()}`,
    );
  }
  const loaders: Record<string, () => unknown> = {};
  const module = { exports: loaders };
  compileFunction(script, ['module', 'exports', 'require'])(module, loaders, () => undefined);
  return (specifier) => loaders[specifier]?.();
}

const builds = new Map<string, PeerLoader>();

/** The framework's `browserModules`, bundled once for each installed copy. `mainFile` is any file of that copy. */
export const browserBuild = (framework: Framework, mainFile: string): PeerLoader =>
  getOrSet(builds, mainFile, () => bundled(framework, mainFile));
