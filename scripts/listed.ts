import { installedFunctions } from '../adapters/libraries/index.js';
import type { FetchedTarget } from '../adapters/load/resolve-target.js';

/** Other major versions in wide use. Each is installed under an alias, and shown as a reader would name it. */
const OTHER_RELEASES: Readonly<Record<string, Omit<FetchedTarget, 'folder'>>> = {
  throttleit: { name: 'throttleit@3.0.0', text: 'throttleit-3' },
};

/** The functions on the scoreboard, each with its packagings. */
export function listedFunctions(): [FetchedTarget, ...FetchedTarget[]][] {
  const folder = process.cwd();
  const here = (name: string): FetchedTarget => ({ name, text: name, folder });
  return installedFunctions().flatMap(([first, ...others]) => {
    const release = OTHER_RELEASES[first];
    const own: [FetchedTarget, ...FetchedTarget[]] = [here(first), ...others.map(here)];
    return release ? [own, [{ ...release, folder }]] : [own];
  });
}
