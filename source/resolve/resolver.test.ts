import { realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../properties/testing/scratch.js';
import { Resolver, type ResolverOptions } from './resolver.js';

type Files = Record<string, string>;

const projectWith = (files: Files): string =>
  realpathSync(folderWith({ '.git/HEAD': '', 'package.json': '{}', 'web/a.ts': '', ...files }));

function answerIn(
  root: string,
  specifier: string,
  importer = 'web/x/use.js',
  options?: ResolverOptions,
): string {
  const found = new Resolver(options).resolve(specifier, join(root, importer));
  return found.kind === 'own'
    ? relative(root, found.path)
    : found.kind === 'package'
      ? `package ${found.specifier}`
      : 'missing';
}

const PATHS = '"compilerOptions": { "paths": { "@/*": ["./web/*"] } }';
const vite = (alias: string, before = ''): Files => ({
  'vite.config.ts': `${before}; export default defineConfig(() => ({ resolve: { alias: ${alias} } }));`,
});

test.each<[string, Files]>([
  ['paths with comments', { 'tsconfig.json': `// a\n{ /* b */ ${PATHS}, "include": ["**/*",], } // c` }],
  ['a jsconfig with a byte-order mark', { 'jsconfig.json': `\ufeff{ ${PATHS} }` }],
  [
    'paths beside missing bases',
    { 'tsconfig.json': `{ "extends": ["./.nuxt/tsconfig.json", "@gone/x"], ${PATHS} }` },
  ],
  [
    'a base in another folder',
    {
      'tsconfig.json': '{ "extends": "./c/base" }',
      'c/base.json':
        '{ "extends": "../tsconfig.json", "compilerOptions": { "paths": { "@/*": ["../web/*"] } } }',
    },
  ],
  [
    'a base in a package',
    {
      'tsconfig.json': '{ "extends": "c" }',
      'node_modules/c/tsconfig.json': `{ "compilerOptions": { "paths": { "@/*": ["\${configDir}/web/*"] } } }`,
    },
  ],
  [
    'the reference that includes the importer',
    {
      'tsconfig.json':
        '{ "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.web.json" }] }',
      'tsconfig.node.json':
        '{ "include": ["main"], "compilerOptions": { "paths": { "@/*": ["./main/*"] } } }',
      'tsconfig.web.json': `{ "include": ["web/**/*"], ${PATHS} }`,
      'main/a.ts': '',
    },
  ],
  ['path.resolve', vite("{ '@': path.resolve(__dirname, './web') }")],
  ['fileURLToPath', vite("{ '@': fileURLToPath(new URL('./web', import.meta.url)) }")],
  ['pathname', vite("{ '@/': new URL('./web/', import.meta.url).pathname }")],
  ['a list with a pattern', vite("[{ find: /^@\\/(.*)/, replacement: join(process.cwd(), 'web/$1') }]")],
  [
    'constants and a function',
    vite(
      '{ ...unknown, ...own }',
      "const here = dirname(fileURLToPath(import.meta.url)); const r = (...p) => resolve(here, ...p); const own = { '@': r('web') }",
    ),
  ],
  [
    'an imported table',
    {
      ...vite('table', "import { table } from './c/table'"),
      'c/table.ts': "export const table = { '@': join(__dirname, '../web') };",
    },
  ],
  [
    "electron-vite's table for the importer",
    {
      'electron.vite.config.ts':
        "export default { main: { resolve: { alias: { '@': resolve('main') } } }, renderer: { resolve: { alias: { '@': resolve('web') } } } };",
      'main/a.ts': '',
    },
  ],
  [
    'webpack-chain',
    {
      'vue.config.js':
        "function resolve(d) { return path.join(__dirname, d); } module.exports = { chainWebpack(c) { c.resolve.alias.set('@', resolve('web')).set('b', 'c'); } };",
    },
  ],
  ['craco', { 'craco.config.js': "module.exports = { webpack: { alias: { '@': path.resolve('web') } } };" }],
  [
    'an assignment',
    { 'next.config.js': "module.exports = { webpack(c) { c.resolve.alias['@'] = path.resolve('web'); } };" },
  ],
  ["Nuxt's srcDir", { 'nuxt.config.ts': "export default defineNuxtConfig({ srcDir: 'web/' });" }],
  ["SvelteKit's alias", { 'svelte.config.js': "export default { kit: { alias: { '@/*': 'web/*' } } };" }],
])('@/a is found through %s', (_, files) => {
  expect(answerIn(projectWith({ 'src/a.ts': '', 'web/x/a.ts': '', ...files }), '@/a')).toBe('web/a.ts');
});

const KIT = (manifest: object, files: Files): Files => ({
  'package.json': '{ "workspaces": { "packages": ["packages/*"] } }',
  'packages/kit/package.json': JSON.stringify({ name: '@me/kit', ...manifest }),
  ...Object.fromEntries(Object.entries(files).map(([path, text]) => [`packages/kit/${path}`, text])),
});

test.each<[string, string, Files]>([
  ['../a.js', 'web/a.ts', { 'web/x/use.js': '' }],
  ['..', 'web/index.js', { 'web/index.js': '', 'web.js': '' }],
  ['../a?raw', 'web/a.ts', {}],
  ['../a.ts#name', 'missing', {}],
  ['./gone', 'missing', {}],
  ['@/a', 'missing', { 'web/x/a.ts': '' }],
  ['@/a', 'src/a.ts', { 'src/a.ts': '', 'vite.config.js': 'export default {' }],
  ['@/a', 'missing', vite("{ '@': f('web') }", 'const f = (a) => f(a) + f(a)')],
  ['web/a', 'package web/a', {}],
  ['a', 'web/a.ts', { 'jsconfig.json': '{ "compilerOptions": { "baseUrl": "web" } }' }],
  [
    'a',
    'web/a.ts',
    {
      'config/webpack.config.js':
        "const paths = require('./paths'); module.exports = { resolve: { modules: ['node_modules', paths.src] } };",
      'config/paths.js': "module.exports = { src: path.resolve(process.cwd(), 'web') };",
    },
  ],
  [
    'a',
    'package a',
    { 'tsconfig.json': '{ "compilerOptions": { "paths": { "a": ["./a.d.ts"] } } }', 'a.d.ts': '' },
  ],
  [
    '$lib/a',
    'src/lib/a.js',
    { 'src/lib/a.js': '', 'tsconfig.json': '{ "extends": "./.svelte-kit/tsconfig.json" }' },
  ],
  ['$lib/a', 'web/a.ts', { 'svelte.config.js': "export default { kit: { files: { lib: 'web' } } };" }],
  ['own/a', 'web/a.ts', { 'nuxt.config.ts': "export default { alias: { own: '~~/web' } };" }],
  ['lodash/debounce', 'package lodash-es/debounce', vite("{ lodash: 'lodash-es' }")],
  [
    'vue/x',
    'package vue/x',
    { 'webpack.config.js': "module.exports = { resolve: { alias: { vue$: 'vue/esm' } } };" },
  ],
  ['#w/a', 'web/a.ts', { 'package.json': '{ "imports": { "#w/*": "./web/*.js" } }' }],
  ['#d', 'package lodash/debounce.js', { 'package.json': '{ "imports": { "#d": "lodash/debounce.js" } }' }],
  ['me/a', 'app/a.js', { 'package.json': '{ "name": "me" }', 'ember-cli-build.js': '', 'app/a.js': '' }],
  [
    '@me/kit/u',
    'packages/kit/src/v/index.ts',
    KIT({ exports: { './u': './dist/v/esm/index.js' } }, { 'src/v/index.ts': '' }),
  ],
  [
    '@me/kit',
    'packages/kit/index.js',
    {
      ...KIT({ version: '1.2.0' }, { 'index.js': '' }),
      'web/package.json': '{ "dependencies": { "@me/kit": "^1.0.0" } }',
    },
  ],
  [
    '@me/kit',
    'package @me/kit',
    {
      ...KIT({ version: '0.0.0' }, { 'index.js': '' }),
      'web/package.json': '{ "dependencies": { "@me/kit": "^1.0.0" } }',
    },
  ],
  ['#gone', 'missing', { 'package.json': '{ "imports": {} }' }],
  ['@me/kit/t', 'packages/kit/in/r.js', KIT({ exports: { './t': './in/r.js' } }, { 'in/r.js': '' })],
  [
    '@me/kit/t',
    'packages/kit/src/t.ts',
    KIT({ exports: { './*': { import: './dist/esm/*.mjs' } } }, { 'src/t.ts': '' }),
  ],
  ['@me/kit/t', 'packages/kit/src/t.ts', KIT({}, { 'src/t.ts': '' })],
  ['@me/kit', 'packages/kit/src/index.ts', KIT({ main: 'dist/kit.js' }, { 'src/index.ts': '' })],
  ['@me/kit', 'package @me/kit', { ...KIT({}, { 'index.js': '' }), 'node_modules/@me/kit/index.js': '' }],
  [
    'k',
    'p/q/k/index.js',
    {
      'pnpm-workspace.yaml': "packages: # all\n  # c\n  - 'apps/*'\n\n  - p/**\ncatalog:\n  a: 1",
      'p/q/k/package.json': '{ "name": "k" }',
      'p/q/k/index.js': '',
    },
  ],
  [
    'k',
    'package k',
    {
      'pnpm-workspace.yaml': 'packages: [p/*, "!p/k"]',
      'p/k/package.json': '{ "name": "k" }',
      'p/k/index.js': '',
    },
  ],
])('%s is %s, case %#', (specifier, expected, files) => {
  expect(answerIn(projectWith(files), specifier)).toBe(expected);
});

test('a tsconfig may be UTF-16', () => {
  const root = projectWith({});
  writeFileSync(join(root, 'tsconfig.json'), `\ufeff{ ${PATHS} }`, 'utf16le');
  expect(answerIn(root, '@/a')).toBe('web/a.ts');
});

test('a linked and built package gives its source, unless the build is asked for', () => {
  const root = projectWith({
    'k/package.json': '{ "main": "dist/a.js" }',
    'k/dist/a.js': '',
    'k/src/a.ts': '',
    'node_modules/.keep': '',
  });
  symlinkSync(join(root, 'k'), join(root, 'node_modules/k'));
  expect([answerIn(root, 'k'), answerIn(root, 'k', 'use.js', { takesBuild: true })]).toEqual([
    'k/src/a.ts',
    'k/dist/a.js',
  ]);
});
