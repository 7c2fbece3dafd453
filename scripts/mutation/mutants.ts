import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Instrumenter } from '@stryker-mutator/instrumenter';

export interface Mutant {
  /** Stryker's, by which the instrumented files report coverage. */
  readonly id: string;
  readonly file: string;
  /** Counted from 1. */
  readonly line: number;
  readonly column: number;
  readonly mutator: string;
  readonly original: string;
  readonly replacement: string;
  /** The whole file, mutated. */
  readonly source: string;
}

export interface Mutation {
  readonly mutants: readonly Mutant[];
  /** The same files, which note in `__stryker__.mutantCoverage` the places of mutants that they reach. */
  readonly instrumented: readonly { readonly name: string; readonly content: string }[];
}

const SILENT = new Proxy({}, { get: () => () => false }) as ConstructorParameters<typeof Instrumenter>[0];

/** These swap an operator, which may bind less tightly than the one before. */
const NEEDS_PARENTHESES = ['LogicalOperator', 'ArithmeticOperator'];

const oneLine = (code: string): string => code.replace(/\s+/g, ' ');

function offsetOf(text: string, { line, column }: { line: number; column: number }): number {
  return text.split('\n', line).reduce((sum, { length }) => sum + length + 1, column);
}

/** Stryker's mutants of the files, each as a plain file that a person could have written. `lines` limits them, counted from 1. */
export async function mutate(
  folder: string,
  files: readonly string[],
  lines?: readonly [number, number],
): Promise<Mutation> {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8');
  const found = await new Instrumenter(SILENT).instrument(
    files.map((name) => ({
      name,
      content: read(name),
      mutate: lines
        ? [{ start: { line: lines[0] - 1, column: 0 }, end: { line: lines[1], column: 0 } }]
        : true,
    })),
    { plugins: null, excludedMutations: [], ignorers: [], legacyDecorators: false },
  );
  const mutants = found.mutants.map(({ id, fileName, location, mutatorName, replacement }): Mutant => {
    const text = read(fileName);
    const [start, end] = [offsetOf(text, location.start), offsetOf(text, location.end)];
    const code = NEEDS_PARENTHESES.includes(mutatorName) ? `(${replacement})` : replacement;
    return {
      id,
      file: fileName,
      line: location.start.line + 1,
      column: location.start.column + 1,
      mutator: mutatorName,
      original: oneLine(text.slice(start, end)),
      replacement: oneLine(replacement),
      source: text.slice(0, start) + code + text.slice(end),
    };
  });
  return { mutants, instrumented: found.files };
}
