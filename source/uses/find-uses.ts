import { dirname, resolve } from 'node:path';
import type { Node } from '@babel/types';
import { getOrSet } from '../../spec/tables.js';
import type { Use } from '../../spec/uses/use.js';
import { FileMemo } from '../files/file-memo.js';
import { holds, stemOf } from '../files/place.js';
import { projectFiles } from '../files/project-files.js';
import { type FoundHelper, findHelpers } from '../find/find-helpers.js';
import { isPlainName, MENTION } from '../find/recognise.js';
import { ownersIn } from '../owners/find-owners.js';
import type { Owner } from '../owners/owner.js';
import { splitPackage } from '../resolve/workspaces.js';
import { PAGE_FILE } from '../syntax/embedded.js';
import { allExports } from '../syntax/exports.js';
import { readSources, type SourceFile } from '../syntax/source-file.js';
import {
  calleeName,
  contains,
  isCallNode,
  isClass,
  isFunction,
  keyOf,
  lineOf,
  namesIn,
  rootOf,
  walk,
} from '../syntax/tree.js';
import { inlineTimersIn, TIMER_MENTION } from './inline-timers.js';
import { type ExpressionOrigin, Origins } from './origins.js';
import { escapeRegExp, Project } from './project.js';
import { type Creation, type ReadUse, readInlineUse, readUse } from './read-use.js';

/** Which helper a use calls, as far as the text shows. */
export type HelperReference =
  | { readonly kind: 'own'; readonly target: string }
  | {
      readonly kind: 'package';
      readonly specifier: string;
      readonly member: string;
      readonly importer: string;
      /** The versions that the importer's package.json asks for. */
      readonly range?: string;
    }
  /** It is named like a helper, and where it comes from cannot be seen. */
  | { readonly kind: 'unknown'; readonly reason?: string }
  | { readonly kind: 'inline' };

export interface FoundUse {
  readonly helper: HelperReference;
  readonly use: Use;
}

export interface FoundUses {
  readonly uses: readonly FoundUse[];
  readonly owners: readonly Owner[];
}

type Identified = HelperReference & { readonly isGuessed?: boolean };

const TOO_FAR =
  'It lies behind a chain of re-exports or variables that is too long to follow, or is a circle.';

/** By file: the exports that may be a helper under another name. */
const renamings = new FileMemo<Promise<string[]>>();

class UseFinder {
  private readonly origins: Origins;
  private readonly helpersByFile = new Map<string, readonly FoundHelper[]>();
  private readonly knownByPath = new Map<string, FoundHelper[]>();
  /** Only files and calls that have one of these names are looked at. */
  private readonly names: Set<string>;

  constructor(
    private readonly project: Project,
    private readonly known: readonly FoundHelper[],
    private readonly libraryNames: readonly string[],
  ) {
    this.origins = new Origins(project);
    for (const helper of known) getOrSet(this.knownByPath, resolve(helper.place.file), () => []).push(helper);
    const own = known.map(({ name, place }) =>
      name === 'default' ? stemOf(place.file) : name.replace(/^.*\.|~.*/g, ''),
    );
    this.names = new Set([...own, ...libraryNames]);
  }

  private get mention(): RegExp {
    const others = [...this.names].filter((name) => !MENTION.test(name));
    return new RegExp(
      [MENTION.source, ...others.map((name) => `\\b${escapeRegExp(name)}\\b`)].join('|'),
      'i',
    );
  }

  private async sourcesAt(path: string, mention: RegExp): Promise<SourceFile[]> {
    if (PAGE_FILE.test(path)) return readSources(path, mention, this.project.textAt(path)).catch(() => []);
    const file = this.project.sourceAt(path);
    return file ? [file] : [];
  }

  /** Learns the names under which the project exports helpers again. Each round follows one more renaming. */
  async learnNames(): Promise<string[]> {
    for (let known = 0; this.names.size > known;) {
      const { mention } = this;
      const fresh = known === 0 ? undefined : [...this.names].slice(known);
      known = this.names.size;
      for (const [path, text] of this.project.texts)
        if (fresh ? fresh.some((name) => text.includes(name)) : mention.test(text))
          await this.noteRenamings(path, mention);
    }
    return [...this.names];
  }

  async find(needsOwners: boolean, only?: readonly string[]): Promise<FoundUses> {
    await this.learnNames();
    const { mention } = this;
    const isCovered = (path: string): boolean => only?.some((each) => holds(each, path)) ?? true;
    // Its uses in other files tell how a helper is called, and which of its faults they reach.
    const hasHelper = [...this.knownByPath.keys()].some(isCovered);
    const wanted = needsOwners ? new RegExp(`${mention.source}|${TIMER_MENTION.source}`, 'i') : mention;
    const found = { uses: [] as FoundUse[], owners: [] as Owner[] };
    for (const [path, text] of this.project.texts) {
      if (!(isCovered(path) ? wanted.test(text) : hasHelper && mention.test(text))) continue;
      for (const file of await this.sourcesAt(path, wanted)) {
        const uses = [...(await this.usesIn(file, mention)), ...(needsOwners ? this.inlineUsesIn(file) : [])];
        found.uses.push(...uses.map(({ helper, use }) => ({ helper, use })));
        if (needsOwners && isCovered(path))
          found.owners.push(
            ...ownersIn(
              this.origins,
              file,
              uses.map(({ mark }) => mark),
            ),
          );
      }
      if (!mention.test(text)) this.project.forget(path);
    }
    return found;
  }

  private inlineUsesIn(file: SourceFile): (FoundUse & ReadUse)[] {
    if (!TIMER_MENTION.test(file.text)) return [];
    return inlineTimersIn(file, (node) => this.helperAt(file, node) !== undefined).map((timer) => ({
      helper: { kind: 'inline' },
      ...readInlineUse(this.origins, file, timer),
    }));
  }

  private async usesIn(file: SourceFile, mention: RegExp): Promise<(FoundUse & ReadUse)[]> {
    const calls: Creation[] = [];
    walk(file.program, (node) => {
      if (
        (isCallNode(node) || node.type === 'NewExpression') &&
        file.owns(node) &&
        mayBeHelper(file, node.callee, mention)
      )
        calls.push(node);
    });
    const found: (FoundUse & ReadUse)[] = [];
    for (const call of calls) {
      const { timesGivenUp } = this.origins;
      const origin = this.origins.of(file, call.callee);
      const identified: Identified | undefined =
        this.origins.timesGivenUp > timesGivenUp
          ? { kind: 'unknown', reason: TOO_FAR }
          : await this.identify(origin, file);
      // A helper that calls itself, to set its timer again, is no use of it.
      if (
        !identified ||
        file.scopes.around(
          call,
          (outer) => identified.kind === 'own' && this.helperAt(file, outer)?.target === identified.target,
        )
      )
        continue;
      const { isGuessed = false, ...helper } = identified;
      const read = readUse(this.origins, file, call, {
        isLibraryGuessed: isGuessed,
        isInHelper: file.scopes.around(call, (outer) => this.helperAt(file, outer)) !== undefined,
        isHelperLocal: origin.kind === 'code' && origin.file === file && call.callee.type === 'Identifier',
      });
      found.push({ helper: this.withRange(helper), ...read });
    }
    return found;
  }

  private withRange(helper: HelperReference): HelperReference {
    if (helper.kind !== 'package') return helper;
    return {
      ...helper,
      range: this.project.rangeOf(dirname(helper.importer), splitPackage(helper.specifier)[0]),
    };
  }

  private async noteRenamings(path: string, mention: RegExp): Promise<void> {
    const names = await renamings.get(path, mention.source, async () =>
      (await this.sourcesAt(path, mention)).flatMap((file) => exportsWith(file, mention)),
    );
    for (const name of names) {
      const shown = name === 'default' ? stemOf(path) : name;
      const { timesGivenUp } = this.origins;
      const file = mention.test(shown) ? undefined : this.project.sourceAt(path);
      const origin = file && this.origins.ofExport(file, [name]);
      if (this.origins.timesGivenUp > timesGivenUp || (origin && (await this.identify(origin, file))))
        this.names.add(shown);
    }
  }

  private helperAt({ path }: SourceFile, node: Node): FoundHelper | undefined {
    if (!isFunction(node) && !isClass(node) && !isCallNode(node)) return undefined;
    const helpers = this.helpersByFile.get(path) ?? this.knownByPath.get(path);
    return helpers?.find(({ place }) => place.line === lineOf(node));
  }

  private async identify(origin: ExpressionOrigin, user: SourceFile): Promise<Identified | undefined> {
    if (origin.kind === 'global') return this.identifyGlobal(origin.path, user);
    if (origin.kind === 'package') {
      const { specifier, importer } = origin;
      const member =
        origin.path.filter((name, index) => name !== 'default' || index > 0).join('.') || 'default';
      const name = member === 'default' ? specifier : member;
      if (!MENTION.test(name) && !this.libraryNames.includes(name)) return undefined;
      if (/^[.~#$]|^@\//.test(specifier)) return isPlainName(stemOf(name)) ? { kind: 'unknown' } : undefined;
      return { kind: 'package', specifier, member, importer };
    }
    const { file, node, path } = origin;
    // The search for helpers has not seen a file outside the folder, nor one that was named.
    if (!this.helpersByFile.has(file.path) && !this.knownByPath.has(file.path) && MENTION.test(file.text))
      this.helpersByFile.set(
        file.path,
        this.project.isSearched(file.path)
          ? []
          : (await findHelpers([file.path])).filter((each) => 'target' in each),
      );
    const helper = path.length === 0 ? this.helperAt(file, node) : undefined;
    return helper && { kind: 'own', target: helper.target };
  }

  private identifyGlobal(path: readonly string[], { path: importer }: SourceFile): Identified | undefined {
    const [first = '', member = ''] = path;
    const { project } = this;
    if (/^(_|lodash)$/.test(first) && path.length === 2 && /^(throttle|debounce)$/.test(member)) {
      const [specifier, other] = ['lodash', 'underscore'].filter(
        (name) => first === name || project.dependsOn(importer, name),
      );
      return {
        kind: 'package',
        specifier: specifier ?? 'lodash',
        member,
        importer,
        isGuessed: first === '_' && (!specifier || other !== undefined),
      };
    }
    // Classic scripts share their variables, and Nuxt imports what `composables` and `utils` export.
    const [own, second] = this.known.filter(({ name, place }) => {
      const isShared =
        /(^|\/)(composables|utils)\/[^/]+$/.test(place.file) ||
        project.sourceAt(resolve(place.file))?.isModule !== true;
      return name === path.join('.') && isShared;
    });
    if (own && !second) return { kind: 'own', target: own.target };
    if (
      path.length === 1 &&
      MENTION.test(first) &&
      /^(use|watch|ref)[A-Z]/.test(first) &&
      ['@vueuse/core', '@vueuse/nuxt'].some((name) => project.dependsOn(importer, name))
    )
      return { kind: 'package', specifier: '@vueuse/core', member: first, importer };
    return isPlainName(path.at(-1) ?? '') ? { kind: 'unknown' } : undefined;
  }
}

/** Whether a callee is named like a helper, or is declared with such a name, as in `import later from 'lodash/debounce'`. */
function mayBeHelper(file: SourceFile, callee: Node, mention: RegExp): boolean {
  const [names, root] = [namesIn(callee), rootOf(callee)];
  if (mention.test(names.at(-1) ?? '')) return true;
  const id =
    root.type === 'Identifier' && names.length <= 2 ? file.scopes.bindingOf(root)?.ids[0] : undefined;
  const declaration = id && file.scopes.around(id, ({ type }) => /Declaration$|Function/.test(type));
  return (
    /^(Import|Variable|TSImportEquals)Declaration$/.test(declaration?.type ?? '') &&
    mention.test(file.textOf(declaration as Node).slice(0, 1000))
  );
}

/** A function, a class or a wrapper that an export declares is no renaming. If it is a helper, the search has found it. */
function isMadeInPlace({ scopes }: SourceFile, exported: Node): boolean {
  const parent = scopes.parentOf(exported);
  const declared = parent && 'id' in parent && parent.id === exported ? parent : exported;
  const value = declared.type === 'VariableDeclarator' ? declared.init : declared;
  return isFunction(value) || isClass(value) || MENTION.test(calleeName(value));
}

/** The names of the exports whose statements have the mention. `module.exports = { a, b }` gives `a` and `b` too. */
function exportsWith(file: SourceFile, mention: RegExp): string[] {
  return allExports(file).flatMap(({ name, via, node }) => {
    if (node && isMadeInPlace(file, node)) return [];
    const statement = file.program.body.find((each) => contains(each, via)) as Node;
    const members = name === '' && node?.type === 'ObjectExpression' ? node.properties : [];
    return mention.test(file.textOf(statement))
      ? [name || 'default', ...members.flatMap((each) => keyOf(each) ?? [])]
      : [];
  });
}

/**
 * Every use in the files and folders, in the order of their paths. Runs no code. `known` are the helpers that the
 * folders define, and `libraryNames` what packages call theirs. Inline timers come only with the owners.
 */
export function findUses(
  paths: readonly string[],
  known: readonly FoundHelper[],
  libraryNames: readonly string[],
  needsOwners: boolean,
  only?: readonly string[],
): Promise<FoundUses> {
  return new UseFinder(new Project(projectFiles(paths).files), known, libraryNames).find(needsOwners, only);
}

/** The names of the helpers, and those under which the project exports them again. */
export const findHelperNames = (
  paths: readonly string[],
  known: readonly FoundHelper[],
  libraryNames: readonly string[],
): Promise<string[]> =>
  new UseFinder(new Project(projectFiles(paths).files), known, libraryNames).learnNames();
