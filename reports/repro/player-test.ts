// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are the source of a test
import { quoted } from '../../properties/call-source.js';
import { withoutConditions } from '../../spec/schedule/conditions.js';
import { formatSchedule } from '../../spec/schedule/format.js';
import { assertionOf } from './assertions.js';
import { importLine } from './runners.js';
import { indented, type TestCode, type TestPlan } from './test-plan.js';

/** A test that has throttle-spec's own player, in a file beside it, play the witness. */
export function playerTest({ finding, schedule, runner }: TestPlan, reason: string): TestCode {
  const { claim, witness, expected } = finding;
  const isComparison = claim.kind === 'same-as-plain';
  const schedules = [
    witness.schedule,
    ...(isComparison ? [formatSchedule(withoutConditions(schedule))] : []),
  ];
  const body = [
    `// The schedule is played for it, because ${reason}.`,
    `const [trace${isComparison ? ', plain' : ''}] = player.play(${schedules.map(quoted).join(', ')});`,
    'const runs = trace.invocations;',
    `const holds = trace.refusal === undefined && ${assertionOf(claim, schedule)};`,
    runner.assertTrue('holds', '`The runs (ms#call) were: ${show(runs)}`'),
  ];
  return {
    lines: [
      ...runner.imports.map((line) => line.replace('onTestFinished, test, vi', 'test')),
      importLine(runner, 'player', "'./player.cjs'"),
      '',
      "const show = (runs) => runs.map(({ at, call }) => `${at}#${call ?? '?'}`).join(' ') || 'none';",
      '',
      `test(${quoted(expected)}, () => {`,
      ...indented(body),
      // Starting the player takes longer than the five seconds that vitest and Jest allow, on a busy machine.
      runner.compiles ? '}, 60_000);' : '});',
    ],
  };
}
