import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { ProjectResult } from '../properties/project/results.js';
import { FILES, generateProject, HELPERS } from './folder.js';
import { printRows, race, secondsFor, times, whole } from './measure.js';
import { builtRelease, RELEASE } from './release.js';

interface Cost {
  readonly seconds: number;
  /** Over all threads. It suffers less than `seconds` from a busy machine. */
  readonly cpuSeconds: number;
  readonly megabytes: number;
  readonly schedules: number;
}

const PLAIN = './examples/regression/before.ts';
const FLAWED = './examples/validate/flawed-throttle.ts';
const HOOK = './bench/subjects/use-throttled-callback.ts';
const ASYNC = './bench/subjects/debounce-async.ts';
const WITH_SIGNAL = './bench/subjects/debounce-with-signal.ts';
const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';

function schedulesIn(report: string): number {
  const result = JSON.parse(report) as ProjectResult | { schedules: number };
  if (!('helpers' in result)) return result.schedules;
  const checks = result.helpers.flatMap(({ check }) => check ?? []);
  if (checks.length !== HELPERS) throw new Error(`${checks.length} of ${HELPERS} helpers got a verdict.`);
  return checks.reduce((sum, { schedules }) => sum + schedules, 0);
}

/** `tool` is the folder of a build. */
export function runCommand(
  args: readonly string[],
  tool = '.',
): Omit<Cost, 'schedules'> & { readonly stdout: string } {
  let output = { stdout: '', stderr: '' };
  const seconds = secondsFor(() => {
    output = spawnSync(
      process.execPath,
      ['--import', REPORT_USAGE, join(tool, 'dist/cli/main.js'), ...args, '--format', 'json'],
      {
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      },
    );
  });
  if (!output.stderr.startsWith('{')) throw new Error(`${args.join(' ')}: ${output.stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output.stderr) as NodeJS.ResourceUsage;
  return {
    seconds,
    cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
    megabytes: maxRSS / 1024,
    stdout: output.stdout,
  };
}

function runOnce(args: readonly string[], tool = '.'): Cost {
  const { stdout, ...cost } = runCommand(args, tool);
  return { ...cost, schedules: args[0] === 'run' ? 1 : schedulesIn(stdout) };
}

const COLUMNS = ['', 'schedules', 'seconds', 'CPU s', 'peak MB'];

const rowOf = (label: string, { schedules, seconds, cpuSeconds, megabytes }: Cost): string[] => [
  label,
  whole(schedules),
  seconds.toFixed(2),
  cpuSeconds.toFixed(2),
  whole(megabytes),
];

async function report(
  title: string,
  commands: Record<string, readonly string[]>,
  rounds: number,
): Promise<Cost[]> {
  const costs = await race(
    Object.values(commands).map((args) => () => runOnce(args)),
    rounds,
  );
  printRows(title, [
    COLUMNS,
    ...Object.keys(commands).map((label, index) => rowOf(label, costs[index] as Cost)),
  ]);
  return costs;
}

async function againstRelease(
  title: string,
  commands: Record<string, readonly string[]>,
  rounds: number,
): Promise<void> {
  const release = builtRelease();
  const rows = [COLUMNS];
  for (const [label, args] of Object.entries(commands)) {
    const [now, then] = (await race([() => runOnce(args), () => runOnce(args, release)], rounds)) as [
      Cost,
      Cost,
    ];
    rows.push(rowOf(label, now), rowOf(`  at ${RELEASE}`, then), [
      '  times as fast',
      '',
      times(then.seconds / now.seconds),
      times(then.cpuSeconds / now.cpuSeconds),
    ]);
  }
  printRows(title, rows);
}

export async function commands(): Promise<void> {
  await againstRelease(
    'Whole commands, start-up included',
    {
      'start-up: run of one call': ['run', PLAIN, 'wait=100 call@0'],
      'check of a TS file': ['check', PLAIN],
      'check of an async function': ['check', ASYNC],
      'check of one that aborts signals': ['check', WITH_SIGNAL],
      'check of a hook': ['check', HOOK],
      'check lodash.throttle': ['check', 'lodash.throttle'],
      'compare of two libraries': ['compare', 'lodash.throttle', 'throttle-debounce'],
    },
    3,
  );
}

export async function runsScaling(): Promise<void> {
  const withRuns = (runs: string): [string, string[]] => [`--runs ${runs}`, ['check', PLAIN, '--runs', runs]];
  const commands = Object.fromEntries(['100000', '1000000'].map(withRuns));
  const [some, tenfold] = (await report('Ten times the runs, on the TS file', commands, 1)) as [Cost, Cost];
  const keys = ['schedules', 'seconds', 'cpuSeconds', 'megabytes'] as const;
  printRows('', [['ratio', ...keys.map((key) => times(tenfold[key] / some[key]))]]);
}

export async function folder(): Promise<void> {
  const project = mkdtempSync(join(tmpdir(), 'throttle-spec-bench-'));
  try {
    symlinkSync(resolve('node_modules'), join(project, 'node_modules'), 'junction');
    generateProject(project, [PLAIN, FLAWED, PLAIN, ASYNC, HOOK]);
    await againstRelease(
      `A folder of ${whole(FILES)} files with ${HELPERS} helpers`,
      { 'check .': ['check', project] },
      1,
    );
    // The round that warms up fills the cache.
    const cached = ['check', project, '--cache', '--cache-location', join(project, '.cache')];
    await report('The same folder, unchanged', { 'check . --cache, a second time': cached }, 3);
  } finally {
    rmSync(project, { recursive: true });
  }
}
