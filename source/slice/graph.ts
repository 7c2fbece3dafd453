import { extname } from 'node:path';
import { getOrSet, remembered } from '../../spec/tables.js';
import { COMPONENT_FILE } from '../syntax/embedded.js';
import { CODE_FILE } from '../syntax/parse.js';
import { readSources, SourceFile } from '../syntax/source-file.js';

/** `opaque` is code that is taken as it is: a package, a module of Node's, JSON. */
export type Imported = SourceFile | 'opaque' | 'asset' | 'missing';

/** The absolute path, `host` for what is not bundled, or undefined. */
export type Resolve = (specifier: string, importer: SourceFile) => Promise<string | undefined>;

export const isSourceFile = (value: unknown): value is SourceFile => value instanceof SourceFile;

const isCode = (path: string): boolean => CODE_FILE.test(path) || COMPONENT_FILE.test(path);

/** A large UMD build, such as a copy of lodash, is taken whole: it starts no application, and fills its exports in loops. */
const isBuiltLibrary = ({ isModule, text }: SourceFile): boolean =>
  !isModule && /\btypeof (define|exports|module)\b/.test(text) && text.length > 20_000;

export const isAsset = (path: string): boolean => !isCode(path) && !/^(\.json|\.node|)$/i.test(extname(path));

/** What imports lead to. Resolving takes time, so an analysis is repeated until it has asked for nothing new. */
export class ImportGraph {
  private readonly answersFor = remembered((_: SourceFile) => new Map<string, Imported | undefined>());
  private readonly files = new Map<string, Promise<Imported>>();
  private open: [SourceFile, string][] = [];

  constructor(
    entry: SourceFile,
    private readonly resolve: Resolve,
    private readonly isOwn: (path: string) => boolean,
  ) {
    this.files.set(entry.path, Promise.resolve(entry));
  }

  imported(file: SourceFile, specifier: string): Imported | undefined {
    return getOrSet(this.answersFor(file), specifier, () => void this.open.push([file, specifier]));
  }

  /** The result of `analyse`, once it has had an answer for every import that it looks at. */
  async settle<T>(analyse: () => T): Promise<T> {
    for (;;) {
      const result = analyse();
      if (this.open.length === 0) return result;
      await Promise.all(
        this.open.splice(0).map(async ([file, specifier]) => {
          this.answersFor(file).set(specifier, await this.follow(file, specifier));
        }),
      );
    }
  }

  private async follow(file: SourceFile, specifier: string): Promise<Imported> {
    if (/\?(raw|url|inline|worker)\b/.test(specifier)) return 'asset';
    const path = await this.resolve(specifier, file);
    if (path === undefined) return 'missing';
    if (isAsset(path)) return 'asset';
    if (!this.files.has(path) && isCode(path) && this.isOwn(path)) {
      // If it cannot be read and is needed, esbuild says why.
      const read = readSources(path).then(
        ([source]): Imported => (source && !isBuiltLibrary(source) ? source : 'opaque'),
        (): Imported => 'opaque',
      );
      this.files.set(path, read);
    }
    return this.files.get(path) ?? 'opaque';
  }
}
