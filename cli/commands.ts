import { count } from '../reports/documents/summary.js';
import { shellWord } from '../reports/escape.js';
import { type FormatId, toJson } from '../reports/formats/index.js';
import { toMarkdown } from '../reports/formats/markdown.js';
import { toTerminal } from '../reports/formats/terminal.js';
import { RUNNERS } from '../reports/repro/runners.js';
import {
  CannotJudgeError,
  checkEach,
  compareTargets,
  isProject,
  recordTarget,
  runSchedule,
} from '../runner/api.js';
import { NothingFoundError } from '../runner/nothing-found.js';
import { withExpectations } from '../runner/options.js';
import { checkPaths } from '../runner/project.js';
import { type CheckFlags, withConfigFlags } from './config-flags.js';
import { checkDestination, wantsColour, writeTests } from './output.js';
import { withProgress } from './progress.js';
import { deliver, type ExitCode, type Flags, formatOf, report, tell } from './report.js';

export async function checkCommand(targets: string[], given: CheckFlags): Promise<ExitCode> {
  const flags = await withExpectations(await withConfigFlags(given, targets));
  const { baseline, repro } = flags;
  // A JSON report may replace its own baseline: that is how one is brought up to date.
  checkDestination(
    flags.out,
    [
      ...targets,
      flags.config ?? [],
      typeof flags.scenarios === 'string' ? flags.scenarios : [],
      baseline === undefined || formatOf(flags) === 'json' ? [] : baseline,
    ].flat(),
  );
  const check = () => withProgress((onProgress) => checkPaths(targets, flags, repro, onProgress));
  const checking = flags.fix ? (await import('./fix.js')).checkAndFix(check, flags) : check();
  const [result, tests] = await checking.catch((error: unknown) => {
    if (error instanceof NothingFoundError && formatOf(flags) === 'json')
      deliver(toJson(error.result), flags);
    throw error;
  });
  // Only now is it known which files of a folder were inputs.
  if (isProject(result))
    checkDestination(
      flags.out,
      [...result.helpers, ...(result.useSites ?? [])].flatMap(({ place }) => place?.file ?? []),
    );
  const runner = RUNNERS[flags.reproWith ?? 'node'];
  if (repro !== undefined) {
    const { useTests } = await import('../reports/repro/use-tests.js');
    tests.push(...useTests((isProject(result) && result.uses) || [], runner, repro));
    writeTests(repro, tests);
  }
  const exitCode = report(result, flags);
  if (repro !== undefined) {
    const written = tests.filter(({ name }) => name.includes('.test.')).length;
    const { command, testsIn } = runner;
    tell(`Wrote ${count(written, 'test')} to ${repro}.`);
    if (written > 0) tell(`Run: ${command} ${shellWord(testsIn(repro))}`);
  }
  return exitCode;
}

export async function compareCommand(targets: string[], flags: Flags): Promise<ExitCode> {
  checkDestination(flags.out, targets);
  if (flags.fix && flags.in === undefined)
    throw new CannotJudgeError('--fix needs --in, as in: compare lodash es-toolkit --in src --fix');
  const result = await withProgress(async (onProgress) => {
    const compared = await compareTargets(targets, flags, onProgress);
    const needsChecks = formatOf(flags) === 'html' && !compared.checks && !compared.swap;
    return needsChecks ? { ...compared, checks: await checkEach(targets, flags, onProgress) } : compared;
  });
  const exitCode = report(result, flags);
  if (flags.fix && result.swap) await (await import('./fix-swap.js')).fixSwap(result.swap, flags);
  return exitCode;
}

export async function runCommand(words: string[], flags: Flags): Promise<ExitCode> {
  const [targets, schedule = ''] = [words.slice(0, -1), words.at(-1)];
  if (targets.length === 0 || targets.some((word) => /^(wait=|call@\d)/.test(word))) {
    throw new CannotJudgeError(
      'run needs targets, and then the schedule in quotes, as in: run lodash.throttle "wait=100 call@0 call@10"',
    );
  }
  checkDestination(flags.out, targets);
  return report(await withProgress((onProgress) => runSchedule(targets, schedule, flags, onProgress)), flags);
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

export async function explainCommand(id: string | undefined, flags: Flags): Promise<ExitCode> {
  const { explain } = await import('../reports/documents/spec.js');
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
