import { Stryker } from '@stryker-mutator/core';

// Mutates the compiled reference, with this tool's rules, scenarios and comparison as the only judge.

const mutants = await new Stryker({
  mutate: process.argv.length > 2 ? process.argv.slice(2) : ['dist/reference/**/*.js'],
  testRunner: 'command',
  commandRunner: { command: 'node dist/scripts/mutation/judge.js ../../dist' },
  // Stryker would rewrite a tsconfig with an API that TypeScript 7 does not have.
  tsconfigFile: 'none',
  disableTypeChecks: false,
  reporters: ['progress-append-only'],
  ignorePatterns: ['/*', '!/dist', '!/package.json'],
  concurrency: 2,
}).runMutationTest();

import { writeFileSync } from 'node:fs';

writeFileSync('/tmp/mutants.json', JSON.stringify(mutants));
