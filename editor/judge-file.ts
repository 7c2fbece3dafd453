import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Rule, SourceCode } from 'eslint';
import { createSyncFn } from 'synckit';
import { importedNames } from '../adapters/libraries/index.js';
import { findConfig } from '../runner/config/configured.js';
import { findUp } from '../source/files/place.js';
import { mayHoldLimiter } from '../source/find/limiters.js';
import { MENTION } from '../source/find/recognise.js';
import { orUndefined } from '../spec/errors.js';
import { getOrSet } from '../spec/tables.js';
import type { Engine, Question } from './engine.js';
import { ownImportsCalled } from './own-imports.js';
import type { Problem } from './problems.js';

// Decides, in ESLint's thread and from the text alone, whether a file is worth the engine's time.

type Ask = <Name extends keyof Engine>(
  name: Name,
  ...args: Parameters<Engine[Name]>
) => Awaited<ReturnType<Engine[Name]>>;

/** The thread starts with the first question. */
const engine = (): Ask => createSyncFn(new URL('engine.js', import.meta.url)) as unknown as Ask;

const CLOCK = /\b(setTimeout|requestAnimationFrame|now|getTime|new Date)\b/;
const LIBRARY_WORDS = importedNames().filter((name) => !MENTION.test(name));
const SURE = new RegExp(
  [MENTION.source, ...LIBRARY_WORDS.map((name) => `\\b${RegExp.escape(name)}\\b`)].join('|'),
  'i',
);

/** A helper that is written meanwhile, under a name that says nothing, is noticed this much later. */
const NAMES_LAST_MS = 30_000;
const namesByProject = new Map<string, { readonly names: readonly string[]; readonly until: number }>();

function namesAround(question: Question): readonly string[] {
  const project = `${findUp(dirname(question.path), 'package.json', '.git')} ${question.config}`;
  if ((namesByProject.get(project)?.until ?? 0) < performance.now()) namesByProject.delete(project);
  return getOrSet(namesByProject, project, () => ({
    names: engine()('names', question),
    until: performance.now() + NAMES_LAST_MS,
  })).names;
}

/** The engine knows files by their real paths. The file, and folders above it, may not exist yet. */
const realPathOf = (path: string): string =>
  orUndefined(() => realpathSync(path)) ?? join(realPathOf(dirname(path)), basename(path));

function questionOf({ filename, cwd, settings, sourceCode }: Rule.RuleContext): Question {
  // Text that was given with no name is called <input> or <text>.
  const path = realPathOf(resolve(cwd, /^<\w+>$/.test(basename(filename)) ? 'input.js' : filename));
  const { config } = Object(settings['throttle-spec']) as { config?: string | false };
  return {
    path,
    text: sourceCode.text,
    config:
      config === undefined ? findConfig(dirname(path)) : config === false ? undefined : resolve(cwd, config),
  };
}

function judge(context: Rule.RuleContext): readonly Problem[] {
  const { sourceCode, filename, physicalFilename } = context;
  // A block that a processor has cut out, as of Markdown, is no module of the project.
  if (filename !== physicalFilename) return [];
  if (SURE.test(sourceCode.text) || mayHoldLimiter(sourceCode.text))
    return engine()('problems', questionOf(context), true);
  const called = ownImportsCalled(sourceCode, dirname(resolve(context.cwd, filename)));
  const hasClock = CLOCK.test(sourceCode.text);
  if (called.length === 0 && !hasClock) return [];
  const question = questionOf(context);
  const isSure = called.length > 0 && namesAround(question).some((name) => called.includes(name));
  return isSure || hasClock ? engine()('problems', question, isSure) : [];
}

const judged = new WeakMap<SourceCode, readonly Problem[]>();

/** The problems of the text that ESLint holds. All rules share one answer. */
export const judgeFile = (context: Rule.RuleContext): readonly Problem[] =>
  getOrSet(judged, context.sourceCode, () => judge(context));
