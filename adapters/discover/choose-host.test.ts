import { expect, test } from 'vitest';
import { check } from '../../properties/check/check.js';
import { findingsOf, QUICK } from '../../properties/testing/results.js';
import { fileWith } from '../../properties/testing/scratch.js';

const debouncing = (clear, start = '') =>
  fileWith(`${start}export function debounce(fn, wait) {
    let id;
    return function (...args) { ${clear}; id = setTimeout(() => fn.apply(this, args), wait); };
  }`);

test.each([
  ['clearTimeout(id)', 'node'],
  ['id?.[Symbol.dispose]()', 'node'],
  ["if (typeof id === 'number') window.clearTimeout(id)", 'browser'],
  ['event?.preventDefault(); clearTimeout(id)', 'browser'],
  ['if (!document.hidden) clearTimeout(id)', 'browser'],
  ["if (typeof window === 'undefined' || id) id?.close()", 'node'],
])('%s is judged on %s', async (clear, host) => {
  expect(await check(debouncing(clear), QUICK)).toMatchObject({ ok: true, target: { host } });
});

test('code that names no host, and fails on Node alone, is taken for a browser’s and says so', async () => {
  // With a warning that holds on both.
  const path = debouncing("if (typeof id === 'number') clearTimeout(id); else fn = fn.bind(null)");
  expect(await check(path, QUICK)).toMatchObject({
    ok: true,
    target: { host: 'browser', notes: [expect.stringContaining('On Node it breaks')] },
  });
  expect(findingsOf(await check(path, { ...QUICK, host: 'node' }), 'quiet-period')).toMatchObject([
    { onlyOn: 'node' },
  ]);
});

test('a global that the host lacks is named, with the way out', async () => {
  await expect(check(debouncing('window.clearTimeout(id)'), { host: 'node' })).rejects.toThrow(
    '"window" needs --host browser',
  );
  await expect(check(debouncing('wx.clear(id)'))).rejects.toThrow('sets globalThis.wx');
  const helper = debouncing('wx.clear(id)');
  const supplied = fileWith(
    `globalThis.wx = { clear: clearTimeout };\nexport { debounce } from ${JSON.stringify(helper)};`,
  );
  expect((await check(supplied, QUICK)).ok).toBe(true);
});
