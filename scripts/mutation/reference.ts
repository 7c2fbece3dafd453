import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { Case, Coverage, Task } from './judge.js';
import { type Mutant, mutate } from './mutants.js';
import { REFERENCE_SURVIVORS } from './reference-survivors.js';
import { type Fate, isChosen, printFate, printScore, SURVIVED } from './score.js';

// Mutates the compiled reference, with this tool's scenarios, rules and comparison as the only judges.

const DIST = fileURLToPath(new URL('../..', import.meta.url));
const REFERENCE = join(DIST, 'reference');
const ADAPTER = 'adapters/libraries/reference.js';
/** Generous, since a busy machine must not pass for a hang. */
const TIMEOUT_MS = 300_000;

const scratch = mkdtempSync(join(tmpdir(), 'throttle-spec-mutants-'));
const newWorker = (): Worker => new Worker(new URL('./judge.js', import.meta.url));
let worker = newWorker();

/** The reference with some files replaced. Each copy has a folder of its own, or Node would give a cached module. */
function copyWith(files: readonly { readonly name: string; readonly content: string }[]): string {
  const folder = mkdtempSync(join(scratch, 'copy-'));
  cpSync(REFERENCE, join(folder, 'reference'), { recursive: true });
  cpSync(join(DIST, ADAPTER), join(folder, ADAPTER));
  symlinkSync(join(DIST, 'spec'), join(folder, 'spec'), 'junction');
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  for (const { name, content } of files) writeFileSync(join(folder, 'reference', name), content);
  return folder;
}

async function ask<Reply>(task: Task): Promise<Reply> {
  worker.postMessage(task);
  return (await once(worker, 'message', { signal: AbortSignal.timeout(TIMEOUT_MS) }))[0] as Reply;
}

/** Those that reach its place, or for code that runs on import, its file. Those that reach most of the file come first. */
function casesFor({ id, file }: Mutant, all: readonly Mutant[], coverage: Coverage): Case[] {
  const reachOf = (ids: readonly string[]): number =>
    all.filter((each) => each.file === file && ids.includes(each.id)).length;
  const own = coverage.filter(([, ids]) => ids.includes(id));
  return (own.length > 0 ? own : coverage.filter(([, ids]) => reachOf(ids) > 0))
    .sort(([, one], [, other]) => reachOf(other) - reachOf(one) || other.length - one.length)
    .map(([each]) => each);
}

async function fateOf(
  { file, source }: Mutant,
  cases: readonly Case[],
): Promise<Pick<Fate, 'outcome' | 'isKilled'>> {
  try {
    const judge = await ask<string | undefined>({
      folder: copyWith([{ name: file, content: source }]),
      cases,
    });
    return { outcome: judge ? `killed by ${judge}` : SURVIVED, isKilled: judge !== undefined };
  } catch (error) {
    await worker.terminate();
    worker = newWorker();
    return { outcome: `no verdict: ${String(error)}`, isKilled: false };
  }
}

const fates: Fate[] = [];
try {
  const files = readdirSync(REFERENCE, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.js'))
    .map((file) => file.replaceAll(sep, '/'));
  const { mutants, instrumented } = await mutate(REFERENCE, files.sort());
  const coverage = await ask<Coverage>({ folder: copyWith(instrumented) });
  for (const mutant of mutants) {
    const name = `${mutant.file}: ${mutant.original} to ${mutant.replacement}`;
    if (!isChosen(name)) continue;
    const fate = {
      name,
      change: `line ${mutant.line}`,
      ...(await fateOf(mutant, casesFor(mutant, mutants, coverage))),
    };
    printFate(fate);
    fates.push(fate);
  }
} finally {
  await worker.terminate();
  rmSync(scratch, { recursive: true });
}
printScore(fates, REFERENCE_SURVIVORS);
