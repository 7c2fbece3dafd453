import { count, formatPlace } from '../reports/documents/summary.js';
import { isProject } from '../runner/api.js';
import { checkPaths } from '../runner/project.js';
import { editFile } from './edit-file.js';
import { withProgress } from './progress.js';
import { type Flags, tell } from './report.js';

type Checked = Awaited<ReturnType<typeof checkPaths>>;

/** A bound for edits that would undo each other. No real file has so many findings. */
const MOST_ROUNDS = 25;

/**
 * Applies the edits of a check, and gives the check of what remains. An edit was proved alone, so a file gets one in
 * each round, and its next is proved on the edited text.
 */
export async function checkAndFix(check: () => Promise<Checked>, flags: Flags): Promise<Checked> {
  const first = await check();
  const [edited, refused] = [new Set<string>(), new Set<string>()];
  let [[latest], mended] = [first, 0];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const findings = isProject(latest) ? (latest.uses ?? []) : [];
    const byFile = Map.groupBy(findings, ({ wayOut }) => wayOut.edits?.[0]?.file);
    const written: string[] = [];
    for (const [file, [finding]] of byFile) {
      if (file === undefined || !finding || refused.has(file)) continue;
      const { text, digest = '', edits = [] } = finding.wayOut;
      const problem = editFile(file, digest, edits);
      tell(
        problem
          ? `Left ${file} alone: ${problem}`
          : `Mended ${formatPlace(finding.place)} ${finding.rule}: ${text}`,
      );
      (problem ? refused : edited).add(file);
      if (!problem) written.push(file);
    }
    if (written.length === 0) break;
    mended += written.length;
    const paths = written.map((file) => `./${file}`);
    [latest] = await withProgress((onProgress) =>
      checkPaths(paths, { ...flags, scan: true, used: false, baseline: undefined }, undefined, onProgress),
    );
  }
  tell(
    mended === 0
      ? 'Changed no file.'
      : `Mended ${count(mended, 'finding')} in ${count(edited.size, 'file')}.`,
  );
  return mended === 0 ? first : check();
}
