import { spawnSync } from 'node:child_process';
import { printRows, race, secondsFor, times, whole } from './measure.js';

interface Cost {
  readonly seconds: number;
  readonly megabytes: number;
  readonly schedules: number;
}

const USER_FILE = './examples/regression/before.ts';
const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

function runOnce(args: readonly string[]): Cost {
  let output = { stdout: '', stderr: '' };
  const seconds = secondsFor(() => {
    output = spawnSync(
      process.execPath,
      ['--import', REPORT_PEAK, 'dist/cli/main.js', ...args, '--format', 'json'],
      {
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      },
    );
  });
  const { schedules } = JSON.parse(output.stdout) as Cost;
  return { seconds, megabytes: Number(output.stderr) / 1024, schedules };
}

const COMMANDS: Record<string, readonly string[]> = {
  'check of a TS file': ['check', USER_FILE],
  'check lodash.throttle': ['check', 'lodash.throttle'],
  'compare, all libraries': ['compare'],
  'the TS file, --runs 100000': ['check', USER_FILE, '--runs', '100000'],
  'the TS file, --runs 1000000': ['check', USER_FILE, '--runs', '1000000'],
};

/** `handRate`: the schedules a second of the hand-written test. */
export async function commands(handRate: number): Promise<void> {
  const costs = await race(
    Object.values(COMMANDS).map((args) => () => runOnce(args)),
    3,
  );
  const [some, tenfold] = costs.slice(-2) as [Cost, Cost];
  printRows('Whole commands, start-up included. The last column: of the time that (a) needs for as many', [
    ['', 'schedules', 'seconds', 'peak MB', 'of (a)'],
    ...costs.map(({ seconds, megabytes, schedules }, index) => [
      Object.keys(COMMANDS)[index] as string,
      whole(schedules),
      seconds.toFixed(2),
      whole(megabytes),
      times(seconds / (schedules / handRate)),
    ]),
    [
      'ratio of the last two',
      ...(['schedules', 'seconds', 'megabytes'] as const).map((key) => times(tenfold[key] / some[key])),
    ],
  ]);
}
