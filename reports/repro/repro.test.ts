import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { node, ROOT } from '../../cli/testing/run-cli.js';
import { checkAndReproduce } from '../../properties/check/reproduce.js';
import { QUICK } from '../../properties/testing/results.js';
import { fileWith, fileWithPeers } from '../../properties/testing/scratch.js';
import { edited, HOOK, PROMISING, SOUND, SPECIMENS } from '../../properties/testing/specimens.js';
import { formatDeliveries } from '../../spec/judge/trace.js';
import { testFiles } from './test-files.js';

/** Emits a test for the first finding of each rule, or of each of `rules`, and expects each to fail on the trace that the search saw. */
async function expectFailures(target, directory, profile, rules) {
  const [result, reproduction] = await checkAndReproduce(target, {
    ...QUICK,
    profile,
    bounds: { ...QUICK.bounds, conditions: 3 },
  });
  const firsts = {
    ...result,
    results: result.results.map((each) => ({
      ...each,
      findings: each.findings.slice(0, (rules?.includes(each.rule) ?? true) ? 1 : 0),
    })),
  };
  const findings = firsts.results.flatMap((each) => each.findings);
  const paths = [];
  expect(findings.length).toBeGreaterThan(0);
  for (const [index, { name, source }] of testFiles(firsts, reproduction, directory).entries()) {
    const path = join(directory, name);
    writeFileSync(path, source);
    const { code, stdout } = await node([path], directory);
    expect([name, code, stdout]).toEqual([
      name,
      1,
      expect.stringContaining(`were: ${formatDeliveries(findings[index].witness.invocations)}'`),
    ]);
    paths.push(path);
  }
  return paths;
}

/** A sound helper of the specimen's own kind and edges, where one is at hand. */
function fixFor(source) {
  if (source.includes('useDebounced')) return HOOK;
  if (source.includes('waiting')) return PROMISING;
  if (source.includes('function debounce') || /^export function throttle\(fn, wait, \{ maxWait/.test(source))
    return undefined;
  const sound = edited(
    'leading = true, trailing = true',
    `leading = ${!source.includes('setInterval')}, trailing = ${!source.includes('let open')}, signal`,
  );
  return edited(
    'return Object.assign(wrapper, { cancel, flush })',
    "signal?.addEventListener('abort', cancel); return Object.assign(wrapper, { cancel, flush, pending: () => !!job })",
    sound,
  );
}

test.each(SPECIMENS)(
  'the tests for "$mistake" fail, and pass on a fix',
  async ({ source, profile, breaks }) => {
    const path = fileWithPeers(source, 'subject.mjs');
    const tests = await expectFailures(path, dirname(path), profile, breaks);
    const fix = profile ? undefined : fixFor(source);
    if (!fix) return;
    writeFileSync(path, fix);
    for (const file of tests) expect([file, (await node([file])).code]).toEqual([file, 0]);
  },
);

const gated = (now, share) => `export function throttle(fn, wait) {
  let last = -Infinity;
  return function (...args) { const now = Math.round(${now}); if (now - last >= wait * ${share}) { last = now; fn.apply(this, args); } };
}`;
const timed = (start, share) => `import { setTimeout as sleep } from 'node:timers/promises';
import timers from 'node:timers';
export function throttle(fn, wait) {
  let open = true;
  const reopen = () => { open = true; }, ms = wait * ${share};
  return function (...args) { if (!open) return; open = false; ${start}; fn.apply(this, args); };
}`;

test.each([
  ...[
    'Date.now()',
    'process.uptime() * 1000',
    'Number(process.hrtime.bigint()) / 1e6',
    "new Event('a').timeStamp",
  ].map((code) => [code, gated]),
  ...[
    'sleep(ms, null, { signal: new AbortController().signal }).then(reopen)',
    'timers.setTimeout(reopen, ms)',
    'window.setTimeout(reopen, ms)',
  ].map((code) => [code, timed]),
])('a test fails on the bug and passes on its fix with %s', async (code, make) => {
  const path = fileWith(make(code, 0.5), 'subject.mjs');
  const [file] = await expectFailures(path, dirname(path), undefined, ['spacing']);
  writeFileSync(path, make(code, 1));
  expect((await node([file])).code).toBe(0);
});

test('where throttle-spec is installed, a test sees the edits to a TypeScript file', async () => {
  const typed = (source) => source.replace('wait,', 'wait: number,');
  const path = fileWithPeers(typed(SPECIMENS[5].source), 'subject.ts');
  symlinkSync(ROOT, join(dirname(path), 'node_modules/throttle-spec'), 'junction');
  const [file] = await expectFailures(path, dirname(path));
  writeFileSync(path, typed(SOUND));
  expect((await node([file])).code).toBe(0);
});

test.each([
  'lodash/throttle',
  'es-toolkit#debounce',
  'debounce',
  '@tanstack/pacer-lite',
  'backburner.js',
  'throttle-debounce',
  'function-throttler#throttledUpdate',
])('the tests for %s fail', async (target) => {
  // Inside the checkout, where the package can be imported.
  const directory = mkdtempSync(join(ROOT, 'node_modules/.repro-'));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  const [first] = await expectFailures(target, directory);
  expect(readFileSync(first, 'utf8')).not.toContain(ROOT);
});

test.each([
  [
    'a TypeScript snippet',
    'subject.ts',
    `${SPECIMENS[5].source.replace('export ', '').replace('wait,', 'wait: number,')}`,
  ],
  [
    'a function that comes in an object',
    'subject.mjs',
    `${SPECIMENS[5].source.replace('export function throttle', 'function make')}\nexport const throttle = (...args) => ({ run: make(...args) });`,
  ],
  [
    'an adapter file',
    'subject.js',
    `import { defineAdapter } from 'throttle-spec';\n${SPECIMENS[5].source}\nexport default defineAdapter({ create: (fn, o) => throttle(fn, o.wait, o) });`,
  ],
])('the tests for %s fail, with nothing installed', async (_, name, source) => {
  const path = fileWith(source, name);
  await expectFailures(path, dirname(path));
});
