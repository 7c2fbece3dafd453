import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { withoutDeclarations } from '../../adapters/discover/convention/convention.js';
import { isDomLoaded } from '../../adapters/hosts/dom.js';
import type { LibraryTarget } from '../../adapters/libraries/library.js';
import type { TargetRequest } from '../../adapters/load/resolve-target.js';
import type { Recipe } from '../../adapters/play/standalone.js';
import type { Subject } from '../../adapters/play/subject.js';
import { FinalError } from '../../spec/errors.js';
import type { CheckResult } from '../results.js';
import { withSubject } from '../with-subject.js';
import { type CheckOptions, checkOnItsHost, checkSubject } from './check.js';

/** What a standalone test needs beyond a finding. It holds paths, so it is kept out of reports. */
export interface Reproduction {
  readonly path: string;
  readonly specifier?: string;
  readonly bundle?: string;
  readonly exportName: string;
  readonly recipe: Recipe;
  /** Where the DOM library was found, if the target needs it. */
  readonly domFrom?: string;
  /** adapters/play/standalone.ts as one CommonJS module. It reads `TEST_URL`. */
  readonly player: string;
}

const PLAYER = fileURLToPath(new URL('../../adapters/play/standalone.js', import.meta.url));

let player: Promise<string> | undefined;

async function bundlePlayer(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [PLAYER],
    bundle: true,
    write: false,
    minify: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    define: { 'import.meta.url': 'TEST_URL' },
  });
  return outputFiles[0]?.text ?? '';
}

function reproductionOf({ found: { target, convention, player } }: Subject): Omit<Reproduction, 'player'> {
  const { origin, libraryName } = target as Partial<LibraryTarget>;
  if (!origin)
    throw new FinalError('--repro needs a file or a package to import. Leave it out for the reference.');
  return {
    ...origin,
    exportName: origin.exportName(),
    recipe: {
      playSettings: player.playSettings,
      ...(convention ? { convention: withoutDeclarations(convention) } : { library: libraryName }),
    },
    ...(player.playSettings.host === 'browser' && isDomLoaded() && { domFrom: PLAYER }),
  };
}

export async function checkAndReproduce(
  input: TargetRequest,
  options: CheckOptions,
): Promise<[CheckResult, Reproduction]> {
  type Checked = { result: CheckResult; reproduction: Omit<Reproduction, 'player'> };
  const { result, reproduction } = await withSubject<Checked>(input, options, (subject, again) => {
    const own = { result: checkSubject(subject, options), reproduction: reproductionOf(subject) };
    return checkOnItsHost(subject, options, own, again);
  });
  player ??= bundlePlayer();
  return [result, { ...reproduction, player: await player }];
}
