import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { ESLint } from 'eslint';
import { run } from './run-command.js';

// The part of the install test that follows docs/guides/editor-and-hook.md, with the guide's own snippets.

const GUIDE = readFileSync('docs/guides/editor-and-hook.md', 'utf8');
const snippet = (language: string): string =>
  new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 's').exec(GUIDE)?.[1] ?? '';

const REMADE = `import { debounce } from 'lodash-es';
export function onType(text, send) {
  debounce(() => send(text), 300)();
}
`;
const TYPED = REMADE.replace('text, send', 'text: string, send: (text: string) => void');
const INNOCENT = 'export const twice = (n) => n * 2;\n';

function projectWith(project: string, packages: readonly string[], files: Record<string, string>): void {
  mkdirSync(project);
  for (const [name, text] of Object.entries({ 'package.json': '{ "type": "module" }', ...files }))
    writeFileSync(join(project, name), text);
  run(project, ['npm', 'install', '--save-dev', '--prefer-offline', ...packages]);
}

export function tryEslint(project: string, tarball: string, version: string): void {
  // typescript-eslint needs TypeScript's API for JavaScript, which 7 does not have.
  const packages = [
    tarball,
    `eslint@${version}`,
    'typescript-eslint',
    'typescript@6',
    'eslint-plugin-vue',
    'vue-eslint-parser',
    'lodash-es',
  ];
  projectWith(project, packages, {
    'guide.js': snippet('javascript'),
    'eslint.config.js': `import vue from 'eslint-plugin-vue';
      import ts from 'typescript-eslint';
      import guide from './guide.js';
      export default [
        { ...ts.configs.base, files: ['**/*.ts'] },
        ...vue.configs['flat/base'],
        { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
        ...guide,
      ];`,
    'innocent.js': INNOCENT,
    'page.vue': `<template><p /></template>\n<script lang="ts">\n${TYPED}</script>\n`,
    'plain.js': REMADE,
    'typed.ts': TYPED,
  });
  const output = run(project, ['npx', '--no', '--', 'eslint', '--format', 'json', '.'], 1);
  assert.deepEqual(
    (JSON.parse(output) as ESLint.LintResult[]).flatMap(({ filePath, messages }) =>
      messages.map(({ line, ruleId }) => `${basename(filePath)}:${line} ${ruleId}`),
    ),
    ['page.vue:5', 'plain.js:3', 'typed.ts:3'].map((place) => `${place} throttle-spec/remade`),
  );
  console.log(`ESLint ${version} reports on JavaScript, TypeScript and Vue files.`);
}

export function tryLintStaged(project: string, tarball: string): void {
  projectWith(project, [tarball, 'lint-staged', 'lodash-es'], {
    '.gitignore': 'node_modules\n',
    '.lintstagedrc.json': snippet('json'),
    'old bug.js': REMADE,
  });
  const git = (...args: string[]): string =>
    run(project, ['git', '-c', 'user.name=install-test', '-c', 'user.email=', ...args]);
  function stage(files: Record<string, string>): void {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(project, name), text);
    git('add', '--', ...Object.keys(files));
  }
  const hook = (status: number): string => run(project, ['npx', '--no', '--', 'lint-staged'], status);
  git('init');
  git('add', '.');
  git('commit', '--message', 'Start');

  stage({ 'innocent.js': INNOCENT, 'README.md': '# Hello\n' });
  hook(0);
  stage({ 'new bug.ts': TYPED });
  hook(1);
  // What counts is what is staged, and not what the work tree holds by now.
  writeFileSync(join(project, 'new bug.ts'), INNOCENT);
  hook(1);
  console.log('lint-staged lets an innocent commit through, and stops a staged bug.');
}
