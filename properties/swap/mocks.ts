import { globSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { findUp, holds, type Place, placeOf, withSlashes } from '../../source/files/place.js';
import { readText } from '../../source/files/read-text.js';
import { orUndefined } from '../../spec/errors.js';
import { LIMITS } from '../../spec/limits.js';

/** A test that mocks the old module. After the swap the mock replaces nothing, and the test meets the real helper. */
export interface Mock {
  readonly place: Place;
  readonly module: string;
}

const CODE = '{js,jsx,ts,tsx,mjs,cjs,mts,cts}';
const TEST_FILES = [
  `**/*[._-]{test,spec}.${CODE}`,
  `**/{test,tests,__tests__,__mocks__}/**/*.${CODE}`,
  `**/*{setup,Setup}*.${CODE}`,
];
const NOT_SEARCHED = /^(\..+|node_modules|dist|coverage)$/;
/** As Jest, vitest, node:test and Bun spell it. */
const MOCK_CALL =
  /\b(?:(?:jest|vi)\s*\.\s*(?:mock|doMock|setMock|unstable_mockModule)|mock\.module)\(\s*(?:import\(\s*)?['"`]([^'"`]+)['"`]/g;

function mocksIn(path: string): { readonly line: number; readonly module: string; readonly from: string }[] {
  const text = orUndefined(() => readText(path, LIMITS.sourceBytes)) ?? '';
  const called = [...text.matchAll(MOCK_CALL)].map(({ 1: module = '', index }) => ({
    line: text.slice(0, index).split('\n').length,
    module,
    from: dirname(path),
  }));
  // A file in `__mocks__` stands for the package of its name, or for the file of its name beside that folder.
  const [, from, name] = /^(.*)\/__mocks__\/(.+)\.\w+$/.exec(withSlashes(path)) ?? [];
  return from && name
    ? [...called, ...[name, `./${name}`].map((module) => ({ line: 1, module, from }))]
    : called;
}

/** Searches the whole package that holds `folder`, since tests are often beside it. `isOld` gets a package or an absolute path. */
export function findMocks(folder: string, isOld: (module: string) => boolean): Mock[] {
  const manifest = findUp(resolve(folder), 'package.json');
  const root = manifest
    ? dirname(manifest)
    : holds(process.cwd(), resolve(folder))
      ? process.cwd()
      : resolve(folder);
  const files = globSync(TEST_FILES, { cwd: root, exclude: (path) => NOT_SEARCHED.test(basename(path)) });
  return [...new Set(files)].sort().flatMap((file) =>
    mocksIn(join(root, file))
      .filter(({ module, from }) => isOld(module.startsWith('.') ? resolve(from, module) : module))
      .map(({ line, module }) => ({ place: placeOf(join(root, file), line), module })),
  );
}
