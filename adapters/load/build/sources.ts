import { existsSync } from 'node:fs';
import type { Loader, Plugin } from 'esbuild';
import { isInstalled } from '../../../source/files/place.js';
import { readText } from '../../../source/files/read-text.js';
import { unsavedTexts } from '../../../source/files/unsaved.js';
import { isAsset } from '../../../source/slice/graph.js';
import type { Slice } from '../../../source/slice/slice.js';
import { CODE_FILE, type Language, languageOf } from '../../../source/syntax/parse.js';
import { LIMITS } from '../../../spec/limits.js';
import { type Compiled, compileRunes, hasRunes, RUNE_FILE } from './runes.js';

const LOADERS: Record<Language, Loader> = { js: 'jsx', flow: 'jsx', ts: 'ts', tsx: 'tsx' };

const exactly = (text: string): RegExp => new RegExp(`^${text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}$`);

/** Gives esbuild the slices in place of their files, and any other file of the user's decoded. Fills `compiled` with the files that had runes. */
export function sources(
  slices: ReadonlyMap<string, Slice>,
  entryPath: string | undefined,
  compiled: Map<string, Compiled>,
): Plugin {
  return {
    name: 'sources',
    setup(build) {
      const entry = slices.get(entryPath ?? '')?.file;
      // A path from a plugin has no package.json, whose `type` would make a classic script a module.
      if (entry && !entry.isModule && !entry.language.startsWith('ts'))
        build.onResolve({ filter: exactly(entry.path) }, ({ path }) => ({ path }));
      // esbuild would not find a file that an editor has not saved yet.
      for (const unsaved of unsavedTexts().keys())
        if (!existsSync(unsaved)) build.onResolve({ filter: exactly(unsaved) }, ({ path }) => ({ path }));
      build.onLoad({ filter: RUNE_FILE, namespace: 'file' }, async ({ path }) => {
        const slice = slices.get(path);
        const text = slice?.text ?? (path.endsWith('.svelte') ? '' : readText(path, LIMITS.sourceBytes));
        if (!hasRunes(text)) return undefined;
        const result = await compileRunes(
          path,
          text,
          (slice?.file.language ?? languageOf(path)).startsWith('ts'),
        );
        compiled.set(path, result);
        return { contents: result.code, loader: 'js' };
      });
      build.onLoad({ filter: /./, namespace: 'file' }, ({ path }) => {
        const slice = slices.get(path);
        if (slice) return { contents: slice.text, loader: LOADERS[slice.file.language] };
        const isEntry = path === entryPath;
        if (!isEntry && isAsset(path)) return { contents: '', loader: 'empty' };
        if (!isEntry && (isInstalled(path) || !CODE_FILE.test(path))) return undefined;
        return { contents: readText(path, LIMITS.sourceBytes), loader: LOADERS[languageOf(path)] };
      });
    },
  };
}
