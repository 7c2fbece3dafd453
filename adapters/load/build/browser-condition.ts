import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Metafile } from 'esbuild';
import { findUp, isInstalled } from '../../../source/files/place.js';

/** Whether a bundle took a module through a package.json that may name another one for browsers. */
export function mayDifferInBrowser({ inputs, outputs }: Metafile, folder: string): boolean {
  const folders = Object.values(outputs)
    .flatMap((output) => Object.entries(output.inputs))
    .filter(([input, { bytesInOutput }]) => {
      const hasSubpathImport = inputs[input]?.imports.some(({ original }) => original?.startsWith('#'));
      return bytesInOutput > 0 && (hasSubpathImport || isInstalled(resolve(folder, input)));
    })
    .map(([input]) => dirname(resolve(folder, input)));
  const manifests = new Set([...new Set(folders)].flatMap((each) => findUp(each, 'package.json') ?? []));
  return [...manifests].some((manifest) => /"browser"\s*:\s*["{]/.test(readFileSync(manifest, 'utf8')));
}
