// A program written against release 9e78bea: every option, flag and documented JSON key that it added.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { type CheckOptions, type CompareOptions, type ProjectResult, checkAll, compare, formatReport } from 'throttle-spec';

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
function write(files: Record<string, string>): void {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(name), { recursive: true });
    writeFileSync(name, text);
  }
}

write({
  'app/search.mjs': `import debounce from 'lodash/debounce.js';
export function onInput(text, search) {
  debounce(search, 300)(text);
}`,
  'app/save.mjs': `import { debounce } from 'lodash';
export const save = debounce((text) => console.log(text), 500, { maxWait: 2000 });`,
  'app/absent.mjs': `import { debounce } from 'underscore-that-is-not-installed';
export const resize = debounce(() => console.log('resized'), 100);`,
  'app/recorded.mjs': `import { debounce } from 'ts-debounce';
export const scroll = debounce(() => console.log('scrolled'), 100);`,
  'own/debounce.mjs': `export function debounce(fn, wait, immediate) {
  let timer;
  return function (...args) {
    if (immediate && !timer) fn.apply(this, args);
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = undefined;
      fn.apply(this, args);
    }, wait);
  };
}`,
  'own/use.mjs': `import { debounce } from './debounce.mjs';
export const later = debounce((text) => console.log(text), 200);`,
});

const options: CheckOptions = { runs: 10, timeout: 300 };
const project: ProjectResult = await checkAll(['./app'], options);
has(project, 'revision uses useSites skipped');
assert.equal(project.ok, false);
const finding = project.uses?.find(({ rule }) => rule === 'remade');
assert.ok(finding);
has(finding, 'rule level status place use kind sentence witness wayOut');
assert.deepEqual([finding.level, finding.status, finding.kind], ['MUST', 'fail', 'debounce']);
assert.deepEqual(finding.place, { file: 'app/search.mjs', line: 3 });
assert.deepEqual([finding.use.name, finding.use.helper], ['onInput', 'lodash/debounce.js']);
export const minor: true | undefined = finding.minor;
export const schedule: string = finding.witness.schedule;
assert.match(schedule, /^wait=300 call@/);
const runs: number[] = finding.witness.invocations.map(({ at }) => at);
assert.ok(runs.length > 1);
has(finding.witness.invocations[0], 'at call');
assert.equal(finding.witness.mended?.length, 1);
export const wayOut: string[] = [finding.wayOut.text, ...finding.wayOut.code];
assert.ok(finding.wayOut.text.length > 0 && Array.isArray(finding.wayOut.code));

const siteIn = (file: string) => project.useSites?.find(({ place }) => place.file === `app/${file}.mjs`);
has(siteIn('save'), 'place name helper');
assert.equal(siteIn('save')?.reason, undefined);
assert.equal(typeof siteIn('absent')?.reason, 'string');
assert.equal(siteIn('recorded')?.byRecord, true);
for (const format of ['text', 'json', 'markdown', 'junit', 'html', 'sarif', 'github'] as const)
  assert.match(formatReport(project, format), /remade/);

writeFileSync('app.json', formatReport(project, 'json'));
const held: ProjectResult = await checkAll(['./app'], { ...options, baseline: 'app.json' });
assert.deepEqual([held.ok, held.uses?.find(({ rule }) => rule === 'remade')?.known], [true, true]);

const unused: ProjectResult = await checkAll(['./own'], options);
const used: ProjectResult = await checkAll(['./own'], { ...options, used: true });
assert.deepEqual([unused.ok, used.ok, used.used], [false, true, true]);
const failed = used.helpers[0]?.check?.results.find(({ status }) => status === 'fail');
assert.deepEqual(failed?.findings[0]?.reachedBy, []);
command(0, 'check', './own', '--runs', '10', '--used');

const cached: CheckOptions = { ...options, cache: true, cacheLocation: 'kept' };
assert.deepEqual((await checkAll(['./app'], cached)).uses, (await checkAll(['./app'], cached)).uses);
assert.ok(readdirSync('kept').length > 0);
command(1, 'check', './app', '--cache', '--cache-location', 'kept', '--format', 'github');

const swapping: CompareOptions = { ...options, in: './app' };
const { ok, swap } = await compare(['lodash', 'es-toolkit'], swapping);
assert.equal(ok, false);
has(swap, 'from to folder groups');
const broken = swap?.groups.find(({ outcome }) => outcome === 'different' || outcome === 'unsupported');
has(broken, 'outcome from to uses furtherDifferences specialDifferences');
has(broken?.uses[0], 'place call');
has(json(0, 'compare', 'lodash', 'es-toolkit/compat', '--in', './app', '--runs', '10'), 'swap');

command(1, 'check', './own/debounce.mjs', '--runs', '10', '--repro', 'tests', '--repro-with', 'vitest');
assert.ok(readdirSync('tests').length > 0);
const ids: string[] = json(0, 'explain').useRules.map(({ id }: { id: string }) => id);
for (const id of 'miswired awaited remade flushed-each-time ignored-option shared-wrapper teardown'.split(' '))
  assert.ok(ids.includes(id), id);
console.log('Everything still works.');
