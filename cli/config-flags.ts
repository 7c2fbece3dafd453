import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { isFolder } from '../runner/candidates.js';
import { configAt, findConfig, withFlagsOf } from '../runner/config/configured.js';
import type { Flags } from './report.js';

/** The flags of `check` as they are parsed: `--no-config` and `--no-baseline` give false. */
export interface CheckFlags extends Omit<Flags, 'config' | 'baseline'> {
  readonly config?: string | false;
  readonly baseline?: string | false;
}

/** Fills in what the configuration says and the command line does not. */
export async function withConfigFlags(
  { config: named, baseline: given, ...rest }: CheckFlags,
  targets: readonly string[],
): Promise<Flags> {
  const hasFolder = (await Promise.all(targets.map(isFolder))).includes(true);
  const config = named === false ? undefined : (named ?? findConfig(process.cwd()));
  const flags = withFlagsOf<Flags>(await configAt(config), { ...rest, config, baseline: given || undefined });
  const { baseline, out } = flags;
  const isFirstBaseline =
    !given && baseline !== undefined && !existsSync(baseline) && resolve(baseline) === resolve(out ?? '');
  return {
    ...flags,
    // The extension of --out is the flag's way to choose a format.
    ...(rest.out !== undefined && { format: rest.format }),
    ...((given === false || isFirstBaseline) && { baseline: undefined }),
    // `used` means nothing for a helper that is checked alone.
    ...(rest.used === undefined && !flags.scan && !hasFolder && { used: undefined }),
  };
}
