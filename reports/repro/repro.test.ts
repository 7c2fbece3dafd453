import { symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { node, ROOT } from '../../cli/testing/run-cli.js';
import { fileWith, fileWithPeers } from '../../properties/testing/scratch.js';
import { SOUND, SPECIMENS } from '../../properties/testing/specimens.js';
import { expectFailures } from '../testing/repro.js';

test('where throttle-spec is installed, a test sees the edits to a TypeScript file', async () => {
  const typed = (source) => source.replace('wait,', 'wait: number,');
  const path = fileWithPeers(typed(SPECIMENS[5].source), 'subject.ts');
  symlinkSync(ROOT, join(dirname(path), 'node_modules/throttle-spec'), 'junction');
  const [file] = await expectFailures(path, dirname(path));
  writeFileSync(path, typed(SOUND));
  expect((await node([file])).code).toBe(0);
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
