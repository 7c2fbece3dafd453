import { count, formatPlace, placeList } from '../reports/documents/summary.js';
import type { compareTargets } from '../runner/api.js';
import { prepare } from '../runner/options.js';
import { supervised } from '../runner/supervisor.js';
import { editFile } from './edit-file.js';
import { type Flags, tell } from './report.js';

type Swap = NonNullable<Awaited<ReturnType<typeof compareTargets>>['swap']>;

/** Moves each use that stays the same to the new helper, and lists the rest. */
export async function fixSwap(swap: Swap, flags: Flags): Promise<void> {
  let [uses, files] = [0, 0];
  for (const outcome of await supervised(prepare(flags).supervision, 'swapRewrites', swap)) {
    if ('reason' in outcome) {
      tell(`Left ${formatPlace(outcome.place)} alone: ${outcome.reason}.`);
      continue;
    }
    const problem = editFile(outcome.file, outcome.digest, outcome.edits);
    if (problem) tell(`Left ${outcome.file} alone: ${problem}`);
    else [uses, files] = [uses + outcome.places.length, files + 1];
  }
  const rest = swap.groups.flatMap((group) =>
    group.outcome === 'same' ? [] : group.uses.map(({ place }) => place),
  );
  if (rest.length > 0)
    tell(`Left alone, since they were not seen to stay the same: ${placeList(rest, true)}.`);
  tell(
    uses === 0 ? 'Changed no file.' : `Moved ${count(uses, 'use')} in ${count(files, 'file')} to ${swap.to}.`,
  );
}
