import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const FILES = 5000;
export const HELPERS = 30;
const FILES_TO_A_FOLDER = 50;

/** Timers and the words themselves are common in code that is no helper, and make a file worth parsing. */
const EXTRAS = [
  'export function retryLater(task: () => void): void {\n  setTimeout(task, 1000);\n}\n',
  "import { debounce } from 'lodash-es';\nexport const saveSoon = debounce(() => total0([]), 200);\n",
];

function ordinaryFile(number: number): string {
  const functions = Array.from(
    { length: 12 },
    (_, index) => `export function total${index}(items: readonly Item[]): number {
  let sum = ${number};
  for (const { price, count } of items) {
    if (count > ${index}) sum += price * count;
  }
  return Math.round(sum);
}
`,
  );
  return [
    'interface Item {\n  price: number;\n  count: number;\n}\n',
    ...functions,
    EXTRAS[number % 10] ?? '',
  ].join('\n');
}

/** Writes a project whose helpers are the files in `helpers`, over and over. */
export function generateProject(folder: string, helpers: readonly string[], files = FILES): void {
  const sources = helpers.map((path) => readFileSync(path, 'utf8'));
  const spacing = Math.floor(files / HELPERS);
  for (let number = 0; number < files; number++) {
    const helper = number / spacing;
    const isHelper = Number.isInteger(helper) && helper < HELPERS;
    const path = join(folder, `src/part-${Math.floor(number / FILES_TO_A_FOLDER)}/file-${number}.ts`);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, isHelper ? (sources[helper % sources.length] as string) : ordinaryFile(number));
  }
}
