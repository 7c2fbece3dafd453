import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { ProjectResult } from '../properties/project/results.js';
import { USE_RULES } from '../spec/uses/index.js';
import { runCommand } from './commands.js';
import { printRows, times, whole } from './measure.js';

const SIZES = [100, 1000];

/** Each rule's wrong example and its right one, over and over: React, Vue and plain modules, half of them with a finding. */
function generateOwners(folder: string, count: number): void {
  const examples = USE_RULES.flatMap(({ example: { file, wrong, right } }) =>
    [wrong, right].map((code) => ({ file, code })),
  );
  for (let number = 0; number < count; number++) {
    const { file, code } = examples[number % examples.length] as (typeof examples)[number];
    writeFileSync(join(folder, `n${number}-${file}`), code);
  }
}

function costOf(count: number): { seconds: number; rows: string[][] } {
  const project = mkdtempSync(join(tmpdir(), 'throttle-spec-bench-'));
  try {
    symlinkSync(resolve('node_modules'), join(project, 'node_modules'), 'junction');
    generateOwners(project, count);
    const cached = ['--cache', '--cache-location', join(project, '.cache')];
    const plain = runCommand(['check', project]);
    runCommand(['check', project, ...cached]);
    const again = runCommand(['check', project, ...cached]);
    const rows = Object.entries({ '': plain, ', cached': again }).map(
      ([label, { stdout, seconds, cpuSeconds, megabytes }]) => [
        `${whole(count)} owners${label}`,
        whole(
          (JSON.parse(stdout) as ProjectResult).useSites?.filter(({ evidence }) => evidence === 'run')
            .length ?? 0,
        ),
        seconds.toFixed(1),
        cpuSeconds.toFixed(1),
        whole(megabytes),
      ],
    );
    return { seconds: plain.seconds, rows };
  } finally {
    rmSync(project, { recursive: true });
  }
}

/** A check of a folder of owners, under all rules on uses. */
export async function owners(): Promise<void> {
  const [small, large] = SIZES.map(costOf);
  if (!small || !large) return;
  printRows('Running owners', [
    ['', 'uses run', 'seconds', 'CPU s', 'peak MB'],
    ...small.rows,
    ...large.rows,
  ]);
  console.log(`Ten times the owners take ${times(large.seconds / small.seconds)} as long.`);
}
