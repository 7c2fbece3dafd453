import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { projectFiles } from '../../source/files/project-files.js';
import { readText } from '../../source/files/read-text.js';
import { definitionAt } from '../../source/find/address.js';
import { definitionsIn } from '../../source/find/definitions.js';
import { readSources } from '../../source/syntax/source-file.js';
import { isClass, isFunction } from '../../source/syntax/tree.js';
import { LIMITS } from '../../spec/limits.js';
import { onSomeHost } from '../discover/choose-host.js';
import { enterHost } from '../hosts/hosts.js';
import { inVirtualTime } from '../hosts/session.js';
import type { Target } from '../target.js';
import { NoSuchExportError } from './pick-export.js';

/** Only running a package tells what it exports, since CommonJS may do so in a loop. */
function lacksExport(target: Target): Promise<boolean> {
  return inVirtualTime(() =>
    onSomeHost(undefined, 'node', (host) => {
      enterHost(host);
      target.load();
      return false;
    }),
  ).catch((error: unknown) => error instanceof NoSuchExportError);
}

async function defines(path: string, address: string): Promise<boolean> {
  try {
    const text = readText(path, LIMITS.sourceBytes);
    if (!text.includes(address.replace(/^.*\.|~.*/g, ''))) return false;
    const definitions = (await readSources(path, undefined, text)).flatMap(definitionsIn);
    const node = definitionAt(definitions, address)?.node;
    return isFunction(node) || isClass(node);
  } catch {
    return false;
  }
}

/** Where a package does not export the name: its entry, or the first file in that folder, that defines it. */
export async function fileOfHiddenHelper(target: Target, address: string): Promise<string | undefined> {
  const entry = target.origin?.path;
  if (entry === undefined || !(await lacksExport(target))) return undefined;
  if (await defines(entry, address)) return entry;
  // A package in one of Yarn's archives is no folder.
  if (!existsSync(entry)) return undefined;
  const { files, setAside } = projectFiles([dirname(entry)]);
  for (const path of [...files.keys(), ...setAside.keys()]) if (await defines(path, address)) return path;
  return undefined;
}
