import { expect, test } from 'vitest';
import { DEBOUNCE, projectWith, remade, STALE_DEBOUNCE } from './testing/projects.js';

const found = ({ uses }) => uses.map(({ rule, place }) => `${place.file}:${place.line} ${rule}`);
const typed = (code) => code.replace('text, send', 'text: string, send: Send<string>');

test("Astro's and Ember's files are read, and so is the newest and the oldest syntax of imports", async () => {
  const report = await projectWith({
    'a.astro': `---\n${typed(remade())}const tag = '<script>';\n---\n<p>{tag}</p>\n<script>\n${typed(remade())}</script>`,
    'b.gjs': `${remade("// A <template> isn't closed here.")}const Row = <template>it's {{@a}}</template>;\n<template><Row /></template>`,
    'c.gts': `${typed(remade())}export default class C {\n  a = 1;\n  <template>\n    {{this.a}}\n  </template>\n  b() {}\n}`,
    'd.ts': `${remade()}import defer * as ns from './x.js';\nimport source wasm from './x.wasm';\nimport.defer('./x.js');`,
    'e.js': `${remade()}import data from './x.json' assert { type: 'json' };`,
  }).json('.');
  expect(found(report)).toEqual(
    ['a.astro:5', 'a.astro:14', 'b.gjs:4', 'c.gts:4', 'd.ts:4', 'e.js:4'].map((place) => `${place} remade`),
  );
});

test('a helper in such a file is judged', async () => {
  const { helpers } = await projectWith({
    'a.astro': `---\nconst title: string = 'a';\n---\n<script>\n${STALE_DEBOUNCE.replace('export ', '').replace('wait)', 'wait: number)')}</script>`,
    'b.gjs': `${DEBOUNCE}<template>hello</template>`,
  }).json('.');
  expect(helpers.map(({ place, check }) => [place, check?.ok])).toEqual([
    [{ file: 'a.astro', line: 5 }, false],
    [{ file: 'b.gjs', line: 1 }, true],
  ]);
});

test('a file in another language is listed if it mentions a helper', async () => {
  const { json } = projectWith({
    'a.js': remade(),
    'b.mdx': remade(),
    'c.mdx': '# Hello',
    'README.md': 'debounce',
  });
  const skipped = [{ file: 'b.mdx', reason: '.mdx files are not read' }];
  expect(await json('.')).toMatchObject({ skipped });
  expect(await json('--scan', 'b.mdx', 'c.mdx')).toMatchObject({ code: 0, skipped });
});

test('a tsconfig may be UTF-16', async () => {
  const tsconfig = '\ufeff{ "compilerOptions": { "paths": { "timing": ["./helpers.js"] } } }';
  const report = await projectWith({
    'tsconfig.json': Buffer.from(tsconfig, 'utf16le'),
    'helpers.js': DEBOUNCE,
    'a.js': remade().replace('lodash-es', 'timing'),
  }).json('.');
  expect([found(report), report.helpers[0].check?.ok]).toEqual([['a.js:4 remade'], true]);
});
