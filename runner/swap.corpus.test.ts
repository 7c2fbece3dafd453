import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { expect, test } from 'vitest';
import { CLI, node } from '../cli/testing/run-cli.js';
import { compare, formatReport } from '../index.js';
import { projectWith } from '../properties/uses/testing/judged.js';

const debounce = (body) =>
  `export function debounce(fn, wait) { let t; return function (...args) { ${body} t = setTimeout(() => fn.apply(this, args), wait); }; }`;

const cwd = projectWith({
  'app/a.js':
    "import { debounce } from 'lodash';\nconst a = debounce(alert, WAIT);\nconst b = debounce(alert, WAIT);\na(); b();",
  'app/cancel.js':
    "import debounce from 'lodash.debounce';\nconst a = debounce(alert, 200);\na(); a.cancel();",
  'app/edges.js':
    "import _ from 'lodash-es';\nexport const a = _.debounce(alert, 200, { leading: true, trailing: false });",
  'app/max.js':
    "import debounce from 'lodash/debounce.js';\nexport const a = debounce(alert, 200, { maxWait: 5000 });",
  'app/odd.js': "import _ from 'lodash';\nexport const f = (options) => _.debounce(alert, 200, options);",
  'app/result<b>.js':
    "import _ from 'lodash';\nconst a = _.throttle(alert, 100);\nexport const f = () => a().width;",
  'late/one.js':
    "import { throttle } from 'lodash';\naddEventListener('scroll', throttle(alert, 100));\naddEventListener('resize', throttle(alert, 300));",
  'test/one.test.js': "vi.mock('lodash/get');\nvi.mock('lodash-es', () => ({}));",
  '__mocks__/lodash.throttle.js': '',
  'last/load.js':
    "import { throttle } from 'lodash';\nconst load = throttle(async () => { await fetch('/'); }, 100, { trailing: false });\nexport async function ready() { await load(); }",
  'last/sync.js':
    "import { throttle } from 'lodash';\nconst paint = throttle(() => { alert(1); }, 100, { trailing: false });\nexport async function ready() { await paint(); }",
  'last/handed.js':
    "import { throttle } from 'lodash';\nconst load = throttle(async () => { await fetch('/'); }, 100, { trailing: false });\nexport function ready() { return load(); }",
  'last/idle.js':
    "import { debounce } from 'lodash';\nconst save = debounce(async () => { await fetch('/'); }, 100);\nexport async function edit() { await save(); }",
  'own/debounce.js': debounce('clearTimeout(t);'),
  'own/use.js': "import { debounce } from './debounce.js';\naddEventListener('input', debounce(alert, 300));",
});
const run = (...args) => node([CLI, 'compare', ...args, '--runs', '100'], cwd);

const answers = ({ swap }) =>
  swap.groups.flatMap(({ outcome, uses, reason, divergence }) =>
    uses.map(
      ({ place, replacement }) =>
        `${outcome} ${place.file}:${place.line} ${divergence?.aspect ?? reason ?? replacement}`,
    ),
  );

async function answersTo(...args) {
  const { code, stdout } = await run(...args, '--format', 'json');
  return [code, ...answers(JSON.parse(stdout)).sort()];
}

test('each use gets its own answer, whatever the packaging', async () => {
  expect(await answersTo('lodash', 'es-toolkit', '--in', 'app')).toEqual([
    1,
    'different app/result<b>.js:2 returns',
    'same app/a.js:2 debounce(alert, WAIT)',
    'same app/a.js:3 debounce(alert, WAIT)',
    'same app/cancel.js:2 debounce(alert, 200)',
    "same app/edges.js:2 debounce(alert, 200, { edges: ['leading'] })",
    'unjudged app/odd.js:2 Its options are known only at run time. es-toolkit#debounce has no maxWait.',
    'unsupported app/max.js:2 es-toolkit#debounce has no maxWait.',
  ]);
});

test("the call is written in the new helper's order, and a method counts only where it is called", async () => {
  const [, ...found] = await answersTo('lodash.debounce', 'throttle-debounce', '--in', 'app');
  expect(found.filter((each) => /^(same|different)/.test(each))).toEqual([
    'different app/cancel.js:2 debounce(200, alert)',
    'same app/a.js:2 debounce(WAIT, alert)',
    'same app/a.js:3 debounce(WAIT, alert)',
    'same app/edges.js:2 debounce(200, alert, { atBegin: true })',
  ]);
});

test('a difference is shown once, with the side at fault, the entry that is the same, and the mocks', async () => {
  const { stdout } = await run('lodash', 'es-toolkit', '--in', 'late', '--format', 'json');
  const { groups, mocks } = JSON.parse(stdout).swap;
  const saved = { sameWith: 'es-toolkit/compat' };
  expect(groups).toMatchObject([{ outcome: 'different', uses: [saved, saved] }]);
  expect(groups[0].breaches).toEqual([{ target: 'lodash#throttle', rule: 'spacing', level: 'MUST' }]);
  expect(mocks.map(({ place }) => `${place.file}:${place.line}`)).toEqual([
    '__mocks__/lodash.throttle.js:1',
    'test/one.test.js:2',
  ]);
});

test('a result that is awaited last or returned is needed, if the owner is seen to get a promise', async () => {
  expect(await answersTo('lodash', 'es-toolkit', '--in', 'last')).toEqual([
    1,
    'different last/handed.js:2 returns',
    'different last/load.js:2 returns',
    'same last/idle.js:2 debounce(callback, 100)',
    "same last/sync.js:2 throttle(callback, 100, { edges: ['leading'] })",
  ]);
});

test('a package with only a debounce cannot stand for a throttle', async () => {
  expect(await answersTo('lodash#throttle', 'debounce', '--in', 'app')).toEqual([
    1,
    'unsupported app/result<b>.js:2 debounce has no throttle.',
  ]);
});

test("the project's own helper can be compared with a library, and with itself at a revision", async () => {
  expect(await answersTo('./own/debounce.js', 'lodash', '--in', 'own')).toEqual([
    0,
    'same own/use.js:2 debounce(alert, 300)',
  ]);
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.com', ...args], { cwd });
  git('init', '-q');
  git('add', 'own');
  git('commit', '-qm', 'first');
  writeFileSync(
    join(cwd, 'own/debounce.js'),
    debounce('if (t) return;').replace('fn.apply(this, args)', '{ t = 0; fn.apply(this, args); }'),
  );
  expect(await answersTo('git:HEAD:own/debounce.js', './own/debounce.js', '--in', 'own')).toEqual([
    1,
    'different own/use.js:2 debounce(alert, 300)',
  ]);
});

test("the library's compare does the same, and every format shows it", async () => {
  const result = await compare(['lodash#throttle', 'es-toolkit'], { in: join(cwd, 'app'), runs: 0 });
  const [text, markdown, junit, html, sarif] = ['text', 'markdown', 'junit', 'html', 'sarif'].map((format) =>
    formatReport(result, format),
  );
  expect(text.split('\n')[0]).toMatch(
    /^DIFF {2}1 use of lodash#throttle in .*\. With es-toolkit, 1 changes\.$/,
  );
  expect(markdown).toContain('write  throttle(alert, 100)');
  expect(new XMLParser({ ignoreAttributes: false }).parse(junit).testsuites['@_failures']).toBe('1');
  expect([html.includes('<code>throttle(alert, 100)</code>'), html.includes('result<b>')]).toEqual([
    true,
    false,
  ]);
  expect(JSON.parse(sarif).runs[0].results).toMatchObject([{ ruleId: 'divergence', level: 'error' }]);
  expect(formatReport(result, 'github')).toMatch(
    /^::error file=.*,line=\d+,title=throttle-spec divergence::/,
  );
});

test.each([
  [['underscore', 'lodash', '--in', 'app'], 'Found no use of underscore in app'],
  [['lodash', 'underscore', '--in', 'missing'], 'There is no folder missing'],
  [['lodash', '--in', 'app'], '--in needs two targets'],
  [['lodash', 'no-such-package', '--in', 'app'], 'neither a file nor an installed package'],
])('compare %j is refused', async (args, message) => {
  expect(await run(...args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
