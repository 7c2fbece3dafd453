import type { Reproduction } from '../../properties/check/reproduce.js';
import type { CheckResult, Finding } from '../../properties/results.js';
import { withoutConditions } from '../../spec/schedule/conditions.js';
import { formatSchedule } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { titleOf } from '../documents/summary.js';
import { timeline } from '../documents/timeline.js';
import { visible } from '../escape.js';
import { wrap } from '../formats/terminal.js';
import { assertionOf } from './assertions.js';
import { loaderSource } from './loader-source.js';

export interface TestFile {
  readonly name: string;
  readonly source: string;
}

const quoted = (text: string): string => JSON.stringify(text);

function testSource(
  result: CheckResult,
  finding: Finding,
  reproduction: Reproduction,
  directory: string,
): string {
  const { sentence, expected, claim, witness } = finding;
  const schedule = parseSchedule(witness.schedule);
  const comment = [
    ...wrap(visible(`${titleOf(result.target)}: ${sentence}`), '// ', '// '),
    '//',
    ...[witness.schedule, '', ...timeline(witness.schedule, [{ target: '', ...witness }], witness.at)].map(
      (line) => `//   ${line}`.trimEnd(),
    ),
    '//',
    '// Run it with `node --test`. It needs nothing but the code under test.',
  ];
  const isComparison = claim.kind === 'same-as-plain';
  const schedules = [
    witness.schedule,
    ...(isComparison ? [formatSchedule(withoutConditions(schedule))] : []),
  ];
  return `${comment.join('\n')}
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';

const schedules = ${JSON.stringify(schedules)};

test(${quoted(expected)}, async () => {
  await null; // lets the rest of this file load first
  const { play, formatPromises } = player();
  const [trace${isComparison ? ', plain' : ''}] = await play(RECIPE, schedules, await surroundings());
  const runs = trace.invocations;
  const holds = trace.refusal === undefined && ${assertionOf(claim, schedule)};
  assert.ok(holds, \`The runs (ms#call) were: \${show(runs)}\`);
});

const show = (runs) => runs.map(({ at, call }) => \`\${at}#\${call ?? '?'}\`).join(' ') || 'none';
const require = createRequire(import.meta.url);

// How the helper is called.
const RECIPE = ${JSON.stringify(reproduction.recipe)};

${loaderSource(reproduction, directory)}
// throttle-spec's virtual clock and player.
function player() {
const [module, TEST_URL] = [{}, import.meta.url];
${reproduction.player}
return module.exports;
}
`;
}

/** One test for each finding. `directory` is where they will be saved. */
export function testFiles(result: CheckResult, reproduction: Reproduction, directory: string): TestFile[] {
  const taken = new Set<string>();
  function nameOf(rule: string, { variety, options }: Finding): string {
    const spell = (...words: (string | undefined)[]): string =>
      `${words.filter(Boolean).join(' ').replace(/\W+/g, '-')}.test.mjs`;
    const under = options === 'defaults' ? '' : options;
    const isKeptApart =
      rule === 'timer-leak' || rule === 'profile' || variety === 'missed' || taken.has(spell(rule, under));
    const name = spell(rule, isKeptApart ? variety : '', under);
    taken.add(name);
    return name;
  }
  return result.results.flatMap(({ rule, findings }) =>
    findings.map((finding) => ({
      name: nameOf(rule, finding),
      source: testSource(result, finding, reproduction, directory),
    })),
  );
}
