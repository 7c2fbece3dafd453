import { resolve } from 'node:path';
import { splitMember } from '../../spec/target-name.js';
import { pathTarget, placeOf } from '../files/place.js';
import { readSources } from '../syntax/source-file.js';
import { lineOf } from '../syntax/tree.js';
import { addressOf, definitionAt } from './address.js';
import { definitionsIn } from './definitions.js';
import type { FoundHelper } from './find-helpers.js';

/** The definition that `./file.ts#name` means, whatever its name and shape. Null if the file has none. Runs no code. */
export async function findNamedHelper(target: string): Promise<FoundHelper | null | undefined> {
  const [file, address = 'default'] = splitMember(target);
  const path = resolve(file);
  // A file that does not parse is reported where it is searched or loaded.
  const sources = await readSources(path).catch(() => undefined);
  if (!sources) return undefined;
  const definitions = sources.flatMap(definitionsIn);
  const definition = definitionAt(definitions, address);
  if (!definition) return null;
  const name = addressOf(definitions, definition);
  return { target: `${pathTarget(path)}#${name}`, name, place: placeOf(path, lineOf(definition.node)) };
}
