import { join } from 'node:path';
import { aliasTable } from '../aliases.js';
import type { ConfigKind } from './config-kind.js';

/** An application imports its own modules under the name of its package. */
export const ember: ConfigKind = {
  read({ folder, disk }) {
    const name = disk.manifest(folder)?.name;
    if (typeof name !== 'string' || !disk.isFile(join(folder, 'ember-cli-build.js'))) return undefined;
    return [aliasTable({ [name]: ['app', 'addon'] }, folder, true)];
  },
};
