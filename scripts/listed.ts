import { installedFunctions } from '../adapters/libraries/index.js';
import type { Elsewhere } from '../adapters/load/resolve-target.js';

/** Other major versions in wide use. Each is installed under an alias, and shown as a reader would name it. */
const OTHER_RELEASES: Readonly<Record<string, Omit<Elsewhere, 'folder'>>> = {
  throttleit: { name: 'throttleit@3.0.0', text: 'throttleit-3' },
};

/** The functions on the scoreboard, each with its packagings. */
export function listedFunctions(): [Elsewhere, ...Elsewhere[]][] {
  const folder = process.cwd();
  const here = (name: string): Elsewhere => ({ name, text: name, folder });
  return installedFunctions().flatMap(([first, ...others]) => {
    const release = OTHER_RELEASES[first];
    const own: [Elsewhere, ...Elsewhere[]] = [here(first), ...others.map(here)];
    return release ? [own, [{ ...release, folder }]] : [own];
  });
}
