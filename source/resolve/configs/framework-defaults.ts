import { join } from 'node:path';
import { aliasTable } from '../aliases.js';
import type { ConfigKind } from './config-kind.js';

/** Vue CLI and Quasar have `src`, and Nuxt the root or `app`. */
const SOURCES = ['src', '.', 'app'];
const DEFAULTS = { $lib: 'src/lib', '@': SOURCES, '~': SOURCES, '@@': '.', '~~': '.', 'src/*': 'src/*' };

/** The aliases that frameworks set up by themselves, from the root of the package or else of the repository. */
export const frameworkDefaults: ConfigKind = {
  read: ({ folder, disk }) =>
    disk.manifest(folder) || disk.stat(join(folder, '.git'))
      ? [aliasTable(DEFAULTS, folder, true)]
      : undefined,
};
