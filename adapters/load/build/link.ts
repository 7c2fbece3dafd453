import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { HELD } from '../../../source/slice/write.js';
import { getOrSet } from '../../../spec/tables.js';
import { AUTO_IMPORTS } from './auto-imports.js';

/** Stands for `import.meta` until it is known whose it is. Its replacements are as long, so columns stay. */
export const META = '__meta_00000';

const ENV = { MODE: 'production', PROD: true, DEV: false, SSR: false, BASE_URL: '/' };
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/** A run of esbuild's output that comes from one input. */
interface Section {
  readonly input: string | undefined;
  readonly firstLine: number;
  lines: string[];
}

export interface Linked {
  readonly code: string;
  /** For each line of `code`, its index in esbuild's output, or -1. */
  readonly outputLines: readonly number[];
}

function sectionsOf(output: string, inputs: ReadonlySet<string>): Section[] {
  const sections: Section[] = [{ input: undefined, firstLine: 0, lines: [] }];
  for (const [index, line] of output.split(LINE_BREAK).entries()) {
    if (line.startsWith('// ') && inputs.has(line.slice(3)))
      sections.push({ input: line.slice(3), firstLine: index, lines: [] });
    sections.at(-1)?.lines.push(line);
  }
  return sections;
}

/** Gives each section the `import.meta` of its own file, and returns their declarations. */
function nameMetas(sections: readonly Section[], folder: string): string[] {
  const names = new Map<string, string>();
  for (const section of sections) {
    if (!section.input || !section.lines.some((line) => line.includes(META))) continue;
    const path = resolve(folder, section.input);
    const name = getOrSet(names, path, () =>
      META.replace(/\d+/, (zeros) => `${names.size}`.padStart(zeros.length, '0')),
    );
    section.lines = section.lines.map((line) => line.replaceAll(META, name));
  }
  return [...names].map(([filename, name]) => {
    const meta = { url: pathToFileURL(filename).href, filename, dirname: dirname(filename), env: ENV };
    return `${name} = ${JSON.stringify(meta)}`;
  });
}

/** CommonJS reaches a module that it requires by two names, which must then be declared where it sees them. */
function shareRequired(modules: readonly Section[]): string[] {
  const names: string[] = [];
  for (const section of modules) {
    // A script uses the variables of the auto-imports directly.
    const [, variables] =
      (section.input?.endsWith(AUTO_IMPORTS) && /^var ([\w$, ]+);$/.exec(section.lines[1] ?? '')) || [];
    if (variables) {
      names.push(variables);
      section.lines[1] = '';
    }
    section.lines = section.lines.map((line) =>
      line.replace(/^var (?=(\S+_exports\d*) = \{\};$|(init_\S+) = __esm\()/, (_, exports, init) => {
        names.push(exports ?? init);
        return '    ';
      }),
    );
  }
  return names;
}

/**
 * esbuild puts all inputs in one scope, which is either strict or not. This moves scripts and CommonJS, which
 * may rely on sloppy mode, in front of a strict function that holds the modules.
 */
export function link(output: string, inputs: ReadonlySet<string>, folder: string): Linked {
  const sections = sectionsOf(output.replace(/^#!.*/, ''), inputs);
  const isModule = ({ input, lines }: Section): boolean =>
    input !== undefined && !/^var require_\S* = __commonJS\(/.test(lines[1] ?? '');
  const declared = [HELD, ...nameMetas(sections, folder)];
  const modules = sections.filter(isModule);
  declared.push(...shareRequired(modules));
  const added = (line: string): Section => ({ input: undefined, firstLine: -1, lines: [line] });
  const ordered = [
    added(`var ${declared.join(', ')};`),
    ...sections.filter((section) => !isModule(section)),
    added("await (async () => { 'use strict';"),
    ...modules,
    added('})();'),
  ];
  return {
    code: ordered.flatMap(({ lines }) => lines).join('\n'),
    outputLines: ordered.flatMap(({ firstLine, lines }) => lines.map((_, index) => firstLine + index)),
  };
}
