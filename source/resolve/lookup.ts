import { createRequire } from 'node:module';
import { basename, dirname } from 'node:path';
import type { FileSystem, Resolver as LibraryResolver } from 'enhanced-resolve';
import type { Disk } from './disk.js';

export const EXTENSIONS = [
  '.tsx',
  '.ts',
  '.jsx',
  '.js',
  '.mjs',
  '.mts',
  '.cjs',
  '.cts',
  '.json',
  '.vue',
  '.svelte',
  '.gjs',
  '.gts',
];

/** TypeScript's `./a.js` means `./a.ts`. */
const EXTENSION_ALIAS = {
  '.js': ['.js', '.ts', '.tsx', '.jsx'],
  '.jsx': ['.jsx', '.tsx'],
  '.mjs': ['.mjs', '.mts'],
  '.cjs': ['.cjs', '.cts'],
};

/** Which parts of a package.json count. */
export interface Fields {
  readonly conditions: readonly string[];
  readonly mainFields: readonly string[];
}

export interface Found {
  readonly file?: string;
  /** The package that was asked for last, which after `imports` is its target. */
  readonly bare?: string;
  /** The paths that were tried and are not there. */
  readonly absent: readonly string[];
}

// Loaded on demand, since most helpers import no file.
const library = (): typeof import('enhanced-resolve') => createRequire(import.meta.url)('enhanced-resolve');

const ABSENT = Object.assign(new Error('No such file'), { code: 'ENOENT' });

function orThrow<T>(value: T | undefined): T {
  if (value === undefined) throw ABSENT;
  return value;
}

/** Node's rules for files, folders, `imports` and `exports`, by enhanced-resolve. It never looks for node_modules. */
export class Lookup {
  private resolver: LibraryResolver | undefined;
  private bare: string | undefined;

  constructor(
    private readonly disk: Disk,
    private readonly fields: Fields,
  ) {}

  /** The file that an absolute path means, with or without its extension or `/index`. */
  fileAt(path: string): string | undefined {
    const folder = dirname(path);
    if (!this.disk.isFolder(folder)) return undefined;
    // A plain file, or plainly none, is told without the library, so that a default check is spared loading it.
    if (!this.hasBrowserField) {
      const plain = [path, ...EXTENSIONS.map((extension) => path + extension)];
      const file = path.endsWith('/') ? undefined : plain.find((each) => this.disk.isFile(each));
      if (file || !(this.disk.isFolder(path) || basename(path).includes('.'))) return file;
    }
    return this.find(`./${basename(path)}${path.endsWith('/') ? '/' : ''}`, folder).file;
  }

  find(request: string, folder: string): Found {
    this.resolver ??= this.create();
    this.bare = undefined;
    const absent = new Set<string>();
    let file: string | undefined;
    // The file system is synchronous, so the callback runs before `resolve` returns.
    this.resolver.resolve({}, folder, request, { missingDependencies: absent }, (error, _, result) => {
      // `./page.html#debounce` is the address of a helper, and not that file.
      if (!error && result?.path && !result.fragment) file = result.path;
    });
    return { file, bare: this.bare, absent: [...absent] };
  }

  private get hasBrowserField(): boolean {
    return this.fields.mainFields.includes('browser');
  }

  private create(): LibraryResolver {
    const { disk, fields } = this;
    const fileSystem = {
      statSync: (path: string) => orThrow(disk.stat(path)),
      readJsonSync: (path: string) => orThrow(disk.json(path)),
    };
    const resolver = library().ResolverFactory.createResolver({
      // With `symlinks` and `tsconfig` off, the library calls no other function.
      fileSystem: fileSystem as unknown as FileSystem,
      useSyncFileSystemCalls: true,
      symlinks: false,
      modules: [],
      pnpApi: null,
      extensions: EXTENSIONS,
      extensionAlias: EXTENSION_ALIAS,
      conditionNames: [...fields.conditions],
      mainFields: [...fields.mainFields],
      aliasFields: this.hasBrowserField ? ['browser'] : [],
    });
    resolver.getHook('raw-module').tap('note-package', ({ request }) => {
      this.bare = request;
      return undefined;
    });
    return resolver;
  }
}
