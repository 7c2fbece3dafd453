import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { node, ROOT } from '../../cli/testing/run-cli.js';
import { fileWith } from '../../properties/testing/scratch.js';
import { edited, HOOK, PROMISING, SPECIMENS, searchFor } from '../../properties/testing/specimens.js';
import { expectFailures, expectPasses, projectWith, reprosOf, usesPlayer } from '../testing/repro.js';

/** A sound helper of the specimen's own kind and edges, where one is at hand. */
function fixFor(source) {
  if (source.includes('function useDebounced(fn, wait) {')) return HOOK;
  if (source.includes('waiting = []') && source.includes('{ flush }')) return PROMISING;
  if (!/function throttle\(fn, wait(\)|, (o\b|\{ leading))|const throttle = \(fn, wait\)/.test(source))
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

// The verdict is confirmed on a clock that we did not write. Node's own runner gets one test of each rule.
test.each(SPECIMENS)(
  'the tests for "$mistake" fail on fake-timers and on Node, and pass on a fix',
  async (specimen) => {
    const { source, profile, breaks } = specimen;
    const path = projectWith(source, 'subject.mjs');
    const write = await reprosOf(path, searchFor(specimen));
    const [onFakeTimers, onNode] = [await write('fake-timers'), await write('node')];
    const firsts = (tests) => breaks.map((rule) => tests.find(({ finding }) => finding.rule === rule));
    const played = onFakeTimers.filter(usesPlayer).map(({ source }) => /because (.*)\./.exec(source)[1]);
    const needsPlayer = /memory|does not keep time|many wrappers|schedule has (concurrency|pause|newLimit)$/;
    expect(played.filter((reason) => !needsPlayer.test(reason))).toEqual([]);
    await expectFailures([...onFakeTimers, ...firsts(onNode)]);
    const fix = profile ? undefined : fixFor(source);
    if (!fix) return;
    writeFileSync(path, fix);
    await expectPasses([...firsts(onFakeTimers), ...firsts(onNode)]);
  },
);

test('under vitest the tests fail, and pass on a fix', async () => {
  const mistakes =
    /first arguments|gate closes|wall clock|overdue timer|never stops|hangs|first callback for ever|last call is kept/;
  const specimens = SPECIMENS.filter(({ mistake }) => mistakes.test(mistake));
  const root = dirname(projectWith('', 'empty.js', 'vitest', '@testing-library', 'happy-dom'));
  const paths = [];
  for (const [index, specimen] of specimens.entries()) {
    const path = join(root, `subject-${index}.ts`);
    writeFileSync(path, specimen.source);
    const tests = await (await reprosOf(path, searchFor(specimen), join(root, `${index}`)))('vitest');
    paths.push(...specimen.breaks.map((rule) => tests.find(({ finding }) => finding.rule === rule).path));
  }
  async function outcomes() {
    await node(
      [
        join(ROOT, 'node_modules/vitest/vitest.mjs'),
        'run',
        '--reporter=json',
        '--outputFile=report.json',
        ...paths,
      ],
      root,
    );
    const tests = JSON.parse(readFileSync(join(root, 'report.json'), 'utf8')).testResults.map(
      ({ assertionResults: [each], message }) => each ?? { failureMessages: [message] },
    );
    return tests.map(
      ({ status, failureMessages: [message] }) => message?.replace(/^(AssertionError).*/s, '$1') ?? status,
    );
  }
  expect(await outcomes()).toEqual(paths.map(() => 'AssertionError'));
  for (const [index, { source }] of specimens.entries())
    writeFileSync(join(root, `subject-${index}.ts`), fixFor(source));
  expect(await outcomes()).toEqual(paths.map(() => 'passed'));
}, 600_000);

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
    'document.body && window.setTimeout(reopen, ms)',
  ].map((code) => [code, timed]),
])('a test fails on the bug and passes on its fix with %s', async (code, make) => {
  const path = fileWith(make(code, 0.5), 'subject.mjs');
  const tests = (await (await reprosOf(path))()).filter(({ finding }) => finding.rule === 'spacing');
  expect(tests.map(usesPlayer)).toEqual([false]);
  await expectFailures(tests);
  writeFileSync(path, make(code, 1));
  await expectPasses(tests);
});
