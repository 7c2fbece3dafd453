import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './run-cli.js';

export const read = (path) => readFileSync(join(ROOT, path), 'utf8');
export const filesIn = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => /\.\w+$/.test(name))
    .map((name) => `${folder}/${name}`);

const GENERATED = ['docs/spec.md', 'docs/libraries.md', 'docs/scenarios.json'];
export const PAGES = [
  'README.md',
  ...filesIn('docs').filter((path) => path.endsWith('.md') && !GENERATED.includes(path)),
];

export const blocksOf = (page, languages) =>
  [...read(page).matchAll(/^```(\w*)\n([\s\S]*?)^```/gm)]
    .filter(([, language]) => languages.includes(language))
    .map(([, , body]) => body);
