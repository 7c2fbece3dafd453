import assert from 'node:assert/strict';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { tryEslint, tryLintStaged } from './install-editor-and-hook.js';
import { run } from './run-command.js';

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

  install('typescript', 'vitest', 'vite', '@types/node@26');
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
  npx(['vitest', 'run', '--reporter=json', '--outputFile=report.json', 'throttle.test.ts']);
  const report = JSON.parse(readFileSync(join(project, 'report.json'), 'utf8')) as {
    numPassedTests: number;
  };
  assert.ok(report.numPassedTests > 10);
  console.log(
    `Installed from ${basename(project)}: the CLI, the library, its types, the reference and vitest work.`,
  );
}

const JEST_FILES = {
  'package.json': '{ "private": true }',
  'throttle.js': `exports.throttle = (fn, wait) => {
    let last = -Infinity;
    return function (...args) {
      if (performance.now() - last < wait) return;
      last = performance.now();
      fn.apply(this, args);
    };
  };`,
  'manual.test.js': /```cjs\n(.*?)```/s.exec(readFileSync('docs/api.md', 'utf8'))?.[1] ?? '',
  'adapter.js': "module.exports = { create: (fn, { wait }) => require('./throttle').throttle(fn, wait) };",
  'timers.test.js': `const { describeThrottle } = require('throttle-spec/jest');
    jest.useFakeTimers({ now: 5 });
    const tick = jest.fn();
    setTimeout(tick, 10);
    describeThrottle(require('./adapter'), { runs: 0 });
    describeThrottle('./flawed-throttle.ts', { runs: 0 });
    describeThrottle('lodash.throttle', { runs: 0 });
    describeThrottle((fn) => fn);
    test('the fake timers are as they were', () => {
      expect([Date.now(), jest.getTimerCount(), tick.mock.calls]).toEqual([5, 1, []]);
    });`,
  'typed.ts': `import { describeThrottle } from 'throttle-spec/jest';
    describeThrottle('./throttle.js', { strict: true });
    // @ts-expect-error There is no such option.
    describeThrottle('./throttle.js', { strictly: true });`,
};

interface JestReport {
  readonly numPassedTests: number;
  readonly numRuntimeErrorTestSuites: number;
  readonly testResults: readonly {
    readonly assertionResults: readonly { readonly status: string; readonly fullName: string }[];
  }[];
}

/** The helper is not exported, so the tests get it through the file beside them. */
function tryJestRepro(project: string): void {
  const mended = JEST_FILES['throttle.js'].replace('exports.throttle', 'const throttle');
  writeFileSync(join(project, 'hidden.js'), mended.replace('< wait', '< wait / 2'));
  run(
    project,
    [
      'npx',
      '--no',
      '--',
      'throttle-spec',
      'check',
      './hidden.js',
      '--repro',
      'repro',
      '--repro-with',
      'jest',
    ],
    1,
  );
  const jest: [string, ...string[]] = ['npx', '--no', '--', 'jest', '--json', 'repro/spacing'];
  assert.equal((JSON.parse(run(project, jest, 1)) as JestReport).numRuntimeErrorTestSuites, 0);
  writeFileSync(join(project, 'hidden.js'), mended);
  run(project, jest);
}

function tryJest(project: string, source: string, major: number): void {
  cpSync('examples/validate/flawed-throttle.ts', join(project, 'flawed-throttle.ts'));
  for (const [name, content] of Object.entries(JEST_FILES)) writeFileSync(join(project, name), content);
  const packages = [source, `jest@${major}`, `jest-environment-jsdom@${major}`, 'typescript@5'];
  run(project, ['npm', 'install', '--save-dev', '--prefer-offline', ...packages]);
  for (const environment of ['node', 'jsdom']) {
    const output = run(project, ['npx', '--no', '--', 'jest', '--json', `--env=${environment}`], 1);
    const { numPassedTests, numRuntimeErrorTestSuites, testResults } = JSON.parse(output) as JestReport;
    const failed = testResults
      .flatMap(({ assertionResults }) => assertionResults)
      .filter(({ status }) => status === 'failed');
    assert.deepEqual(
      [numRuntimeErrorTestSuites, ...failed.map(({ fullName }) => fullName)],
      [0, './flawed-throttle.ts trailing-edge', 'lodash.throttle spacing', 'throttle can be judged'],
    );
    assert.ok(numPassedTests > 50);
  }
  tryJestRepro(project);
  // The first is ts-jest's usual setting, under which TypeScript does not read `exports`.
  for (const module of ['commonjs', 'node16'])
    run(project, [
      'npx',
      '--no',
      '--',
      'tsc',
      '--strict',
      '--skipLibCheck',
      '--noEmit',
      '--module',
      module,
      'typed.ts',
    ]);
  console.log(`Jest ${major} works in the node and jsdom environments, with its types.`);
}

function tryYarn(project: string, tarball: string): void {
  for (const file of ['examples/hook/use-throttled-callback.ts', 'examples/validate/leading-only.ts'])
    cpSync(file, join(project, basename(file)));
  const settings = {
    npmRegistryServer: run('.', ['npm', 'config', 'get', 'registry']).trim(),
    globalFolder: join(project, '.yarn/global'),
    enableTelemetry: false,
  };
  writeFileSync(join(project, '.yarnrc.yml'), JSON.stringify(settings));
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  writeFileSync(join(project, 'yarn.lock'), '');
  const yarn = (...args: string[]): string =>
    run(project, ['node', resolve('node_modules/@yarnpkg/cli-dist/bin/yarn.js'), ...args]);
  yarn('add', '--dev', `throttle-spec@file:${tarball}`, 'react', 'react-dom');
  assert.ok(!existsSync(join(project, 'node_modules')));
  const { helpers } = JSON.parse(yarn('throttle-spec', 'check', '.', '--runs', '0', '--format', 'json')) as {
    helpers: readonly { check?: { ok: boolean } }[];
  };
  assert.deepEqual(
    helpers.map(({ check }) => check?.ok),
    [true, true],
  );
  console.log("Installed by Yarn with Plug'n'Play: a function and a hook are judged.");
}

const scratch = mkdtempSync(join(tmpdir(), 'throttle-spec-install-'));
try {
  run('.', ['npm', 'pack', '--pack-destination', scratch]);
  const tarball = join(scratch, readdirSync(scratch)[0] as string);
  for (const major of [29, 30]) tryJest(join(scratch, `jest-${major}`), tarball, major);
  tryOut(join(scratch, 'tarball'), tarball);
  tryYarn(join(scratch, 'yarn'), tarball);
  for (const version of ['9', 'latest']) tryEslint(join(scratch, `eslint-${version}`), tarball, version);
  tryLintStaged(join(scratch, 'lint-staged'), tarball);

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
