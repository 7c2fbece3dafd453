import type { Silencing } from '../properties/project/silencing.js';
import type { CheckResult } from '../properties/results.js';
import { isFile } from '../source/files/place.js';
import type { Prepared } from './options.js';
import type { Supervisor } from './supervisor.js';

/** The comments in the files and folders, with the configuration's rules. Undefined if there are neither. */
export async function silencingIn(
  paths: readonly string[],
  { config }: Prepared,
  supervisor: Supervisor,
  covers = (_file: string): boolean => true,
): Promise<Silencing | undefined> {
  const all = paths.length > 0 ? await supervisor.run('readSilencingComments', paths) : [];
  const comments = all.filter(({ place }) => covers(place.file));
  if (comments.length === 0 && !config) return undefined;
  return new (await import('../properties/project/silencing.js')).Silencing(comments, config?.rules);
}

/** For the check of one helper. */
export async function silenced(
  check: CheckResult,
  prepared: Prepared,
  supervisor: Supervisor,
): Promise<CheckResult> {
  const places = [check.target, ...check.results.flatMap(({ findings }) => findings)].map(
    ({ place }) => place,
  );
  // A helper from a git revision has a place, and no file.
  const files = [...new Set(places.flatMap((place) => place?.file ?? []))].filter(isFile);
  return (await silencingIn(files, prepared, supervisor))?.applyToOne(check) ?? check;
}
