// A program written against release 5202a77: every export, flag and documented JSON key that it added.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import {
  type CheckOptions, type CheckResult, type CompareOptions, type CompareResult, type ProjectResult,
  CannotJudgeError, check, checkAll, compare, defineAdapter, formatReport,
} from 'throttle-spec';
import type jestEntry from 'throttle-spec/jest';
import { type AsyncLimited, asyncDebounce, asyncThrottle, debounce } from 'throttle-spec/reference';

const require = createRequire(import.meta.url);
const manifest = require.resolve('throttle-spec/package.json');
const entry = join(dirname(manifest), require(manifest).bin['throttle-spec']);

function command(exitCode: number, ...words: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, [entry, ...words], { encoding: 'utf8', maxBuffer: 2 ** 28 });
  assert.equal(status, exitCode, `${words.join(' ')}\n${stderr}`);
  return stdout;
}
const json = (exitCode: number, ...words: string[]) => JSON.parse(command(exitCode, ...words, '--format', 'json'));

function has(value: object | undefined, keys: string): void {
  assert.deepEqual(keys.split(' ').filter((key) => !(key in (value ?? {}))), []);
}
const byKey = <T,>(list: readonly T[], key: keyof T): object => Object.fromEntries(list.map((each) => [each[key], true]));

const doubled: AsyncLimited<unknown, [number], number> = asyncDebounce(async (n: number) => 2 * n, 5);
assert.deepEqual(await Promise.all([doubled(1), doubled(2)]), [4, 4]);
const cancelled = doubled(3);
assert.equal(doubled.pending(), true);
doubled.cancel();
await assert.rejects(cancelled, { name: 'AbortError' });
const flushed = doubled(4);
doubled.flush();
assert.equal(await flushed, 8);
const controller = new AbortController();
const throttled = asyncThrottle((n: number) => n, 1000, { signal: controller.signal });
const [first, second] = [throttled(1), throttled(2)];
controller.abort('gone');
assert.equal(await first, 1);
await assert.rejects(second, (reason) => reason === 'gone');

const SOUND = `export function debounce(fn, wait) {
  let timer;
  return function (...args) {
    clearTimeout(timer);
    timer = setTimeout(() => fn.apply(this, args), wait);
  };
}`;
mkdirSync('src');
writeFileSync('src/sound.mjs', SOUND);
writeFileSync('src/broken.mjs', SOUND.replace('clearTimeout(timer);', ''));
writeFileSync('src/unloadable.mjs', `import { needed } from './missing.mjs';\n${SOUND.replace('let timer', 'let timer = needed()')}`);

const options: CheckOptions = { runs: 10, timeout: 300 };
export const jestSuite: Parameters<typeof jestEntry.describeThrottle> = ['./src/sound.mjs', options];
assert.ok(require.resolve('throttle-spec/jest').endsWith('.cjs'));

const project: ProjectResult = await checkAll(['./src'], options);
has(project, 'formatVersion command ok strict paths helpers');
assert.deepEqual([project.formatVersion, project.ok, project.paths], [1, false, ['./src']]);
const helperIn = (file: string) => project.helpers.find(({ place }) => place?.file === `src/${file}.mjs`);
has(helperIn('sound'), 'target name place check');
has(helperIn('sound')?.place, 'file line');
has(helperIn('unloadable'), 'target reason');
assert.deepEqual([helperIn('sound')?.check?.ok, helperIn('broken')?.check?.ok], [true, false]);
has(helperIn('broken')?.check?.results.find(({ status }) => status === 'fail')?.findings[0], 'place');
for (const format of ['text', 'json', 'markdown', 'junit', 'html', 'sarif'] as const)
  assert.ok(formatReport(project, format).length > 100);
writeFileSync('project.json', formatReport(project, 'json'));
const again: ProjectResult = await checkAll(['./src'], { ...options, baseline: 'project.json' });
assert.deepEqual([again.ok, again.baseline?.gone], [true, []]);
const named: ProjectResult = await checkAll(['./src/sound.mjs', './src/unloadable.mjs'], options);
assert.deepEqual([named.ok, named.helpers[1]?.required], [false, true]);
mkdirSync('empty');
await assert.rejects(checkAll(['./empty']), CannotJudgeError);

const stated: CheckResult = await check('./src/sound.mjs', { ...options, as: '(fn, wait)', host: 'browser' });
assert.deepEqual([stated.ok, stated.target.host, stated.asked], [true, 'browser', { as: '(fn, wait)', host: 'browser' }]);
has(stated.target, 'place defaults features untried');
has(stated.target.untried, 'parameters options methods');
has(stated.search, 'revision restatements');
has(stated.results.find(({ rule }) => rule === 'cancel'), 'reason inapplicable');
has(
  byKey(stated.results, 'rule'),
  'late-timers clock-jump timer-leak option-values pending retention promise-result promise-settles in-flight rerender strict-mode latest-callback unmount',
);
const held: CheckResult = await check('./src/broken.mjs', { ...options, baseline: 'project.json' });
assert.deepEqual([held.ok, held.baseline?.changes], [true, []]);

const adapter = defineAdapter({
  kind: 'debounce', options: ['signal'],
  create: (callback, { wait, signal }) => debounce(callback, wait, { signal }),
});
const adapted = await check(adapter, options);
assert.deepEqual([adapted.ok, adapted.target.features?.includes('signal'), adapted.target.features?.includes('pending')], [true, true, true]);

const flags = ['--runs', '10', '--timeout', '300'];
command(1, 'check', './src', ...flags, '--verbose', '--out', 'report.sarif', '--repro', 'tests');
const sarif = JSON.parse(readFileSync('report.sarif', 'utf8'));
assert.equal(sarif.version, '2.1.0');
has(sarif.runs[0].results[0], 'ruleId level message locations partialFingerprints');
assert.ok(readdirSync('tests', { recursive: true }).some((name) => String(name).endsWith('.test.mjs')));
command(2, 'check', './src/sound.mjs', './src/unloadable.mjs', ...flags);
has(json(0, 'check', './src/sound.mjs', '--as', '(fn, wait)', '--host', 'node').sameTiming[0], 'library call');

const git = (...words: string[]) => execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...words], { stdio: 'pipe' });
git('init');
git('add', 'src');
git('commit', '-m', 'Start');
command(0, 'compare', 'git:HEAD:./src/sound.mjs', './src/sound.mjs', ...flags, '--strict');
writeFileSync('src/sound.mjs', SOUND.replace('apply(this', 'apply(null'));
const strictly: CompareOptions = { ...options, strict: true, bisect: false };
const compared: CompareResult = await compare(['git:HEAD:./src/sound.mjs', './src/sound.mjs'], strictly);
assert.deepEqual([compared.ok, compared.strict], [false, true]);
has(compared.divergences[0], 'needs aspect');
has(compared.divergences[0]?.witness.traces[0], 'notes');
export const dates: (string | undefined)[] = compared.divergences.flatMap((each) => [each.firstRelease, each.lastWithout]);
export const between: readonly string[] | undefined = compared.bisect?.releases;
assert.match(command(0, 'compare', '--help'), /--bisect/);

const played = json(0, 'run', 'reference#debounce', 'wait=100 callback=async call@0:args=one call@10:takes=50:falsy', '--profile', 'async');
has(played.traces[0], 'invocations promises');
has(json(0, 'record', './src/sound.mjs', '--runs', '0'), 'revision host');

const explained = json(0, 'explain');
has(byKey(explained.profiles, 'id'), 'async');
has(
  byKey(explained.traits, 'id'),
  'windowStart flushResult flushCall callbackThrow timerRef promised supersededPromise cancelledPromise overlap mount changedWait completion',
);
has(Object.assign({}, ...require('throttle-spec/scenarios.json').scenarios), 'promises');
console.log('Everything still works.');
