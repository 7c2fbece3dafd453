import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { node, ROOT } from '../../cli/testing/run-cli.js';
import { fileWith, fileWithPeers } from '../../properties/testing/scratch.js';
import { edited, HOOK, PROMISING, SPECIMENS } from '../../properties/testing/specimens.js';
import { expectFailures } from '../testing/repro.js';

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
