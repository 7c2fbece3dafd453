import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import esbuild from 'esbuild';
import { Linter } from 'eslint';
import plugin from '../eslint.js';
import { generateProject } from './folder.js';
import { cpuSecondsFor, printRows, race, times, whole } from './measure.js';

const FILES = 2500;

const FUNCTIONS = Array.from(
  { length: 12 },
  (_, index) => `export function total${index}(items) {
  let sum = 0;
  for (const { price, count } of items) if (count > ${index}) sum += price * count;
  return Math.round(sum);
}
`,
).join('\n');

/** What is added to an ordinary file, how many findings that makes at least, and how often it is linted in a lap. */
const TEXTS: Record<string, readonly [code: string, findings: number, repeats: number]> = {
  'No limiter': ['', 0, 100],
  'A timer that limits nothing': ['setTimeout(() => total0([]), 1000);', 0, 100],
  'A use': [
    "import { debounce } from 'lodash-es';\nexport function onType(text, send) { debounce(() => send(text), 300)(); }",
    1,
    1,
  ],
  'A helper': [
    esbuild.transformSync(readFileSync('examples/validate/flawed-throttle.ts', 'utf8'), { loader: 'ts' })
      .code,
    1,
    1,
  ],
};

/** What the plugin adds to ESLint for one file, as it is edited, once the plugin's workers are warm. */
export async function eslintPlugin(): Promise<void> {
  const project = mkdtempSync(join(tmpdir(), 'throttle-spec-bench-'));
  try {
    generateProject(project, ['./examples/regression/before.ts'], FILES);
    writeFileSync(join(project, 'package.json'), '{}');
    const linter = new Linter({ cwd: project });
    const rows = [['', 'ms alone', 'ms with it', 'ratio']];
    let edits = 0;
    for (const [name, [code, findings, repeats]] of Object.entries(TEXTS)) {
      const lap = (config: Linter.Config, least: number) => () => ({
        seconds: cpuSecondsFor(() => {
          for (let repeat = 0; repeat < repeats; repeat++) {
            const text = `${code}\n${FUNCTIONS}// Edit ${edits++}`;
            const messages = linter.verify(text, [config], join(project, 'src/edited.js'));
            if (messages.length < least || messages.some(({ fatal }) => fatal))
              throw new Error(`"${name}" was not judged as it should be.`);
          }
        }),
      });
      const laps = await race([
        lap({ rules: { 'no-unused-vars': 'warn' } }, 0),
        lap(
          {
            ...plugin.configs.recommended,
            rules: { ...plugin.configs.recommended.rules, 'no-unused-vars': 'warn' },
          },
          findings,
        ),
      ]);
      const [alone = 0, withIt = 0] = laps.map(({ seconds }) => (1000 * seconds) / repeats);
      rows.push([name, alone.toFixed(1), withIt.toFixed(1), times(withIt / alone)]);
    }
    printRows(`ESLint on one file of a project of ${whole(FILES)}, in CPU time of all threads`, rows);
  } finally {
    rmSync(project, { recursive: true });
  }
}
