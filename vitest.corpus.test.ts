import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { node, ROOT } from './cli/testing/run-cli.js';
import { folderWith } from './properties/testing/scratch.js';
import { edited, SOUND } from './properties/testing/specimens.js';

const testFile = (prelude, call) => `import { expect, test, vi } from 'vitest';
import { describeThrottle } from 'throttle-spec/vitest';
${prelude}
const before = [setTimeout, Date, performance.now];
${call}
test('globals', () => expect([setTimeout, Date, performance.now]).toEqual(before));`;

test("describeThrottle in a user's own run", async () => {
  const project = folderWith({
    'package.json': '{"type":"module"}',
    'vitest.config.js': 'export default { test: { server: { deps: { external: [/dist/] } } } };',
    'sound.js': SOUND,
    'stale.js': edited('job = task', 'job ??= task'),
    'captured.js': `const { now } = Date;\n${edited('performance.now', 'now')}`,
    'function.test.js': testFile(
      "import { throttle } from './sound.js'; vi.useFakeTimers();",
      "describeThrottle(throttle, { profile: 'lodash', runs: 100 });",
    ),
    'path.test.js': testFile('vi.useFakeTimers();', "describeThrottle('./captured.js', { runs: 100 });"),
    'adapter.test.js': testFile(
      "import { throttle } from './stale.js';",
      'describeThrottle({ create: (fn, { wait }) => throttle(fn, wait) }, { runs: 100 });',
    ),
    'imported.test.js': testFile(
      "import { throttle } from './stale.js';",
      'describeThrottle(throttle, { runs: 0 });',
    ),
    'captured.test.js': testFile("import { throttle } from './captured.js';", 'describeThrottle(throttle);'),
  });
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(ROOT, join(project, 'node_modules/throttle-spec'), 'junction');
  symlinkSync(join(ROOT, 'node_modules/vitest'), join(project, 'node_modules/vitest'), 'junction');
  await node(
    [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json', '--outputFile=report.json'],
    project,
  );
  const files = Object.fromEntries(
    JSON.parse(readFileSync(join(project, 'report.json'), 'utf8')).testResults.map(
      ({ name, assertionResults }) => [/(\w+)\.test\.js$/.exec(name)[1], assertionResults],
    ),
  );
  const titles = (file, status) =>
    files[file].filter((each) => each.status === status).map(({ title }) => title);

  expect(['function', 'path', 'adapter', 'captured'].map((file) => titles(file, 'failed'))).toEqual([
    [],
    [],
    ['trailing-edge'],
    ['can be judged'],
  ]);
  expect(titles('function', 'passed')).toEqual(
    expect.arrayContaining(['spacing', 'scenario: flush runs the pending call now']),
  );
  for (const file of Object.keys(files)) expect(titles(file, 'passed')).toContain('globals');
  const failure = (file) => files[file].find(({ status }) => status === 'failed').failureMessages[0];
  expect(failure('adapter')).toMatch(
    /delivered\s+the\s+older\s+call\s+#2[\s\S]*calls +#1 +#2 +#3[\s\S]*wait=100 call@0 call@10 call@20/,
  );
  expect(failure('imported')).toContain('npx throttle-spec run ./stale.js#throttle "wait=100');
  expect(failure('captured')).toContain('Pass the path of its file');
});
