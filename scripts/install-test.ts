import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';

// Installs the package as users would, into empty projects outside the checkout, and uses every entry point.

const CONSUMER = `import { type CheckResult, check, compare, defineAdapter } from 'throttle-spec';
import { throttle } from 'throttle-spec/reference';

const double = throttle((value: number) => value * 2, 100);
const doubled: number | undefined = double(21);
// @ts-expect-error The wrapper takes what the callback takes.
const misuse = () => double('21');
const adapter = defineAdapter({ create: (callback, options) => throttle(callback, options.wait, options) });
const result: CheckResult = await check(adapter, { strict: true });
const { ok } = await compare(['lodash.throttle', 'throttle-debounce']);
console.log(doubled, result.ok, ok);
`;

const SCENARIOS = "console.log(require('throttle-spec/scenarios.json').scenarios[0].profile)";

function run(cwd: string, [command, ...args]: [string, ...string[]], expectedStatus = 0): string {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  assert.equal(status, expectedStatus, `${command} ${args.join(' ')} exited ${status}\n${stdout}${stderr}`);
  return stdout;
}

function tryOut(project: string, source: string): void {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }');
  cpSync('examples/validate', project, { recursive: true });
  const install = (...names: string[]): string =>
    run(project, ['npm', 'install', '--save-dev', '--prefer-offline', ...names]);
  const npx = (args: string[], status?: number): string =>
    run(project, ['npx', '--no', '--', ...args], status);

  install(source);
  assert.ok(!existsSync(join(project, 'node_modules/vitest')), 'The CLI must not bring vitest along.');
  assert.match(npx(['throttle-spec', 'check', './leading-only.ts']), /PASS/);
  assert.match(npx(['throttle-spec', 'check', './flawed-throttle.ts'], 1), /FAIL +trailing-edge/);
  assert.match(npx(['throttle-spec', 'compare'], 1), /throttle-debounce/);
  assert.equal(run(project, ['node', '--input-type=commonjs', '--eval', SCENARIOS]), 'leading-only\n');
  run(project, ['node', '--test', 'throttle.node.test.mjs']);

  install('typescript', 'vitest@4', '@types/node@20');
  writeFileSync(join(project, 'consumer.ts'), CONSUMER);
  npx([
    'tsc',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    '--types',
    'node',
    '--outDir',
    'out',
    'consumer.ts',
  ]);
  assert.equal(run(project, ['node', 'out/consumer.js']), '42 true false\n');
  const report = JSON.parse(npx(['vitest', 'run', '--reporter=json', 'throttle.test.ts'])) as {
    numPassedTests: number;
  };
  assert.ok(report.numPassedTests > 10);
  console.log(
    `Installed from ${basename(project)}: the CLI, the library, its types, the reference and vitest work.`,
  );
}

const scratch = mkdtempSync(join(tmpdir(), 'throttle-spec-install-'));
try {
  run('.', ['npm', 'pack', '--pack-destination', scratch]);
  tryOut(join(scratch, 'tarball'), join(scratch, readdirSync(scratch)[0] as string));

  // A repository of the working tree, so that changes which are not committed yet are tried too.
  const repository = join(scratch, 'repository');
  cpSync('.', repository, {
    recursive: true,
    filter: (path) => !['node_modules', 'dist', '.git'].includes(basename(path)),
  });
  run(repository, ['git', 'init']);
  run(repository, ['git', 'add', '.']);
  run(repository, [
    'git',
    '-c',
    'user.name=install-test',
    '-c',
    'user.email=',
    'commit',
    '--message',
    'Snapshot',
  ]);
  tryOut(join(scratch, 'git'), `git+${pathToFileURL(repository).href}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
