import { join, resolve } from 'node:path';
import { aliasTable } from '../aliases.js';
import { stringsOf } from '../disk.js';
import { settingsIn } from '../settings.js';
import { type ConfigKind, fromFiles } from './config-kind.js';

export const nuxt: ConfigKind = {
  read(place) {
    const { folder, disk } = place;
    return fromFiles(place, ['nuxt.config'], (file) => {
      const [srcDir] = settingsIn(file, 'srcDir').flatMap(stringsOf);
      // Nuxt 4 keeps the sources in `app`, and earlier versions in the root.
      const sources = srcDir
        ? [resolve(folder, srcDir)]
        : [join(folder, 'app'), folder].filter((each) => disk.isFolder(each));
      const builtIn = {
        '~': sources,
        '@': sources,
        '~~': folder,
        '@@': folder,
        '#shared': './shared',
        '#server': './server',
      };
      return [
        ...settingsIn(file, 'alias').map((table) => aliasTable(table, folder)),
        { targetsOf: aliasTable(builtIn, folder).targetsOf },
      ];
    });
  },
};
