import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// scripts/scratch-folder.mjs makes this one the run's own, and removes it.
const root = realpathSync(tmpdir());

/** Writes files into a new folder, and returns the folder. */
export function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = mkdtempSync(join(root, 'case-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function fileWith(content: string | Uint8Array, name = 'subject.js'): string {
  return join(folderWith({ [name]: content }), name);
}

/** The same, in a project that has every framework and RxJS. `aliases` chooses other releases, as in `{ react: 'react-18' }`, and '' leaves one out. */
export function fileWithPeers(
  content: string,
  name = 'subject.js',
  aliases: Record<string, string> = {},
): string {
  const path = fileWith(content, name);
  const modules = join(dirname(path), 'node_modules');
  const installed = (each: string): string =>
    fileURLToPath(new URL(`../../node_modules/${each}`, import.meta.url));
  mkdirSync(modules);
  for (const peer of ['react', 'react-dom', 'rxjs', 'preact', 'vue', 'solid-js', 'svelte']) {
    const alias = aliases[peer];
    // A copy, so that react-dom finds the React beside it.
    if (alias === '') continue;
    if (alias?.startsWith('react')) cpSync(installed(alias), join(modules, peer), { recursive: true });
    else symlinkSync(installed(alias ?? peer), join(modules, peer), 'junction');
  }
  if (aliases['react-dom'] && !existsSync(join(modules, 'react-dom/node_modules/scheduler')))
    symlinkSync(installed('scheduler'), join(modules, 'scheduler'), 'junction');
  if (aliases.react === 'react-17')
    symlinkSync(installed('object-assign'), join(modules, 'object-assign'), 'junction');
  return path;
}
