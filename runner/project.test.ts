import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { CLI, node } from '../cli/testing/run-cli.js';
import { folderWith } from '../properties/testing/scratch.js';
import { formatReport } from '../reports/formats/index.js';

// Without options or methods, so that each search is short.
const debounce = (name, body = 'clearTimeout(timer);') => `export function ${name}(fn, wait) {
  let timer;
  return function (...args) { ${body} timer = setTimeout(() => fn.apply(this, args), wait); };
}
`;

const cwd = folderWith({
  'src/app.js': `\n\n${debounce('debounce')}`,
  'src/start.js':
    "import { writeFileSync } from 'node:fs';\nimport { debounce } from './app.js';\nwriteFileSync('ran', '');",
  'src/hangs.js': debounce('debounce', 'for (;;);'),
  'src/two <b>.js': debounce('debounceWell') + debounce('debounceBadly', ''),
  'src/app.test.js': debounce('debounce', ''),
  'one/debounce.js': debounce('debounce'),
  'both.js': `${debounce('debounceToo')}${debounce('debounce').replace('export', 'export default')}`,
  'empty/index.js':
    "import { writeFileSync } from 'node:fs';\nexport default () => writeFileSync('ran', '');",
});
const check = (...args) => node([CLI, 'check', ...args, '--runs', '0'], cwd);

const first = await check('src', '--timeout', '6', '--out', 'report.json', '--repro', 'repro');
const report = JSON.parse(readFileSync(join(cwd, 'report.json'), 'utf8'));

test('a folder is searched, a hang stops nobody else, and the application does not run', () => {
  expect(first.code).toBe(1);
  expect(
    report.helpers.map(({ name, place, check }) => [`${place.file}:${place.line}`, name, check?.ok]),
  ).toEqual([
    ['src/app.js:3', 'debounce', true],
    ['src/hangs.js:1', 'debounce', undefined],
    ['src/two <b>.js:1', 'debounceWell', true],
    ['src/two <b>.js:5', 'debounceBadly', false],
  ]);
  expect(report.helpers[1].reason).toContain('did not return within');
  expect(existsSync(join(cwd, 'ran'))).toBe(false);
  expect(readdirSync(join(cwd, 'repro'))).toContain('src-two-b-js-debounceBadly');
});

test('every format has each helper, the failure and the reason', () => {
  const text = formatReport(report);
  expect(text).toMatch(
    /^PASS +src\/app\.js:3 +debounce\b.*\nNONE +src\/hangs\.js:1 .*\nPASS .*\nFAIL +src\/two <b>\.js:5 /m,
  );
  expect(text).not.toMatch(/^src\/app\.js/m);
  const failure = report.helpers[3].check.results.find(({ status }) => status === 'fail').rule;
  for (const format of ['text', 'markdown', 'junit', 'html', 'sarif']) {
    expect(formatReport(report, format)).toContain('src/hangs.js:1');
    expect(formatReport(report, format)).toContain(failure);
  }
  for (const format of ['junit', 'html']) expect(formatReport(report, format)).not.toContain('<b>');
  expect(new XMLParser().parse(formatReport(report, 'junit')).testsuites.testsuite).toHaveLength(4);
});

test('the list leaves out the adapter that a reason offers', () => {
  const reason = 'Cannot tell how.\nState it.\n\nOr save this:\n\ndefineAdapter({});';
  const text = formatReport({ ...report, helpers: [{ ...report.helpers[1], reason }] });
  expect(text).toContain('Cannot tell how. State it. Check it alone');
  expect(text).not.toContain('defineAdapter');
});

test('a file with several helpers checks each, against the baseline of its folder', async () => {
  const { code, stdout } = await check('./src/two <b>.js', '--baseline', 'report.json', '--format', 'json');
  expect([code, JSON.parse(stdout).helpers.map(({ name }) => name)]).toEqual([
    0,
    ['debounceWell', 'debounceBadly'],
  ]);
});

test('a file with a default export keeps the report of one target, which names what it left out', async () => {
  const { target } = JSON.parse((await check('./both.js', '--format', 'json')).stdout);
  expect(target.notes).toContainEqual(
    expect.stringContaining('Not checked: `#debounceToo` in the same file'),
  );
});

test('a named target without a verdict exits 2, and so does a folder without a helper', async () => {
  const [named, empty] = await Promise.all([check('./src/app.js', './missing.js'), check('./empty')]);
  expect(named).toMatchObject({
    code: 2,
    stdout: expect.stringMatching(/Helpers: 1 passed and 1\s+could not be judged/),
  });
  expect(empty).toMatchObject({ code: 2, stderr: expect.stringContaining('Found no throttle or debounce') });
  expect(existsSync(join(cwd, 'ran'))).toBe(false);
});

test('--out never overwrites a helper that was found', async () => {
  expect((await check('one', '--out', 'one/debounce.js')).stderr).toContain('which is an input');
  expect(readFileSync(join(cwd, 'one/debounce.js'), 'utf8')).toBe(debounce('debounce'));
});
