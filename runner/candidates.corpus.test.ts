import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, node } from '../cli/testing/run-cli.js';
import { folderWith } from '../properties/testing/scratch.js';
import { formatReport } from '../reports/formats/index.js';

const helper = (name, step) => `export function ${name}(fn, wait) {
  let timer;
  return function (...args) { ${step} timer = setTimeout(() => fn.apply(this, args), wait); };
}
`;
const CLEARS = 'clearTimeout(timer);';
const NOTE =
  "import fs from 'node:fs'; const note = () => fs.existsSync('ran') || fs.writeFileSync('ran', '');";

const cwd = folderWith({
  'src/shapes.js': `${helper('settle', 'if (timer) { clearTimeout(timer); args = []; }')}${helper('delayEach', 'if (timer) timer.unref();')}${helper('firstOnly', 'if (timer) return;')}`,
  'src/writes.js': NOTE + helper('debounce', `note(); ${CLEARS}`) + helper('calm', `note(); ${CLEARS}`),
  'src/scroll.js':
    'export function scrollTo(box, to, done, delay) { clearTimeout(box.timer); box.timer = setTimeout(() => { box.top = to; done(); }, delay); }',
  'src/dist/lib.js': helper('debounce', CLEARS),
  'limit.js': helper('limit', CLEARS).replace('export', 'export default'),
});
const check = (...args) => node([CLI, 'check', ...args, '--runs', '0', '--format', 'json'], cwd);

test('a search lists the limiters, stops a write, and says what it skipped', async () => {
  const { code, stdout } = await check('src', 'limit.js');
  const report = JSON.parse(stdout);
  expect(report.helpers).toMatchObject([
    // It loses arguments, and has not promised to keep them.
    {
      name: 'settle',
      since: 3,
      check: {
        ok: true,
        results: expect.arrayContaining([
          expect.objectContaining({ level: 'SHOULD', rule: 'arguments', status: 'warn' }),
        ]),
      },
    },
    { name: 'debounce', since: 3, reason: expect.stringContaining('tried to change a file (ran)') },
    { name: 'limit', target: 'limit.js' },
  ]);
  expect(formatReport(report)).toMatch(
    /src\/writes\.js#calm: stopped when it tried to change a file \(ran\)\.\n.*src\/dist\/lib\.js: in a folder named dist/,
  );
  expect([code, existsSync(join(cwd, 'ran'))]).toEqual([0, false]);
});

test('a helper that is named may write', async () => {
  expect((await check('./src/writes.js#debounce', 'limit.js')).code).toBe(0);
  expect(existsSync(join(cwd, 'ran'))).toBe(true);
});
