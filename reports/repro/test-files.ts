import { relative, resolve, sep } from 'node:path';
import type { Reproduction } from '../../properties/check/reproduce.js';
import type { CheckResult, Finding } from '../../properties/results.js';
import { eventData } from '../../spec/schedule/format.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { type ScheduleEvent, watchTime } from '../../spec/schedule/schedule.js';
import { titleOf } from '../documents/summary.js';
import { timeline } from '../documents/timeline.js';
import { visible } from '../escape.js';
import { wrap } from '../formats/terminal.js';
import { assertionOf } from './assertions.js';
import { PLAYER_SOURCE } from './player-source.js';

export interface TestFile {
  readonly name: string;
  readonly source: string;
}

const quoted = (text: string): string => JSON.stringify(text);

function eventSource(event: ScheduleEvent): string {
  const fields = Object.entries(eventData(event)).map(
    ([name, value]) => `${name}: ${typeof value === 'string' ? `'${value}'` : value}`,
  );
  return `  { ${fields.join(', ')} },`;
}

function loaderSource({ path, specifier, bundle, exportName }: Reproduction, directory: string): string {
  const name = quoted(exportName);
  const pick = `(module) => module[${name}] ?? module.default?.[${name}]`;
  if (bundle === undefined) {
    const from = quoted(specifier ?? path);
    return `async function loadTarget() {
  const pick = ${pick};
  // \`import\` does not add the file extensions that \`require\` does.
  const found = pick(await import(${from}).catch(() => ({ default: createRequire(import.meta.url)(${from}) })));
  return found.__esModule ? found.default : found;
}`;
  }
  const from = `./${relative(resolve(directory), path).split(sep).map(encodeURIComponent).join('/')}`;
  return `async function loadTarget() {
  const pick = ${pick};
  const live = pick(await import(${quoted(from)}).catch(() => ({})));
  if (live) return live;
  console.log('This runtime cannot import the file as it is, so a compiled copy is tested. To test your edits, run this with tsx.');
  const found = {};
  const note = (members) => Object.assign(found, Object.fromEntries(Object.entries(members).filter(([, value]) => value)));
  const inert = new Proxy(() => {}, { get: () => inert, apply: () => inert });
  const require = (id) => (id === 'throttle-spec' ? { defineAdapter: (adapter) => adapter } : createRequire(import.meta.url)(id));
  await new Function('__expose', '__locals', 'require', 'document', \`return (async () => {\${COPY}\\n})()\`)(note, note, require, inert);
  return pick(found);
}

const COPY = ${quoted(bundle)};`;
}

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
  return `${comment.join('\n')}
import assert from 'node:assert/strict';
import { createRequire, syncBuiltinESMExports } from 'node:module';
import { test } from 'node:test';
import timers from 'node:timers';
import { isDeepStrictEqual } from 'node:util';

const create = (target, callback, fallback, key) => ${reproduction.creations[witness.schedule]};

const events = [
${schedule.events.map(eventSource).join('\n')}
];
const WATCH_FOR = ${watchTime(schedule)};

test(${quoted(expected)}, async () => {
  await null; // lets the rest of this file load first
  const seen = await play();
  const { runs } = seen;
  const shown = runs.map(({ at, call }) => \`\${at}#\${call ?? '?'}\`).join(' ') || 'none';
  const holds = ${assertionOf(claim, schedule)};
  assert.ok(holds, \`The runs (ms#call) were: \${shown}\`);
});

${PLAYER_SOURCE}

${loaderSource(reproduction, directory)}
`;
}

/** One test for each finding. `directory` is where they will be saved. */
export function testFiles(result: CheckResult, reproduction: Reproduction, directory: string): TestFile[] {
  return result.results.flatMap(({ rule, findings }) =>
    findings.map((finding) => {
      const words = [rule, finding.variety, finding.options === 'defaults' ? '' : finding.options]
        .filter(Boolean)
        .join(' ');
      return {
        name: `${words.replace(/[^\w]+/g, '-')}.test.mjs`,
        source: testSource(result, finding, reproduction, directory),
      };
    }),
  );
}
