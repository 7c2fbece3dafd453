import { spawnSync } from 'node:child_process';
import { printRows, secondsFor, times, whole } from './measure.js';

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

/** The middle of three runs by time. */
function costOf(...args: readonly string[]): Cost {
  return [runOnce(args), runOnce(args), runOnce(args)].sort(
    (one, other) => one.seconds - other.seconds,
  )[1] as Cost;
}

/** `handRate`: the schedules a second of the hand-written test. */
export function commands(handRate: number): void {
  const row = (label: string, { seconds, megabytes, schedules }: Cost): string[] => [
    label,
    whole(schedules),
    seconds.toFixed(2),
    whole(megabytes),
    times(seconds / (schedules / handRate)),
  ];
  const [some, tenfold] = [200_000, 2_000_000].map((runs) =>
    costOf('check', USER_FILE, '--runs', `${runs}`),
  ) as [Cost, Cost];
  printRows('Whole commands, start-up included', [
    ['', 'schedules', 'seconds', 'peak MB', "of (a)'s"],
    row('check of a TS file', costOf('check', USER_FILE)),
    row('check lodash.throttle', costOf('check', 'lodash.throttle')),
    row('compare, all libraries', costOf('compare')),
    row('check of a TS file, --runs 200000', some),
    row('check of a TS file, --runs 2000000', tenfold),
    [
      'ratio of those two',
      ...(['schedules', 'seconds', 'megabytes'] as const).map((key) => times(tenfold[key] / some[key])),
    ],
  ]);
}
