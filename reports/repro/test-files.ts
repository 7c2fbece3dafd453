import type { Finding } from '../../properties/results.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { titleOf } from '../documents/summary.js';
import { visible } from '../escape.js';
import { wrap } from '../formats/terminal.js';
import { plainTest } from './plain-test.js';
import { playerTest } from './player-test.js';
import { SUPPORT_FILES } from './support-files.js';
import { NeedsPlayer, type Suite, type TestCode, type TestPlan } from './test-plan.js';

export interface TestFile {
  readonly name: string;
  readonly source: string;
}

const SUPPORT_IMPORT = new RegExp(
  `(?<=(?:from |import |import\\(|require\\()'\\./)(${Object.keys(SUPPORT_FILES).join('|')})\\.[cm]?js(?=')`,
  'g',
);

function codeOf(plan: TestPlan): TestCode {
  try {
    return plainTest(plan);
  } catch (error) {
    if (error instanceof NeedsPlayer) return playerTest(plan, error.message);
    throw error;
  }
}

function testSource(plan: TestPlan): string {
  const { result, finding, runner } = plan;
  const { docblock, lines } = codeOf(plan);
  const comment = wrap(
    visible(`${titleOf(result.target)}: ${finding.sentence} Run this with: ${runner.command}`),
    '// ',
    '// ',
  );
  return `${[docblock ?? [], comment, lines]
    .flat()
    .join('\n')
    .replaceAll(/\n{3,}/g, '\n\n')}\n`;
}

/** One test for each finding, and the files that those import from beside themselves. */
export async function testFiles(suite: Suite): Promise<TestFile[]> {
  const { result, reproduction, runner } = suite;
  const taken = new Set<string>();
  function nameOf(rule: string, { variety, options }: Finding): string {
    const spell = (...words: (string | undefined)[]): string =>
      `${words.filter(Boolean).join(' ').replace(/\W+/g, '-')}.test${runner.extension}`;
    const under = options === 'defaults' ? '' : options;
    const isKeptApart =
      rule === 'timer-leak' || rule === 'profile' || variety === 'missed' || taken.has(spell(rule, under));
    let name = spell(rule, isKeptApart ? variety : '', under);
    for (let number = 2; taken.has(name); number++) name = spell(rule, variety, under, `${number}`);
    taken.add(name);
    return name;
  }
  const listed = result.results.flatMap(({ rule, findings }) =>
    findings.map((finding) => ({ rule, finding })),
  );
  const files = reproduction.facts.map((facts, index): TestFile => {
    const { rule, finding } = listed[index] as (typeof listed)[number];
    const schedule = parseSchedule(finding.witness.schedule);
    return { name: nameOf(rule, finding), source: testSource({ ...suite, finding, schedule, facts }) };
  });
  const imported = new Map(
    files.flatMap(({ source }) =>
      [...source.matchAll(SUPPORT_IMPORT)].map(([name, key]) => [name, key] as const),
    ),
  );
  for (const [name, key = ''] of imported)
    files.push({ name, source: (await SUPPORT_FILES[key]?.(suite)) ?? '' });
  return files;
}
