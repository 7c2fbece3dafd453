import { existsSync } from 'node:fs';
import { dirname, extname, join, relative, sep } from 'node:path';
import { projectVerdict } from '../reports/documents/project.js';
import { checkVerdict, compareVerdict, type Headline } from '../reports/documents/summary.js';
import { swapVerdict } from '../reports/documents/swap.js';
import { visible } from '../reports/escape.js';
import { FORMATS, type FormatId, type Result } from '../reports/formats/index.js';
import { hasFailure, isBroken, isProject } from '../runner/api.js';
import type { CheckOptions, CompareOptions, ReproOptions } from '../runner/options.js';
import { wantsColour, writeAtomically } from './output.js';

export interface Flags extends CheckOptions, CompareOptions, ReproOptions {
  readonly format?: FormatId;
  readonly out?: string;
  readonly repro?: string;
  readonly fix?: boolean;
  readonly verbose?: boolean;
}

/** 0: conforms, or no divergence. 1: it does not, or they diverge. 2: no verdict, as for errors. */
export type ExitCode = 0 | 1 | 2;

export const tell = (line: string): void => void process.stderr.write(`${visible(line)}\n`);

export function formatOf({ format, out = '' }: Flags): FormatId {
  const ids = Object.keys(FORMATS) as FormatId[];
  return format ?? ids.find((id) => FORMATS[id].extension === extname(out).toLowerCase()) ?? 'text';
}

export function deliver(content: string, { out }: Flags, summary = ''): void {
  if (out === undefined) {
    process.stdout.write(content);
    return;
  }
  writeAtomically(out, content);
  tell(`${summary} Wrote ${out}.`.trimStart());
}

function folderInRepository(): string {
  for (let root = process.cwd(); root !== dirname(root); root = dirname(root)) {
    if (existsSync(join(root, '.git'))) return relative(root, process.cwd()).split(sep).join('/');
  }
  return '';
}

function verdictOf(result: Result): Headline | undefined {
  if (result.command === 'run') return undefined;
  if (isProject(result)) return projectVerdict(result);
  if (result.command === 'check') return checkVerdict(result);
  return result.swap ? swapVerdict(result.swap) : compareVerdict(result);
}

function exitCodeOf(result: Result): ExitCode {
  if (result.command === 'run' || result.ok) return 0;
  const hasVerdict = isProject(result)
    ? hasFailure(result)
    : result.command === 'check' || (result.swap?.groups.some(isBroken) ?? true);
  return hasVerdict ? 1 : 2;
}

export function report(result: Result, flags: Flags): ExitCode {
  const verdict = verdictOf(result);
  const content = FORMATS[formatOf(flags)].render(result, {
    hasColour: flags.out === undefined && wantsColour(),
    isVerbose: flags.verbose === true || flags.strict === true,
    folder: folderInRepository(),
  });
  deliver(content, flags, verdict && `${verdict.badge.label}  ${verdict.text}`);
  return exitCodeOf(result);
}
