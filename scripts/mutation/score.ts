/** What became of one mutant. */
export interface Fate {
  /** As the list of survivors knows it. */
  readonly name: string;
  readonly change: string;
  readonly outcome: string;
  readonly isKilled: boolean;
}

export const SURVIVED = 'survived';

/** Words on the command line choose mutants by their names, to try a few again. */
export function isChosen(name: string): boolean {
  const wanted = process.argv.slice(2);
  return wanted.length === 0 || wanted.some((text) => name.includes(text));
}

export function printFate({ name, outcome }: Fate): void {
  console.error(`${name}: ${outcome}`);
}

/** Fails on a mutant that is neither killed nor explained, and on an explanation that is no longer needed. */
export function printScore(fates: readonly Fate[], reasons: Readonly<Record<string, string>>): void {
  const left = fates.filter(({ isKilled }) => !isKilled);
  console.log(`Killed ${fates.length - left.length} of ${fates.length} mutants.`);
  for (const outcome of new Set(fates.map((fate) => fate.outcome)))
    console.log(`  ${outcome}: ${fates.filter((fate) => fate.outcome === outcome).length}`);
  for (const { name, change, outcome } of left) {
    const reason = reasons[name] ?? (outcome === SURVIVED ? undefined : '');
    console.log(
      `${name} (${outcome})\n  ${change}\n  ${reason ?? 'NOT EXPLAINED. Kill it, or explain it.'}`.trimEnd(),
    );
    if (reason === undefined) process.exitCode = 1;
  }
  for (const name of Object.keys(reasons).filter(isChosen)) {
    if (left.some((fate) => fate.name === name)) continue;
    console.log(`${name}\n  EXPLAINED, but it does not survive. Remove it from the list.`);
    process.exitCode = 1;
  }
}
