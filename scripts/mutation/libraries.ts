import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { CompareResult } from '../../properties/results.js';
import type { BoundedOptions } from '../../properties/search/budget.js';
import { prepare } from '../../runner/options.js';
import { orRefusal } from '../../runner/pool.js';
import { Supervisor } from '../../runner/supervisor.js';
import { LIBRARY_SURVIVORS } from './library-survivors.js';
import { type Mutant, mutate } from './mutants.js';
import { type Fate, isChosen, printFate, printScore, SURVIVED } from './score.js';
import { SMALL_SEARCH } from './small-search.js';

// Mutates code that this project did not write. The judge is `compare original mutant`, on two plain files.

const LIBRARIES = [
  { library: 'underscore', from: 'node_modules/underscore/modules', files: ['throttle.js', 'debounce.js'] },
  {
    library: 'es-toolkit',
    from: 'node_modules/es-toolkit/dist/function',
    files: ['throttle.mjs', 'debounce.mjs'],
  },
];
const KILLED = 'killed';

const { search: defaults, supervision } = prepare({}, undefined);
const supervisor = new Supervisor(supervision);
const scratch = mkdtempSync(join(tmpdir(), 'throttle-spec-mutants-'));

function compare(original: string, mutant: string, search: BoundedOptions): Promise<CompareResult | Error> {
  return orRefusal(supervisor.run('compare', [original, mutant], search));
}

async function outcomeOf(original: string, mutant: string): Promise<string> {
  const first = await compare(original, mutant, SMALL_SEARCH);
  const result = first instanceof Error || !first.ok ? first : await compare(original, mutant, defaults);
  if (result instanceof Error)
    return `no verdict: ${result.message.split('\n')[0]?.replaceAll(mutant, 'it')}`;
  if (!result.ok) return KILLED;
  return result.features.length > 0 ? 'only with --strict' : SURVIVED;
}

function nameOf(
  library: string,
  { file, line, column, mutator }: Mutant,
  all: readonly Mutant[],
  index: number,
): string {
  const alike = all
    .slice(0, index)
    .filter(
      (each) =>
        each.file === file && each.line === line && each.column === column && each.mutator === mutator,
    );
  return `${library}/${file}:${line}:${column} ${mutator} ${alike.length + 1}`;
}

const fates: Fate[] = [];
try {
  for (const { library, from, files } of LIBRARIES) {
    const folder = join(scratch, library);
    cpSync(from, folder, { recursive: true });
    const beside = (file: string, label: string, source: string): string => {
      const path = join(folder, `${label}-${file}`);
      writeFileSync(path, source);
      return path;
    };
    // If a mere copy differed, every kill would be worthless.
    for (const file of files) {
      const outcome = await outcomeOf(
        join(folder, file),
        beside(file, 'copy', readFileSync(join(folder, file), 'utf8')),
      );
      if (outcome !== SURVIVED) throw new Error(`An unchanged copy of ${library}/${file}: ${outcome}`);
    }
    const { mutants } = await mutate(folder, files);
    for (const [index, mutant] of mutants.entries()) {
      const { id, file, source, original, replacement } = mutant;
      const name = nameOf(library, mutant, mutants, index);
      if (!isChosen(name)) continue;
      const outcome = await outcomeOf(join(folder, file), beside(file, id, source));
      const fate = { name, change: `${original} to ${replacement}`, outcome, isKilled: outcome === KILLED };
      printFate(fate);
      fates.push(fate);
    }
  }
} finally {
  supervisor.close();
  rmSync(scratch, { recursive: true });
}
printScore(fates, LIBRARY_SURVIVORS);
