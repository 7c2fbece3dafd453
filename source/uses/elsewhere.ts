import type { Node } from '@babel/types';
import { stemOf } from '../files/place.js';
import { COMPONENT_FILE, PAGE_FILE } from '../syntax/embedded.js';
import type { Located, SourceFile } from '../syntax/source-file.js';

import type { Origins } from './origins.js';
import { escapeRegExp, type Project, wordPattern } from './project.js';

// Who else may hold a variable or member of a file: its markup, its importers, and other owners of an instance.

/** For each time that the markup of a .vue or .svelte file names a variable: the member that it takes, if any. */
export function markupMentions(project: Project, file: SourceFile, name: string): (string | undefined)[] {
  if (!COMPONENT_FILE.test(file.path)) return [];
  const mention = new RegExp(`(?<!\\.)${wordPattern(name)}(?:\\??\\.(\\w+))?`, 'g');
  // The parsed text has the scripts where they are in the file, and blanks in place of the markup.
  const inMarkup = [...project.textAt(file.path).matchAll(mention)].filter(
    ({ index }) => !file.text.startsWith(name, index),
  );
  return inMarkup.map(([, member]) => member);
}

/** Whether a subclass, an owner of the instance or a template in a file of its own may use a member of `this`. */
export function isMemberNamedElsewhere(project: Project, file: SourceFile, name: string): boolean {
  if (name.startsWith('#')) return false;
  const word = wordPattern(name);
  const [asMember, inTemplate] = [new RegExp(`\\.${word}`), new RegExp(`${word}[(.]`)];
  return (
    new RegExp(`(?<!\\bthis)\\.${word}|${word}[^{}]*\\} = this\\b`).test(file.text) ||
    project
      .pathsWith(name)
      .some(
        (path) =>
          path !== file.path && (PAGE_FILE.test(path) ? inTemplate : asMember).test(project.textAt(path)),
      )
  );
}

/** The variables that import an export. `isWhole` is false if it also goes on through a re-export or a namespace. */
export function importersOf(
  origins: Origins,
  file: SourceFile,
  name: string,
): { variables: Located[]; isWhole: boolean } {
  const { project } = origins;
  const exported = origins.ofExport(file, [name]);
  const word = name === 'default' ? stemOf(file.path) : name;
  const mention = new RegExp(wordPattern(word));
  const found = { variables: [] as Located[], isWhole: exported?.kind === 'code' };
  const isThatExport = (importer: SourceFile, local: Node): boolean => {
    const origin = origins.of(importer, local);
    return origin.kind === 'code' && exported?.kind === 'code' && origin.node === exported.node;
  };
  const asMember = `\\.${wordPattern(name)}|${wordPattern(name)}[^{}]*\\} = (require|await import)\\(`;
  const isElsewhere = (path: string): boolean => path !== file.path;
  if (name !== 'default' && project.pathsWith(word, asMember).some(isElsewhere)) found.isWhole = false;
  // Parsing is slow, and many files have the word for another reason.
  const mayImport = `${escapeRegExp(word)}(?:[\\w./]*['"]|[^{}]*\\}\\s*from\\b)`;
  for (const path of project.pathsWith(word, mayImport).filter(isElsewhere)) {
    const importer = project.sourceAt(path);
    if (!importer) continue;
    for (const statement of importer.program.body) {
      if (!('source' in statement && statement.source) || !mention.test(importer.textOf(statement))) continue;
      if (statement.type !== 'ImportDeclaration') found.isWhole = false;
      for (const specifier of statement.type === 'ImportDeclaration' ? statement.specifiers : []) {
        const mayBeIt = name === 'default' || mention.test(importer.textOf(specifier));
        if (mayBeIt && isThatExport(importer, specifier.local))
          found.variables.push({ file: importer, node: specifier.local });
      }
    }
  }
  return found;
}
