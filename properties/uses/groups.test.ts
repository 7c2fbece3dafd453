import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { recordOf } from '../../adapters/uses/helper-facts.js';
import { folderWith } from '../testing/scratch.js';
import { withSubject } from '../with-subject.js';
import { findingsByFile, groupsIn, projectWith } from './testing/judged.js';

const HELPER =
  'function debounce(fn, wait) { let t; return (...args) => { clearTimeout(t); t = setTimeout(() => fn(...args), wait); }; }';
const OWN = 'timing.js#debounce';

/** The helper that the one use in `use.*` calls. */
async function helperOf(files, folder = '.') {
  const groups = await groupsIn(
    join(folderWith({ '.git/HEAD': '', 'lib/timing.js': `export ${HELPER}`, ...files }), folder),
  );
  return groups.flatMap(({ helper, uses }) =>
    uses
      .filter(({ file }) => /use\.\w+$/.test(file))
      .map(() => (helper.startsWith('.') ? basename(helper) : helper)),
  );
}

test("RxJS's debounce, which another stream times, is no use", async () => {
  const use = "import { debounce, debounceTime } from 'rxjs'; a.pipe(debounceTime(9), debounce(() => b));";
  expect(await helperOf({ 'use.js': use })).toEqual(['rxjs#debounceTime']);
});

test.each([
  ['a named import', { 'use.js': "import { debounce as d } from 'lodash'; d(f, 1);" }, 'lodash#debounce'],
  ['a default import', { 'use.js': "import later from 'lodash/debounce'; later(f, 1);" }, 'lodash/debounce'],
  ['a namespace', { 'use.js': "import * as t from './lib/timing.js'; t.debounce(f, 1);" }, OWN],
  ['require', { 'use.js': "const { throttle: t } = require('underscore'); t(f, 1);" }, 'underscore#throttle'],
  [
    'a module of CommonJS',
    {
      'calm.js': `${HELPER}; module.exports = debounce;`,
      'use.js': "const calm = require('./calm'); calm(f, 1);",
    },
    'calm.js#debounce',
  ],
  [
    'a local alias',
    { 'use.js': "import _ from 'lodash'; const later = _.debounce; later(f, 1);" },
    'lodash#debounce',
  ],
  [
    'two renaming re-exports',
    {
      'a.js': "export { debounce as settle } from './lib/timing.js';",
      'b.js': "import { settle } from './a.js'; export const rest = settle;",
      'use.js': "import { rest } from './b.js'; rest(f, 1);",
    },
    OWN,
  ],
  [
    'a barrel',
    {
      'lib/index.ts': "export * from './other'; export * from './timing';",
      'lib/other.ts': '',
      'use.ts': "import { debounce } from './lib'; debounce(f, 1);",
    },
    OWN,
  ],
  [
    "a package's re-export",
    {
      'a.js': "export { default as calm } from 'lodash.debounce';",
      'use.js': "import { calm } from './a.js'; calm(f, 1);",
    },
    'lodash.debounce',
  ],
  [
    'tsconfig paths',
    {
      'tsconfig.json': '{ /* c */ "compilerOptions": { "paths": { "time": ["./lib/timing.js"] } } }',
      'use.ts': "import { debounce } from 'time'; debounce(f, 1);",
    },
    OWN,
  ],
  ["a bundler's alias", { 'use.js': "import { debounce } from '@/lib/timing'; debounce(f, 1);" }, OWN],
  [
    'an alias, and not a nearer file of that name',
    {
      'vite.config.js': "export default { resolve: { alias: { '@': '/lib' } } };",
      'chat/timing.js': "export { debounce } from 'lodash';",
      'chat/use.js': "import { debounce } from '@/timing'; debounce(f, 1);",
    },
    OWN,
  ],
  [
    'an alias of a package',
    {
      'package.json': '{ "imports": { "#calm": "lodash/debounce.js" } }',
      'use.js': "import debounce from '#calm'; debounce(f, 1);",
    },
    'lodash/debounce.js',
  ],
  [
    'a workspace',
    {
      'package.json': '{ "workspaces": ["p"] }',
      'p/package.json': '{ "name": "@me/p", "main": "dist/main.js" }',
      'p/src/main.ts': "export * from '../../lib/timing.js';",
      'use.js': "import { debounce } from '@me/p'; debounce(f, 1);",
    },
    OWN,
  ],
  [
    'a global _',
    { 'package.json': '{ "dependencies": { "underscore": "1" } }', 'use.js': 'window._.debounce(f, 1);' },
    'underscore#debounce',
  ],
  [
    'a classic script',
    { 'old.js': HELPER, 'use.html': '<script>debounce(f, 1);</script>' },
    'old.js#debounce',
  ],
  [
    'a decorator',
    { 'use.ts': "import { Debounce } from 'lodash-decorators'; class A { @Debounce(1) f() {} }" },
    'lodash-decorators#Debounce',
  ],
  [
    'a .svelte file',
    {
      'src/lib/timing.js': `export ${HELPER}`,
      'use.svelte': '<script lang="ts">import { debounce } from "$lib/timing"; debounce(f, 1);</script>',
    },
    OWN,
  ],
  [
    "Nuxt's imports",
    {
      'package.json': '{ "dependencies": { "@vueuse/nuxt": "1" } }',
      'use.vue': '<script setup>useDebounceFn(f, 1);</script>',
    },
    '@vueuse/core#useDebounceFn',
  ],
])('a use is found through %s', async (_, files, helper) => {
  expect(await helperOf(files)).toEqual([helper]);
});

test('a helper outside the folder is followed', async () => {
  expect(
    await helperOf({ 'src/use.js': "import { debounce } from '../lib/timing.js'; debounce(f, 1);" }, 'src'),
  ).toEqual([OWN]);
});

test.each([
  ['a parameter of that name', 'export const f = (debounce) => debounce(g, 1);'],
  ['a wrapper of that name', "import { saveDebounced } from './other.js'; saveDebounced();"],
])('%s is no use', async (_, code) => {
  const files = {
    'other.js': 'export const saveDebounced = () => {};',
  };
  expect(await helperOf({ ...files, 'use.js': code })).toEqual([]);
});

test('an exported wrapper is followed into the files that import it', async () => {
  const folder = projectWith({
    'ask.js': "import debounce from 'lodash.debounce'; export const ask = debounce(fetch, 100);",
    'page.js': "import { ask as later } from './ask.js'; later().then(alert);",
  });
  expect(await findingsByFile(folder)).toEqual({ 'ask.js': ['awaited fail'] });
});

test.each([
  ['lodash', 'throttle'],
  ['lodash', 'debounce'],
  ['underscore', 'throttle'],
  ['underscore', 'debounce'],
  ['throttle-debounce', 'throttle'],
  ['throttle-debounce', 'debounce'],
  ['es-toolkit', 'throttle'],
  ['es-toolkit', 'debounce'],
  ['debounce', 'default'],
])("the record of %s#%s says what the installed one's wrapper is like", async (name, member) => {
  const { methods, returns } = recordOf({ name, subpath: '', member }).record.wrapper;
  const { traits, members } = await withSubject(`${name}#${member}`, {}, ({ contract, found }) => ({
    ...contract,
    ...found.convention,
  }));
  const real = [members.cancel, members.flush].filter(Boolean);
  expect({ methods: methods ?? real, returns: returns ?? traits.returns }).toEqual({
    methods: real,
    returns: traits.returns,
  });
});
