import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { node, ROOT } from '../../cli/testing/run-cli.js';
import { checkAndReproduce } from '../../properties/check/reproduce.js';
import { fileWith } from '../../properties/testing/scratch.js';
import { edited, SPECIMENS } from '../../properties/testing/specimens.js';
import { formatDeliveries } from '../../spec/judge/trace.js';
import { testFiles } from './test-files.js';

/** Emits a test for the first finding of each rule, and expects each to fail on the trace that the search saw. */
async function expectFailures(target, directory, profile) {
  const [result, reproduction] = await checkAndReproduce(target, { profile, runs: 0 });
  const firsts = {
    ...result,
    results: result.results.map((each) => ({ ...each, findings: each.findings.slice(0, 1) })),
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

test.each(SPECIMENS)('the tests for "$mistake" fail', async ({ source, profile }) => {
  const path = fileWith(source, 'subject.mjs');
  const tests = await expectFailures(path, dirname(path), profile);
  if (
    profile ||
    source.includes('function debounce') ||
    /^export function throttle\(fn, wait, \{ maxWait/.test(source)
  )
    return;
  // Where a sound throttle is the fix, the same files pass once it is in place.
  const hasLeadingEdge = !source.includes('setInterval');
  const isLeadingOnly = source.includes('let open');
  writeFileSync(
    path,
    edited('leading = true, trailing = true', `leading = ${hasLeadingEdge}, trailing = ${!isLeadingOnly}`),
  );
  for (const file of tests) expect([file, (await node([file])).code]).toEqual([file, 0]);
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
