import { aliasTable } from '../aliases.js';
import { settingsIn } from '../settings.js';
import { type ConfigKind, fromFiles } from './config-kind.js';

/** Its settings stand under `kit` in svelte.config.js, or are the options of its plugin for Vite. */
export const svelteKit: ConfigKind = {
  read(place) {
    const { folder, disk } = place;
    if (!disk.manifest(folder)) return undefined;
    const under = (key: string, stem: string) =>
      fromFiles(place, [stem], (file) =>
        [
          ...settingsIn(file, key, 'files', 'lib').map((lib) => ({ $lib: lib })),
          ...settingsIn(file, key, 'alias'),
        ].map((table) => aliasTable(table, folder, true)),
      ) ?? [];
    const mappings = [...under('kit', 'svelte.config'), ...under('sveltekit', 'vite.config')];
    return mappings.length > 0 ? mappings : undefined;
  },
};
