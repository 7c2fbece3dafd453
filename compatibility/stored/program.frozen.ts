// A program written against release ae68d55: every export, flag and documented JSON key.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import {
  type Adapter, type AdapterOptions, CannotJudgeError, type CheckOptions, type CheckResult, type CompareOptions,
  type CompareResult, type Target, check, compare, defineAdapter, formatReport,
} from 'throttle-spec';
import { type DebounceOptions, type Limited, type ThrottleOptions, debounce, throttle } from 'throttle-spec/reference';
import type { describeThrottle } from 'throttle-spec/vitest';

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

const edges: ThrottleOptions = { leading: true, trailing: true };
const patience: DebounceOptions = { ...edges, maxWait: 200 };
const wrappers: Limited<unknown, [number], number>[] = [throttle((n: number) => n, 100, edges), debounce((n: number) => n, 100, patience)];
for (const wrapper of wrappers) {
  assert.deepEqual([wrapper(1), wrapper(2), wrapper.pending(), wrapper.flush(), wrapper.cancel()], [1, 1, true, 2, undefined]);
}

const adapter: Adapter = defineAdapter({
  kind: 'throttle', profile: 'lodash', defaults: { leading: true, trailing: true }, options: ['leading', 'trailing'],
  exclusiveEdges: false, receiver: true,
  create: (callback, options: AdapterOptions) => throttle(callback, options.wait, options),
});
const search: CompareOptions = { seed: 2, runs: 10, thorough: false, timeout: 100 };
const strictly: CheckOptions = { ...search, profile: 'lodash', strict: true };
export const suite: Parameters<typeof describeThrottle> = [adapter, strictly];
const kept: CheckResult = await check(adapter, strictly);
assert.equal(kept.ok, true);
const targets: Target[] = ['lodash.throttle', 'throttleit'];
const compared: CompareResult = await compare(targets, search);
for (const format of ['text', 'json', 'markdown', 'junit', 'html'] as const) {
  for (const result of [kept, compared]) assert.ok(formatReport(result, format).length > 100);
}
await assert.rejects(check('./missing.js'), CannotJudgeError);

const flags = ['--seed', '2', '--runs', '10', '--timeout', '100'];
command(1, 'check', 'lodash.throttle', ...flags, '--out', 'report.json', '--repro', 'tests');
assert.ok(readdirSync('tests').includes('spacing.test.mjs'));
const report: CheckResult = JSON.parse(readFileSync('report.json', 'utf8'));
has(report, 'command ok strict target profile profileSource schedules search results scenarios');
assert.deepEqual([report.formatVersion, report.profile, report.profileSource], [1, 'lodash', 'adapter']);
has(report.target, 'name version kind description traits evidence notes');
has(report.target.traits, 'leadingCall boundary timer afterCancel returns receiver');
has(report.search, 'seed runs bounds optionSets');
has(report.search.bounds, 'calls events conditions');
has(report.scenarios[0], 'title schedule status');
has(report.results.find(({ status }) => status === 'skip'), 'rule level reason findings');
const spacing = report.results.find(({ rule }) => rule === 'spacing');
has(spacing, 'level status witness findings');
has(spacing?.findings[0], 'options sentence expected cause claim witness');
has(spacing?.witness, 'schedule at invocations');
has(spacing?.witness?.invocations[0], 'at call');
has(report.results.find(({ rule }) => rule === 'timer-leak')?.findings[0], 'variety');
has(
  Object.fromEntries(report.results.map(({ rule }) => [rule, true])),
  'cancel flush causality arguments progress leading-edge trailing-edge spacing isolation quiet-period max-wait quota ' +
    'queue-order frame-alignment fallback profile latency this return-value zero-wait no-edges reentrancy exceptions ' +
    'late-timers clock-jump timer-leak',
);

const again: CheckResult = json(0, 'check', 'lodash.throttle', ...flags, '--strict', '--baseline', 'report.json');
assert.deepEqual([again.baseline?.gone, again.results.find(({ rule }) => rule === 'spacing')?.findings[0]?.known], [[], true]);

has(compared, 'formatVersion command ok targets schedules search divergences features');
has(compared.divergences[0], 'cause title sentence options witness');
has(compared.divergences[0]?.witness, 'schedule at traces');
has(compared.features[0], 'feature has lacks');

const played = json(0, 'run', 'reference', 'wait=100,200 noLeading=false call@0 call@10 cancel@500', '--profile', 'backoff');
assert.deepEqual(
  played.traces.map(({ target, invocations }: { target: string; invocations: { at: number }[] }) => [target, invocations.map(({ at }) => at)]),
  [['reference', [0, 100]]],
);

command(0, 'record', 'throttleit', '--thorough', '--out', 'recording.json');
const recording = JSON.parse(readFileSync('recording.json', 'utf8'));
has(recording, 'formatVersion target modes features traits outcomes');
assert.match(recording.outcomes['wait=100']['call@0 call@50'], /^0#1 100#2(;|$)/);
command(0, 'compare', 'recording.json', 'throttleit');

const explained = json(0, 'explain');
has(explained, 'formatVersion rules traits profiles');
has(
  Object.fromEntries(explained.profiles.map(({ id }: { id: string }) => [id, true])),
  'leading-only leading-trailing trailing-only reno underscore lodash throttle-debounce throttle-debounce-positional ' +
    'backoff quiet-period debounce quota queue frame-aligned keyed fallback',
);
command(2, 'check', './missing.js');

const { scenarios } = require('throttle-spec/scenarios.json');
has(Object.assign({}, ...scenarios), 'profile function title schedule settings events outcomes fallbacks returns intact optional referenceOnly');
console.log('Everything still works.');
