import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { node, ROOT } from '../../cli/testing/run-cli.js';
import { fileWithPeers } from '../../properties/testing/scratch.js';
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
