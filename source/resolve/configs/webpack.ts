import { resolve } from 'node:path';
import { aliasTable, moduleFolder } from '../aliases.js';
import { stringsOf } from '../disk.js';
import { settingsIn } from '../settings.js';
import { type ConfigKind, fromFiles } from './config-kind.js';

const SPLIT = [
  'webpack.common',
  'webpack.base',
  'webpack.config.base',
  'webpack.base.config',
  'webpack.base.conf',
];
const IN_PACKAGE = [
  ...SPLIT,
  ...['config', 'build', 'webpack'].flatMap((folder) =>
    ['webpack.config', ...SPLIT].map((stem) => `${folder}/${stem}`),
  ),
  'vue.config',
  'craco.config',
  'next.config',
  'rspack.config',
  'rsbuild.config',
];

export const webpack: ConfigKind = {
  read: (place) =>
    fromFiles(place, ['webpack.config', ...(place.disk.manifest(place.folder) ? IN_PACKAGE : [])], (file) => [
      // The second is craco's.
      ...[...settingsIn(file, 'resolve', 'alias'), ...settingsIn(file, 'webpack', 'alias')].map((table) =>
        aliasTable(table, place.folder),
      ),
      ...settingsIn(file, 'resolve', 'modules')
        .flatMap(stringsOf)
        .filter((folder) => !folder.includes('node_modules'))
        .map((folder) => moduleFolder(resolve(place.folder, folder))),
    ]),
};
