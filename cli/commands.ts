import { mkdirSync } from 'node:fs';
import { extname, join } from 'node:path';
import { explain } from '../reports/documents/spec.js';
import { checkVerdict, compareVerdict, count } from '../reports/documents/summary.js';
import { visible } from '../reports/escape.js';
import { FORMATS, type FormatId, type Result, toJson } from '../reports/formats/index.js';
import { toMarkdown } from '../reports/formats/markdown.js';
import { toTerminal } from '../reports/formats/terminal.js';
import type { CheckResult } from '../runner/api.js';
import {
  CannotJudgeError,
  type CheckOptions,
  checkEach,
  checkTarget,
  checkWithTests,
  compareTargets,
  describeError,
  type Progress,
  recordTarget,
  runSchedule,
} from '../runner/api.js';
import { checkDestination, wantsColour, writeAtomically } from './output.js';
import { withProgress } from './progress.js';

export interface Flags extends CheckOptions {
  readonly format?: FormatId;
  readonly out?: string;
  readonly repro?: string;
  readonly verbose?: boolean;
}

/** 0: conforms, or no divergence. 1: it does not, or they diverge. Errors are thrown, and exit 2. */
type ExitCode = 0 | 1;

const tell = (line: string): void => void process.stderr.write(`${visible(line)}\n`);

function formatOf({ format, out = '' }: Flags): FormatId {
  const ids = Object.keys(FORMATS) as FormatId[];
  return format ?? ids.find((id) => FORMATS[id].extension === extname(out).toLowerCase()) ?? 'text';
}

function deliver(content: string, { out }: Flags, summary = ''): void {
  if (out === undefined) {
    process.stdout.write(content);
    return;
  }
  writeAtomically(out, content);
  tell(`${summary} Wrote ${out}.`.trimStart());
}

function report(result: Result, flags: Flags): ExitCode {
  const verdict =
    result.command === 'run'
      ? undefined
      : result.command === 'check'
        ? checkVerdict(result)
        : compareVerdict(result);
  const content = FORMATS[formatOf(flags)].render(result, {
    hasColour: flags.out === undefined && wantsColour(),
    isVerbose: flags.verbose === true,
  });
  deliver(content, flags, verdict && `${verdict.badge.label}  ${verdict.text}`);
  return result.command === 'run' || result.ok ? 0 : 1;
}

async function checkWithRepro(
  target: string,
  flags: Flags,
  directory: string,
  onProgress: Progress,
): Promise<CheckResult> {
  const [result, tests] = await checkWithTests(target, flags, directory, onProgress);
  try {
    mkdirSync(directory, { recursive: true });
  } catch (error) {
    throw new CannotJudgeError(
      `Cannot make the folder ${directory}: ${describeError(error)}. Give --repro another.`,
    );
  }
  for (const { name, source } of tests) writeAtomically(join(directory, name), source);
  return result;
}

export async function checkCommand(target: string, flags: Flags): Promise<ExitCode> {
  const { baseline, repro } = flags;
  // A JSON report may replace its own baseline: that is how one is brought up to date.
  checkDestination(
    flags.out,
    baseline === undefined || formatOf(flags) === 'json' ? [target] : [target, baseline],
  );
  const result = await withProgress((onProgress) =>
    repro === undefined
      ? checkTarget(target, flags, onProgress)
      : checkWithRepro(target, flags, repro, onProgress),
  );
  const exitCode = report(result, flags);
  if (repro !== undefined)
    tell(`Wrote ${count(result.results.flatMap(({ findings }) => findings).length, 'test')} to ${repro}.`);
  return exitCode;
}

export async function compareCommand(targets: string[], flags: Flags): Promise<ExitCode> {
  checkDestination(flags.out, targets);
  const result = await withProgress(async (onProgress) => {
    const compared = await compareTargets(targets, flags, onProgress);
    const needsChecks = formatOf(flags) === 'html' && !compared.checks;
    return needsChecks ? { ...compared, checks: await checkEach(targets, flags, onProgress) } : compared;
  });
  return report(result, flags);
}

export async function runCommand(words: string[], flags: Flags): Promise<ExitCode> {
  const [targets, schedule = ''] = [words.slice(0, -1), words.at(-1)];
  if (targets.length === 0 || targets.some((word) => /^(wait=|call@\d)/.test(word))) {
    throw new CannotJudgeError(
      'run needs targets, and then the schedule in quotes, as in: run lodash.throttle "wait=100 call@0 call@10"',
    );
  }
  checkDestination(flags.out, targets);
  return report(await runSchedule(targets, schedule, flags), flags);
}

export async function recordCommand(target: string, flags: Flags): Promise<ExitCode> {
  const { out, format = 'json' } = flags;
  if (format !== 'json' || (out !== undefined && !/\.json$/i.test(out))) {
    throw new CannotJudgeError(
      'A recording is JSON, and is recognised by its name. Use --out FILE.json, with no other --format.',
    );
  }
  checkDestination(out, [target]);
  const recording = await withProgress((onProgress) => recordTarget(target, flags, onProgress));
  const schedules = Object.values(recording.outcomes).flatMap(Object.keys).length;
  deliver(toJson(recording), flags, `Recorded ${count(schedules, 'schedule')}.`);
  return 0;
}

export function explainCommand(id: string | undefined, flags: Flags): ExitCode {
  const { blocks, data } = explain(id);
  const renderers: Partial<Record<FormatId, () => string>> = {
    text: () => toTerminal(blocks, flags.out === undefined && wantsColour()),
    markdown: () => toMarkdown(blocks),
    json: () => toJson(data),
  };
  const render = renderers[formatOf(flags)];
  if (!render)
    throw new CannotJudgeError('explain prints text, markdown or json. Choose one of those with --format.');
  checkDestination(flags.out, []);
  deliver(render(), flags);
  return 0;
}
