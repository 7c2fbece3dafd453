import { existsSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import vueParser from 'vue-eslint-parser';
import { DEBOUNCE, MATHS, projectWith, remade, STALE_DEBOUNCE } from '../cli/testing/projects.js';
import { node, ROOT } from '../cli/testing/run-cli.js';
import plugin from '../eslint.js';
import { folderWith } from '../properties/testing/scratch.js';
import { RULE_IDS } from '../spec/all-rules.js';

const CONFIG = [plugin.configs.recommended, { files: ['**/*.vue'], languageOptions: { parser: vueParser } }];

/** Lints a text as the file `name` of a project, and gives the line, rule and severity of each message. */
function linterIn(files, ...more) {
  const { folder } = projectWith(files);
  const eslint = new ESLint({ cwd: folder, overrideConfigFile: true, overrideConfig: [...CONFIG, ...more] });
  return async (name, text = files[name]) => {
    const [{ messages }] = await eslint.lintText(text, name ? { filePath: join(folder, name) } : {});
    return messages.map(({ line, ruleId, severity }) => `${line} ${ruleId} ${severity}`);
  };
}

const REMADE = ['4 throttle-spec/remade 2'];

test('it has a rule for each of ours, for import and for require', () => {
  expect(Object.keys(plugin.rules)).toEqual([
    ...new Set([...RULE_IDS, 'warning', 'unused-comment', 'unjudged']),
  ]);
  expect(Object.keys(plugin.rules)).toHaveLength(RULE_IDS.length + 3);
  expect(createRequire(import.meta.url)('throttle-spec/eslint').configs.recommended.rules).toMatchObject({
    'throttle-spec/remade': 'error',
  });
});

test('it judges the text that ESLint holds, whatever is on disk', async () => {
  const lint = linterIn({ 'wrong.js': remade(), 'right.js': MATHS });
  expect(await lint('wrong.js')).toEqual(REMADE);
  expect(
    await lint(
      'wrong.js',
      "import { debounce } from 'lodash-es';\nexport const save = debounce(() => {}, 300);",
    ),
  ).toEqual([]);
  expect(await lint('right.js', `\ufeff${remade()}`)).toEqual(REMADE);
  expect(await lint('new/folder/new.js', remade())).toEqual(REMADE);
  expect(await lint(undefined, remade())).toEqual(REMADE);
  expect(await lint('page.vue', `<script>${remade()}</script>\n<template><p /></template>`)).toEqual(REMADE);
  expect(await lint('wrong.test.js', remade())).toEqual([]);
});

test('it judges a helper as it is edited', async () => {
  const lint = linterIn({ 'debounce.js': DEBOUNCE });
  const broken = [expect.stringMatching(/trailing-edge 2$/)];
  expect(await lint('debounce.js', STALE_DEBOUNCE)).toEqual(broken);
  expect(await lint('debounce.js')).toEqual([]);
  expect(await lint('new/new.js', STALE_DEBOUNCE)).toEqual(broken);
});

test('it sees that another file has changed on disk', async () => {
  const { folder } = projectWith({ 'timing.js': DEBOUNCE });
  const eslint = new ESLint({ cwd: folder, overrideConfigFile: true, overrideConfig: CONFIG });
  const lint = async () =>
    (await eslint.lintText(remade().replace('lodash-es', './timing.js'), { filePath: 'a.js' }))[0].errorCount;
  expect(await lint()).toBe(1);
  writeFileSync(join(folder, 'timing.js'), `\n\n${DEBOUNCE}`);
  expect(await lint()).toBe(1);
  writeFileSync(join(folder, 'timing.js'), 'export const debounce = (fn) => fn;');
  expect(await lint()).toBe(0);
});

test('it knows a helper of the project whose name says nothing', async () => {
  const lint = linterIn({ 'timing.js': DEBOUNCE.replace('debounce', 'settle') });
  expect(
    await lint('a.js', remade().replaceAll('debounce', 'settle').replace('lodash-es', './timing.js')),
  ).toEqual(REMADE);
});

test('it knows a helper that another file has renamed, and an inline timer', async () => {
  const lint = linterIn({ 'timing.js': "export { debounce as calm } from 'lodash-es';" });
  expect(
    await lint('a.js', remade().replaceAll('debounce', 'calm').replace('lodash-es', './timing.js')),
  ).toEqual(REMADE);
  const inline = `import { save } from './api.js';
    export function onType(text) {
      let timer;
      clearTimeout(timer); timer = setTimeout(() => save(text), 300);
    }`;
  expect(await lint('b.js', inline)).toEqual(REMADE);
});

test('it heeds comments and the configuration', async () => {
  const files = { 'throttle-spec.config.json': '{ "rules": { "remade": "warn" }, "ignore": ["old"] }' };
  const lint = linterIn(files);
  expect(await lint('a.js', remade())).toEqual(['4 throttle-spec/warning 1']);
  expect(await lint('old/a.js', remade())).toEqual([]);
  expect(await lint('a.js', remade('// throttle-spec-disable-next-line remade'))).toEqual([]);
  expect(await lint('a.js', `${MATHS}// throttle-spec-disable-line`)).toEqual([
    '3 throttle-spec/unused-comment 1',
  ]);
  expect(
    await linterIn(files, { settings: { 'throttle-spec': { config: false } } })('a.js', remade()),
  ).toEqual(REMADE);
  await expect(linterIn({ 'throttle-spec.config.json': '{ "rule": {} }' })('a.js', remade())).rejects.toThrow(
    'The nearest is "rules"',
  );
});

test("code runs under the guard, and not in ESLint's thread", async () => {
  const written = join(folderWith({}), 'written');
  const lint = linterIn({}, { rules: { 'throttle-spec/unjudged': 'warn' } });
  const doing = (statement) =>
    `import fs from 'node:fs';\n${DEBOUNCE.replace('let timer;', `let timer; ${statement};`)}`;
  await lint('debounce.js', doing('globalThis.wasRunHere = true'));
  expect(await lint('debounce.js', doing(`fs.writeFileSync(${JSON.stringify(written)}, '')`))).toEqual([
    '2 throttle-spec/unjudged 1',
  ]);
  expect([globalThis.wasRunHere, existsSync(written)]).toEqual([undefined, false]);
  expect(await lint('a.js', remade())).toEqual(REMADE);
});

test('the command ends by itself, and a file with no limiter starts no thread', async () => {
  const { folder } = projectWith({
    'eslint.config.js': `import plugin from 'throttle-spec/eslint';
      process.on('worker', () => console.error('A thread has started.'));
      export default [plugin.configs.recommended];`,
    'node_modules/.keep': '',
    'a.js': remade(),
    'maths.js': `import { join } from 'node:path';\njoin('a', 'b');\n${MATHS}`,
  });
  symlinkSync(ROOT, join(folder, 'node_modules/throttle-spec'), 'junction');
  const eslint = (file) => node([join(ROOT, 'node_modules/eslint/bin/eslint.js'), file], folder);
  expect(await eslint('maths.js')).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(await eslint('a.js')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('throttle-spec/remade'),
  });
});
