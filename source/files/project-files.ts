import { type Dirent, existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { CannotJudgeError, describeError, orUndefined } from '../../spec/errors.js';
import { LIMITS } from '../../spec/limits.js';
import { isSourcePath } from '../syntax/source-file.js';
import { foldersUp, holds, isFile, shownPath, withSlashes } from './place.js';
import { readText } from './read-text.js';
import { unsavedTexts } from './unsaved.js';

const MOST_FILES = 50_000;

const NOT_SOURCE_FOLDER =
  /^(\..*|node_modules|bower_components|jspm_packages|miniprogram_npm|site-packages|coverage|storybook-static|tests?|__(tests?|mocks|fixtures|snapshots)__|e2e|cypress)$/i;
/** Their files are not searched, but are kept count of: `src/build/` may well be written by hand. */
const OTHERS_FOLDER = /^(uni_modules|vendors?|_?(third|3rd)[-_]?party|dist|build|out)$/i;
const NOT_SOURCE_FILE =
  /^\.|[.\-_](test|spec)\.\w+$|\.(cy|stories|bench)\.\w+$|^tests?\.\w+$|\.d\.(\w+\.)?[cm]?ts$/i;

/** Files that may hold JavaScript, or compile to it, and that no parser here can read. */
const UNREAD_FILE =
  /\.(mdx|svx|coffee|civet|imba|res|marko|riot|tag|ripple|wpy|mpx|[nu]vue|ux|uts|ets|wxs|jsm|xhtml|ejs|hbs|handlebars|mustache|njk|jinja2?|j2|liquid|pug|jade|haml|slim|twig|erb|php|phtml|jsp|aspx|cshtml|razor|heex|tmpl)$/i;

interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** As git does, it goes on without a .gitignore that it cannot read. */
function rulesIn(folder: string): Rules[] {
  const path = join(folder, '.gitignore');
  const text = existsSync(path) && orUndefined(() => readText(path, LIMITS.sourceBytes));
  return text
    ? [{ folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) }]
    : [];
}

/** The nearest file that says anything decides, as in git. */
function isIgnored(rules: readonly Rules[], path: string, isFolder: boolean): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const { ignored, unignored } = patterns.test(withSlashes(relative(folder, path)) + (isFolder ? '/' : ''));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Those of the repository above a folder, unless they leave out the very folder that was asked for. */
function rulesAbove(folder: string): Rules[] {
  const folders = foldersUp(folder);
  const root = folders.findIndex((each) => existsSync(join(each, '.git')));
  const rules = folders
    .slice(1, root + 1)
    .reverse()
    .flatMap(rulesIn);
  return isIgnored(rules, folder, true) ? [] : rules;
}

function entriesOf(folder: string): Dirent[] {
  return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** The real path of what the user named. */
export function existingPath(given: string): string {
  if (unsavedTexts().has(resolve(given))) return resolve(given);
  if (existsSync(given)) return realpathSync(given);
  throw new CannotJudgeError(`There is no file or folder ${given}. Check the path.`);
}

const isSearchedFolder = (rules: readonly Rules[], path: string): boolean =>
  !NOT_SOURCE_FOLDER.test(basename(path)) && !isIgnored(rules, path, true);

const isSearchedFile = (rules: readonly Rules[], path: string): boolean =>
  (isSourcePath(path) || UNREAD_FILE.test(path)) &&
  !NOT_SOURCE_FILE.test(basename(path)) &&
  !isIgnored(rules, path, false);

/** What a search from `start` does with one file below it. */
export function standingOf(path: string, start: string): 'searched' | 'set aside' | 'left out' {
  const between = foldersUp(dirname(path))
    .filter((folder) => folder !== start && holds(start, folder))
    .reverse();
  const rules = [...rulesAbove(start), ...rulesIn(start)];
  for (const folder of between) {
    if (!isSearchedFolder(rules, folder)) return 'left out';
    rules.push(...rulesIn(folder));
  }
  if (!isSearchedFile(rules, path)) return 'left out';
  return UNREAD_FILE.test(path) || between.some((folder) => OTHERS_FOLDER.test(basename(folder)))
    ? 'set aside'
    : 'searched';
}

export interface ProjectFiles {
  /** By real path: whether the user named the file itself. */
  readonly files: Map<string, boolean>;
  /** By path: why a file is not among `files`, such as "in a folder named vendor". */
  readonly setAside: Map<string, string>;
  readonly unreadable: { readonly path: string; readonly reason: string }[];
}

/** The project's own source files. Links to folders are not followed, so no loop of them matters. */
export function projectFiles(paths: readonly string[], mostFiles = MOST_FILES): ProjectFiles {
  const found: ProjectFiles = { files: new Map(), setAside: new Map(), unreadable: [] };
  function add(path: string, isNamed: boolean): void {
    found.files.set(path, isNamed || found.files.get(path) === true);
    if (found.files.size > mostFiles) {
      throw new CannotJudgeError(
        `There are more than ${mostFiles.toLocaleString('en')} source files, the last in ${shownPath(dirname(path)) || '.'}. Name the folders that hold your own code, or list the others in .gitignore.`,
      );
    }
  }
  function visit(folder: string, outer: readonly Rules[], within?: string): void {
    try {
      const rules = [...outer, ...rulesIn(folder)];
      for (const entry of entriesOf(folder)) {
        const [path, { name }] = [join(folder, entry.name), entry];
        if (within && found.setAside.size >= mostFiles) return;
        if (entry.isDirectory()) {
          if (isSearchedFolder(rules, path)) visit(path, rules, within ?? OTHERS_FOLDER.exec(name)?.[0]);
        } else if (isSearchedFile(rules, path)) {
          if (within) found.setAside.set(path, `in a folder named ${within}`);
          else if (UNREAD_FILE.test(name)) found.setAside.set(path, `${extname(name)} files are not read`);
          else if (entry.isFile()) add(path, false);
          else if (isFile(path)) add(realpathSync(path), false);
        }
      }
    } catch (error) {
      if (error instanceof CannotJudgeError) throw error;
      if (!within)
        found.unreadable.push({ path: folder, reason: `Cannot read the folder: ${describeError(error)}` });
    }
  }
  for (const given of paths) {
    const path = existingPath(given);
    if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
      add(path, true);
      continue;
    }
    visit(path, rulesAbove(path));
    for (const unsaved of unsavedTexts().keys())
      if (holds(path, unsaved) && standingOf(unsaved, path) === 'searched') add(unsaved, false);
  }
  for (const path of found.files.keys()) found.setAside.delete(path);
  return found;
}
