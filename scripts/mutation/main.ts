import { readFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import { Stryker } from '@stryker-mutator/core';
import { SURVIVORS } from './survivors.js';

// Mutates the compiled reference, with this tool's scenarios, rules and comparison as the only judge.

const REFERENCE = 'dist/reference';

const mutants = await new Stryker({
  mutate: [`${REFERENCE}/**/*.js`],
  ignorePatterns: ['/*', '!/dist', '!/package.json'],
  testRunner: 'command',
  commandRunner: { command: 'node dist/scripts/mutation/judge.js ../../dist' },
  disableTypeChecks: false,
  // Generous, since a busy machine must not pass for a kill. A timeout counts as a survivor.
  timeoutMS: 300_000,
  concurrency: 2,
  reporters: ['progress-append-only'],
}).runMutationTest();

function nameOf({ fileName, location: { start, end }, replacement }: (typeof mutants)[number]): string {
  const line = readFileSync(fileName, 'utf8').split('\n')[start.line - 1] ?? '';
  const original = line.slice(start.column - 1, end.line === start.line ? end.column - 1 : undefined);
  return `${relative(REFERENCE, fileName).replaceAll(sep, '/')}: ${original} to ${replacement}`;
}

const killers = mutants.flatMap(({ status, statusReason = '' }) =>
  status === 'Killed' ? statusReason.split(/\s/, 1) : [],
);
console.log(`Killed ${killers.length} of ${mutants.length} mutants.`);
for (const judge of new Set(killers))
  console.log(`  by ${judge}: ${killers.filter((killer) => killer === judge).length}`);
for (const name of mutants.filter(({ status }) => status !== 'Killed').map(nameOf)) {
  console.log(
    `${name}\n  ${SURVIVORS[name] ?? 'NOT EXPLAINED. Kill it, or explain it in scripts/mutation/survivors.ts.'}`,
  );
  if (!SURVIVORS[name]) process.exitCode = 1;
}
