import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { TargetRequest } from '../../adapters/load/resolve-target.js';
import type { CompareResult } from '../../properties/results.js';
import type { BoundedOptions } from '../../properties/search/budget.js';
import { prepare } from '../../runner/options.js';
import { Supervisor } from '../../runner/supervisor.js';
import { orRefusal } from '../../spec/errors.js';
import { LIBRARY_SURVIVORS } from './library-survivors.js';
import { type Mutant, mutate } from './mutants.js';
import { type Fate, isChosen, printFate, printScore, SURVIVED } from './score.js';
import { SMALL_SEARCH } from './small-search.js';

// Mutates code that this project did not write. The judge is `compare original mutant`, on two plain files where that can be.

interface Mutated {
  readonly library: string;
  readonly from: string;
  readonly files: readonly string[];
  /** The lines of the helper, where its file holds more. */
  readonly lines?: readonly [number, number];
  /** For one that only its library's adapter can call: the target, with each mutant installed as that package. */
  readonly target?: string;
}

const LIBRARIES: readonly Mutated[] = [
  { library: 'underscore', from: 'underscore/modules', files: ['throttle.js', 'debounce.js'] },
  { library: 'es-toolkit', from: 'es-toolkit/dist/function', files: ['throttle.mjs', 'debounce.mjs'] },
  {
    library: 'mantine',
    from: 'mantine-hooks-9.9.1/esm/use-debounced-value',
    files: ['use-debounced-value.mjs'],
  },
  { library: 'p-debounce', from: 'p-debounce-5.1.1', files: ['index.js'], lines: [1, 88] },
  {
    library: 'backburner.js',
    from: 'backburner.js/dist',
    files: ['backburner.js'],
    lines: [754, 793],
    target: 'backburner.js#debounce',
  },
  { library: 'p-throttle', from: 'p-throttle-4.1.1', files: ['index.js'] },
];
const KILLED = 'killed';

const { search: defaults, supervision } = prepare({}, undefined);
const supervisor = new Supervisor(supervision);
const scratch = mkdtempSync(join(tmpdir(), 'throttle-spec-mutants-'));

function compare(
  original: TargetRequest,
  mutant: TargetRequest,
  search: BoundedOptions,
): Promise<CompareResult | Error> {
  return orRefusal(supervisor.run('compare', [original, mutant], search));
}

async function outcomeOf(original: TargetRequest, mutant: TargetRequest): Promise<string> {
  const first = await compare(original, mutant, SMALL_SEARCH);
  const result = first instanceof Error || !first.ok ? first : await compare(original, mutant, defaults);
  if (result instanceof Error)
    return `no verdict: ${result.message.split('\n')[0]?.replace(/\S*throttle-spec-mutants-\S*\w/g, 'it')}`;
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
  // The hook needs React.
  symlinkSync(resolve('node_modules'), join(scratch, 'node_modules'), 'junction');
  for (const { library, from, files, lines, target } of LIBRARIES) {
    const folder = join(scratch, library);
    cpSync(join('node_modules', from), folder, { recursive: true });
    const written = (
      file: string,
      label: string,
      source = readFileSync(join(folder, file), 'utf8'),
    ): TargetRequest => {
      const path = target
        ? join(folder, label, 'node_modules', library, 'index.js')
        : join(folder, `${label}-${file}`);
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, source);
      if (!target) return path;
      writeFileSync(join(dirname(path), 'package.json'), JSON.stringify({ name: library }));
      return { name: label, text: target, folder: join(folder, label) };
    };
    const { mutants } = await mutate(folder, files, lines);
    const names = mutants.map((mutant, index) => nameOf(library, mutant, mutants, index));
    // If a mere copy differed, every kill would be worthless.
    for (const file of names.some(isChosen) ? files : []) {
      const outcome = await outcomeOf(written(file, 'original'), written(file, 'copy'));
      if (outcome !== SURVIVED) throw new Error(`An unchanged copy of ${library}/${file}: ${outcome}`);
    }
    for (const [index, mutant] of mutants.entries()) {
      const { id, file, source, original, replacement } = mutant;
      const name = names[index] as string;
      if (!isChosen(name)) continue;
      const outcome = await outcomeOf(written(file, 'original'), written(file, id, source));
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
