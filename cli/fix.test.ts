import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../properties/testing/scratch.js';
import { digestOf } from '../runner/edits.js';
import { editFile } from './edit-file.js';
import { CLI, node, ROOT } from './testing/run-cli.js';

function projectWith(files: Record<string, string | Uint8Array>): string {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}

const FILTERS = `import debounce from 'lodash/debounce.js';
import { applyFilter, applySort } from './list.js';
const filterLater = debounce(applyFilter, 500);
const sortLater = debounce(applySort, 500);
export const onFilter = (text) => filterLater(text);
export const onSort = (text) => sortLater(text);
export function onClear() {
\tapplyFilter('');
\tapplySort('');
}
`.replaceAll('\n', '\r\n');

describe('an edited file', () => {
  const edit = [{ start: 4, end: 5, text: 'ü' }];
  const utf16 = (text: string): Buffer => Buffer.from(text, 'utf16le');

  test.each([
    ['UTF-8 with a mark', (text: string) => Buffer.from(`\uFEFF${text}`)],
    ['UTF-16 without one', utf16],
    ['big-endian UTF-16', (text: string) => utf16(`\uFEFF${text}`).swap16()],
  ])('stays in %s', (_, encode) => {
    const path = join(folderWith({ 'a.js': encode('let é;\r\n') }), 'a.js');
    expect(editFile(path, digestOf('let é;\r\n'), edit)).toBeUndefined();
    expect(readFileSync(path)).toEqual(encode('let ü;\r\n'));
  });

  test('is left alone if it has changed, or has bytes that would be lost', () => {
    const path = join(folderWith({ 'a.js': 'let b;' }), 'a.js');
    expect(editFile(path, digestOf('let a;'), edit)).toMatch(/has changed since/);
    writeFileSync(path, 'let a; // é', 'latin1');
    expect(editFile(path, digestOf('let a; // \uFFFD'), edit)).toMatch(/Save it as UTF-8/);
    expect(readFileSync(path, 'latin1')).toBe('let a; // é');
  });
});

test('--fix mends each finding of a file once, and the tests of --repro fail until then', async () => {
  const cwd = projectWith({ 'src/filters.js': FILTERS });
  const runTests = () => node(['--test', 'repro/*.test.mjs'], cwd);
  expect((await node([CLI, 'check', 'src', '--repro', 'repro'], cwd)).stderr).toContain('Wrote 2 tests');
  expect((await runTests()).stdout).toMatch(
    /the waiting call then undoes it[\s\S]*fail 2|fail 2[\s\S]*undoes it/,
  );

  const first = await node([CLI, 'check', 'src', '--fix', '--strict'], cwd);
  const mended = FILTERS.replace(
    /\tapply(Filter|Sort)/g,
    (line, name) => `\t${name.toLowerCase()}Later.cancel();\r\n${line}`,
  );
  expect(readFileSync(join(cwd, 'src/filters.js'), 'utf8')).toBe(mended);
  expect(first).toMatchObject({ code: 0, stderr: expect.stringContaining('Mended 2 findings in 1 file.') });
  expect((await runTests()).code).toBe(0);
  expect((await node([CLI, 'check', 'src', '--fix'], cwd)).stderr).toBe('Changed no file.\n');
}, 240_000);

test('compare --in --fix moves the uses that stay the same, and lists the rest', async () => {
  const cwd = projectWith({
    'src/a.ts': `import { chunk, debounce } from "lodash"
export const first = debounce((text: string) => { console.log(chunk(text)) }, 300, { leading: true, trailing: false })
`,
    'src/b.js': `import _ from 'lodash';
export const plain = _.debounce(() => {}, 300);
`,
    'src/c.js': `import debounce from 'lodash/debounce.js';
export const plain = debounce(() => {}, 300);
export const capped = debounce(() => {}, 300, { maxWait: 900 });
`,
  });
  const { stderr } = await node(
    [CLI, 'compare', 'lodash', 'es-toolkit', '--in', 'src', '--runs', '0', '--fix'],
    cwd,
  );
  const [a, b, c] = ['a.ts', 'b.js', 'c.js'].map((name) => readFileSync(join(cwd, 'src', name), 'utf8'));
  expect(a).toBe(`import { chunk } from "lodash"
import { debounce } from "es-toolkit"
export const first = debounce((text: string) => { console.log(chunk(text)) }, 300, { edges: ["leading"] })
`);
  expect(b).toBe(`import { debounce } from 'es-toolkit';
export const plain = debounce(() => {}, 300);
`);
  expect(c).toBe(`import debounce from 'lodash/debounce.js';
import { debounce as debounce2 } from 'es-toolkit';
export const plain = debounce2(() => {}, 300);
export const capped = debounce(() => {}, 300, { maxWait: 900 });
`);
  expect(stderr).toMatch(/Left alone.*src\/c\.js:3\.\nMoved 3 uses in 3 files to es-toolkit\.\n$/);
}, 120_000);
