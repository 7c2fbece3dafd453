import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { CLI, node } from '../cli/testing/run-cli.js';
import { folderWith } from '../properties/testing/scratch.js';
import { formatReport } from '../reports/formats/index.js';

const IMPORT = "import { debounce } from 'lodash';\n";
const REMADE = "export function on(f) { debounce(f, 100)('<b>'); }\n";

const cwd = folderWith({
  'app/<i>.js': `${IMPORT}export function on() { debounce(alert('<script>'), 100)(); }\n`,
  'app/list.js': IMPORT + REMADE,
  'app/odd.js': 'export const later = (all) => $.debounce(...all);',
  'sound/search.js': `${IMPORT}export const search = debounce(alert, 200);`,
  // With `immediate`, a lone call runs twice.
  'own/debounce.js':
    'export function debounce(fn, wait, immediate) { let t; return (...a) => { if (immediate && !t) fn(...a); clearTimeout(t); t = setTimeout(() => { t = 0; fn(...a); }, wait); }; }',
  'own/use.js':
    "import { debounce } from './debounce.js';\naddEventListener('input', debounce(alert, 200));\n",
  // Its names say nothing, and it copies its object, so only a use shows where the wait goes.
  'hinted/debounce.js':
    'export function debounce(...a) { const o = Object.values({ ...a[0] }); const at = Object.keys(a[0]); const [f, w] = ["job", "lag"].map((k) => o[at.indexOf(k)]); let t; return (...b) => { clearTimeout(t); t = setTimeout(() => f(...b), w); }; }',
  'hinted/use.js':
    "import { debounce } from './debounce.js';\nexport const a = debounce({ job: () => {}, lag: 200 });\n",
});
const check = (...args) => node([CLI, 'check', ...args, '--runs', '0'], cwd);
const reportOf = async (...args) => {
  const { code, stdout } = await check(...args, '--format', 'json');
  return { code, ...JSON.parse(stdout) };
};

const first = await check('./app', '--out', 'app.json');
const report = JSON.parse(readFileSync(join(cwd, 'app.json'), 'utf8'));

test('findings on uses fail the check, and a use that cannot be followed is only counted', () => {
  expect(first.code).toBe(1);
  expect(
    report.uses.map(({ rule, status, place }) => `${rule} ${status} ${place.file}:${place.line}`),
  ).toEqual(['miswired fail app/<i>.js:2', 'remade fail app/list.js:2']);
  expect(report.useSites.map(({ reason }) => reason)).toEqual([
    undefined,
    undefined,
    'Where it comes from cannot be seen.',
  ]);
});

test("they are in every format, and the user's code stays text", () => {
  const [text, markdown, junit, html, sarif] = ['text', 'markdown', 'junit', 'html', 'sarif'].map((format) =>
    formatReport(report, format),
  );
  expect(text).toMatch(
    /FAIL {2}app\/list\.js:2 remade\n.*each makes a new\s+wrapper.*as written.*with one wrapper.*Keep one wrapper/s,
  );
  expect(markdown).toContain('each makes a new wrapper');
  expect(new XMLParser({ ignoreAttributes: false }).parse(junit).testsuites).toMatchObject({
    '@_tests': '3',
    '@_failures': '2',
    '@_skipped': '1',
  });
  expect(html).toMatch(/alert\(&\S+script\S+;\) runs at once/);
  expect(html).not.toMatch(/<i>\.js|alert\('<script>/);
  expect(JSON.parse(sarif).runs[0].results.map(({ ruleId, level }) => `${ruleId} ${level}`)).toEqual([
    'miswired error',
    'remade error',
  ]);
});

test('a baseline excuses a finding that has moved, and no second one like it', async () => {
  writeFileSync(join(cwd, 'app/list.js'), `${IMPORT}\n\n${REMADE}`);
  expect((await check('./app', '--baseline', 'app.json')).code).toBe(0);
  appendFileSync(join(cwd, 'app/list.js'), REMADE.replace(' on', ' other'));
  const { code, uses } = await reportOf('./app', '--baseline', 'app.json');
  expect([code, uses.map(({ known }) => known)]).toEqual([1, [true, true, false]]);
});

test('a project that only uses a library gets a verdict, and so does its file alone', async () => {
  for (const path of ['./sound', './sound/search.js'])
    expect(await reportOf(path)).toMatchObject({
      code: 0,
      helpers: [],
      uses: [],
      useSites: [{ helper: 'lodash#debounce' }],
    });
});

test('--used fails only on what some use reaches', async () => {
  const reach = ({ code, helpers }) => [
    code,
    helpers[0].check.results.find(({ rule }) => rule === 'causality').findings[0].reachedBy,
  ];
  expect(reach(await reportOf('./own'))).toEqual([1, []]);
  expect(reach(await reportOf('./own', '--used'))).toEqual([0, []]);
  appendFileSync(join(cwd, 'own/use.js'), 'export const soon = (now) => debounce(alert, 200, now);\n');
  expect(reach(await reportOf('./own', '--used'))).toEqual([1, [{ file: 'own/use.js', line: 3 }]]);
  expect(await check('./own/debounce.js', '--used')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--used needs a folder'),
  });
});

test('a use shows where the callback and the wait go, and a replay is told so', async () => {
  expect((await reportOf('./hinted')).helpers[0].check).toMatchObject({
    ok: true,
    asked: { as: '({ job: fn, lag: wait })' },
  });
});
