import { join, relative } from 'node:path';
import { withSlashes } from '../files/place.js';
import type { Disk } from './disk.js';
import { type Fields, Lookup } from './lookup.js';

const BUILD_FOLDER = /^(dist|build|lib|out|esm?|cjs)\//;
/** Builds for several formats each have a folder inside that one. */
const FORMAT_FOLDER = /(?<=^|\/)(esm?|[cm]js|umd|types|dev|prod|development|production|src)\//;
const BUILT_EXTENSION = /(\.(d|esm?|[cm]js|umd|min|module))*\.[cm]?[jt]sx?$/;

/** Where the source of a built file may lie, without its extension. Both are relative to the package. */
function sourcesOf(built: string): string[] {
  const stem = built.replace(BUILD_FOLDER, '').replace(BUILT_EXTENSION, '');
  const stems = [...new Set([stem, stem.replace(FORMAT_FOLDER, '')])];
  return [...stems.map((each) => `src/${each}`), ...stems];
}

/** Says which file a subpath of one of the project's own packages means. */
export class PackageEntries {
  private readonly bySource: Lookup;

  constructor(
    private readonly disk: Disk,
    private readonly lookup: Lookup,
    { conditions, mainFields }: Fields,
    private readonly takesBuild: boolean,
  ) {
    this.bySource = new Lookup(disk, {
      conditions: [...conditions, 'source', 'development', 'import', 'require'],
      mainFields: ['source', ...mainFields],
    });
  }

  /** `subpath` is empty, or starts with a slash. */
  fileOf(folder: string, subpath: string): string | undefined {
    const { name, exports } = this.disk.manifest(folder) ?? {};
    // The library reads `exports` for a package that imports itself by name.
    const request = exports && typeof name === 'string' ? name + subpath : `.${subpath}`;
    const inPackage = (path: string): string => withSlashes(relative(folder, path));
    const { file, absent } = this.lookup.find(request, folder);
    if (file && (this.takesBuild || !BUILD_FOLDER.test(inPackage(file)))) return file;
    const declared = this.bySource.find(request, folder);
    if (declared.file && !BUILD_FOLDER.test(inPackage(declared.file))) return declared.file;
    const built = (file ? [file] : [...absent, ...declared.absent])
      .map(inPackage)
      .filter((path) => !path.startsWith('..') && !path.endsWith('package.json'));
    // A bundle such as `dist/kit.js` is named after its package or subpath, and not after its source.
    for (const stem of new Set([...built.flatMap(sourcesOf), `src${subpath || '/index'}`])) {
      const found = this.lookup.fileAt(join(folder, stem));
      if (found) return found;
    }
    return file ?? declared.file;
  }
}
