import { aliasTable } from '../aliases.js';
import { settingsIn } from '../settings.js';
import { type ConfigKind, fromFiles } from './config-kind.js';

const IN_PACKAGE = ['electron.vite.config', 'vite.renderer.config', 'vite.main.config', 'astro.config'];

export const vite: ConfigKind = {
  read: (place) =>
    fromFiles(place, ['vite.config', ...(place.disk.manifest(place.folder) ? IN_PACKAGE : [])], (file) =>
      settingsIn(file, 'resolve', 'alias').map((table) => aliasTable(table, place.folder)),
    ),
};
