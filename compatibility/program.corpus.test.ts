import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { node, ROOT } from '../cli/testing/run-cli.js';
import { folderWith } from '../properties/testing/scratch.js';

// The keys of a survey are pinned where one is run anyway: in cli/survey.corpus.test.ts.
test.each([
  ['ae68d55', 'program'],
  ['5202a77', 'program-2'],
  ['9e78bea', 'program-3'],
])('a program written against release %s still compiles and runs', async (_, name) => {
  const project = folderWith({
    'program.mts': readFileSync(new URL(`./stored/${name}.frozen.ts`, import.meta.url)),
  });
  mkdirSync(join(project, 'node_modules'));
  symlinkSync(ROOT, join(project, 'node_modules/throttle-spec'), 'junction');
  for (const name of ['@types', 'throttleit', 'lodash', 'es-toolkit']) {
    symlinkSync(join(ROOT, 'node_modules', name), join(project, 'node_modules', name), 'junction');
  }
  const flags = '--strict --skipLibCheck --module nodenext --target es2022 --types node'.split(' ');
  const compiled = await node(
    [join(ROOT, 'node_modules/typescript/bin/tsc'), ...flags, 'program.mts'],
    project,
  );
  expect(compiled).toMatchObject({ code: 0, stdout: '' });
  expect(await node(['program.mjs'], project)).toEqual({
    code: 0,
    stdout: 'Everything still works.\n',
    stderr: '',
  });
});
