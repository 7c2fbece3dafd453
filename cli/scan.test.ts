import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DEBOUNCE, MATHS, projectWith, remade, STALE_DEBOUNCE } from './testing/projects.js';

const found = ({ uses }) => uses.map(({ rule, place }) => `${place.file}:${place.line} ${rule}`);

test('files that are named together keep their uses', async () => {
  const { json } = projectWith({ 'a.js': remade(), 'b.js': remade(), 'maths.js': MATHS });
  const both = await json('a.js', 'b.js');
  expect([both.code, found(both), both.helpers]).toEqual([1, ['a.js:4 remade', 'b.js:4 remade'], []]);
  expect(found(await json('a.js', 'maths.js'))).toEqual(['a.js:4 remade']);
});

test('--scan reports on the named files alone, and passes those that a search leaves out', async () => {
  const innocent = {
    'maths.js': MATHS,
    'README.md': '# Hello',
    'a.test.js': remade(),
    'test/b.js': remade(),
    'generated/c.js': remade(),
    'vendor/d/d.js': remade(),
    'unknown.js': 'export const save = debounce(() => {}, 100);',
  };
  const { json, folder } = projectWith({
    ...innocent,
    '.gitignore': 'generated',
    'vendor/d/package.json': '{}',
    'staged.js': remade(),
    'other.js': remade(),
    'debounce.js': STALE_DEBOUNCE,
  });
  expect(await json('--scan', ...Object.keys(innocent))).toMatchObject({
    code: 0,
    helpers: [],
    uses: [],
    useSites: [{ place: { file: 'unknown.js' }, reason: expect.any(String) }],
    skipped: [{ file: 'vendor/d/d.js' }],
  });
  const staged = await json('--scan', join(folder, 'staged.js'), 'maths.js');
  expect([staged.code, found(staged), staged.helpers]).toEqual([1, ['staged.js:4 remade'], []]);
  expect(await json('--scan')).toMatchObject({ code: 0, ok: true });
  expect(await json('--scan', 'typo.js')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('typo.js'),
  });
});

test('--scan knows the helpers of the project, whatever they are called', async () => {
  const use = (name) =>
    `import { ${name} } from './timing.js';\nexport function onType(send) {\n  ${name}(send, 300)();\n}`;
  const { json } = projectWith({
    'timing.js': `${DEBOUNCE.replace('debounce', 'settle')}
      export function later(fn, wait) { let timer; return (...args) => { timer = setTimeout(() => fn(...args), wait); }; }`,
    'a.js': use('settle'),
    'b.js': use('later'),
  });
  expect(found(await json('--scan', 'a.js', 'b.js'))).toEqual(found(await json('.')));
  expect(found(await json('--scan', 'a.js', 'b.js'))).toEqual(['a.js:3 remade']);
  expect(await json('--scan', 'timing.js')).toMatchObject({ helpers: [{ name: 'settle' }], useSites: [] });
});

test('a baseline of the whole project serves a scan', async () => {
  const { check, json } = projectWith({ 'a.js': remade(), 'b.js': remade() });
  await check('.', '--out', 'baseline.json');
  expect(await json('--scan', 'a.js', '--baseline', 'baseline.json')).toMatchObject({
    code: 0,
    baseline: { gone: [] },
  });
});

test.each(['.', 'maths.js'])('JSON is printed when %s holds nothing', async (target) => {
  expect(await projectWith({ 'maths.js': MATHS }).json(target)).toMatchObject({
    code: 2,
    ok: false,
    helpers: [],
    stderr: expect.stringContaining('error:'),
  });
});
