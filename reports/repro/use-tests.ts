import { createRequire } from 'node:module';
import { join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { quoted } from '../../properties/call-source.js';
import type { UseFinding } from '../../properties/uses/results.js';
import { orUndefined } from '../../spec/errors.js';
import { visible } from '../escape.js';
import { wrap } from '../formats/terminal.js';
import type { TestRunner } from './runners.js';
import type { TestFile } from './test-files.js';

// A test for a finding on a use. It has the real file's owner run, whatever its framework, so one writer serves all.

/** The package by its name, or by its path where the project has not installed it, as after `npx`. */
function entryFor(folder: string): string {
  const resolveFrom = (place: string): string => createRequire(place).resolve('throttle-spec');
  const isInstalled = orUndefined(() => resolveFrom(join(folder, 'test.js'))) !== undefined;
  return isInstalled ? 'throttle-spec' : pathToFileURL(resolveFrom(import.meta.url)).href;
}

/** Jest cannot load an ES module, so there the check runs in a process of its own. */
function checkLines({ isCommonJs }: TestRunner, entry: string): { imports: string[]; call: string[] } {
  if (!isCommonJs)
    return {
      imports: ["import { resolve } from 'node:path';", `import { checkAll } from ${quoted(entry)};`],
      call: ['const report = await checkAll([file], { scan: true });'],
    };
  const script = `import { checkAll } from ${JSON.stringify(entry)}; console.log(JSON.stringify(await checkAll([process.argv[1]], { scan: true })));`;
  return {
    imports: [
      "const { execFileSync } = require('node:child_process');",
      "const { resolve } = require('node:path');",
    ],
    call: [
      `const script = ${quoted(script)};`,
      "const output = execFileSync(process.execPath, ['-e', script, file], { cwd: __dirname, encoding: 'utf8' });",
      'const report = JSON.parse(output);',
    ],
  };
}

function sourceOf({ rule, sentence, use, wayOut }: UseFinding, runner: TestRunner, folder: string): string {
  const { imports, call } = checkLines(runner, entryFor(folder));
  const path = relative(folder, resolve(use.place.file)).replaceAll('\\', '/');
  const body = [
    `const file = resolve(${runner.isCommonJs ? '__dirname' : 'import.meta.dirname'}, ${quoted(path)});`,
    ...call,
    ...(use.evidence === 'read'
      ? []
      : [
          '// A use that could not be run has not passed.',
          `const notRun = report.useSites.filter(({ name }) => name === ${quoted(use.name)}).flatMap((use) => use.reason ?? use.notRun ?? []);`,
          runner.assertEqual('notRun', '[]'),
        ]),
    `const found = report.uses.filter(({ rule, use }) => rule === ${quoted(rule)} && use.name === ${quoted(use.name)});`,
    runner.assertEqual('found.map(({ sentence }) => sentence)', '[]'),
  ];
  // Node's runner has no time limit, and the others allow 5 seconds unless they are told more.
  const timeout = runner.testParameter ? '' : ', 120_000';
  return [
    ...[sentence, `Way out: ${wayOut.text}`].flatMap((text) => wrap(visible(text), '// ', '// ')),
    ...runner.imports.map((line) => line.replace('onTestFinished, test, vi', 'test')),
    ...imports,
    '',
    `test(${quoted(`${use.name || use.place.file} keeps the rule ${rule}`)}, async () => {`,
    ...body.map((line) => `  ${line}`),
    `}${timeout});`,
    '',
  ].join('\n');
}

/** One test for each finding that is not minor, to be saved in `directory`. */
export function useTests(findings: readonly UseFinding[], runner: TestRunner, directory: string): TestFile[] {
  const taken = new Set<string>();
  return findings
    .filter(({ minor }) => !minor)
    .map((finding) => {
      const plain = `${finding.use.place.file} ${finding.use.name} ${finding.rule}`
        .replace(/\W+/g, '-')
        .slice(-100)
        .replace(/^-/, '');
      let name = plain;
      for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${plain}-${number}`;
      taken.add(name.toLowerCase());
      return {
        name: `use-${name}.test${runner.extension}`,
        source: sourceOf(finding, runner, resolve(directory)),
      };
    });
}
