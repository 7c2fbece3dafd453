import type { Node } from '@babel/types';
import { isInstalled } from '../files/place.js';
import type { Binding } from '../syntax/scopes.js';
import type { SourceFile } from '../syntax/source-file.js';
import { isClass, isFunction, isTypeOnly, unwrap } from '../syntax/tree.js';
import { sitesIn } from './effects.js';
import { type Graph, isSourceFile } from './graph.js';
import type { Needs } from './needs.js';
import { append, CALLED, isBinding, type Path, SHELL } from './paths.js';
import type { Use } from './provide.js';
import { remembered } from './remembered.js';
import { callOf, requiredBy } from './steps.js';

// A file that the helper takes no name from may still set up what it reads, just by being imported.

const OF_A_HOST =
  /^(require|document|navigator|location|(request|cancel)(AnimationFrame|IdleCallback)|(add|remove)EventListener|__(dir|file)name|(webkit|moz|ms|o)[A-Z]\w+)$/;
/** How many imports, nearest first, are followed in search of statements that set up shared state. */
const MOST_SEARCHED = 1000;
const POLYFILL = /polyfill|shim|core-js|metadata|setimmediate|global/i;

interface Import extends Use {
  /** Takes no names, so it is there for its effects. */
  readonly isBare: boolean;
}

/** TypeScript drops an import whose names are only used as types. */
function isErased({ language, scopes }: SourceFile, node: Node): boolean {
  if (!language.startsWith('ts') || node.type !== 'ImportDeclaration' || node.specifiers.length === 0)
    return false;
  return node.specifiers.every(({ local }) => {
    const binding = scopes.lookUp(local.name, node);
    return !binding || scopes.referencesOf(binding).length === 0;
  });
}

/** In a cycle, the order in which files run depends on imports that are otherwise not needed. */
function hasCycle(graph: Graph, { uses }: Needs): boolean {
  const isOpen = new Map<SourceFile, boolean>();
  const leadsBack = (file: SourceFile): boolean => {
    if (isOpen.has(file)) return isOpen.get(file) === true;
    isOpen.set(file, true);
    const others = uses
      .filter((use) => use.file === file)
      .map(({ specifier }) => graph.imported(file, specifier));
    const isCycle = others.filter(isSourceFile).some(leadsBack);
    isOpen.set(file, false);
    return isCycle;
  };
  return leadsBack(graph.entry);
}

const importsOf = remembered((file: SourceFile): Import[] => {
  const declared = file.program.body.flatMap((node) => {
    const { source, specifiers } = node as { source?: { value: string }; specifiers?: Node[] };
    return source && !isTypeOnly(node) && !isErased(file, node)
      ? { file, node, specifier: source.value, isBare: specifiers?.length === 0 }
      : [];
  });
  const required = sitesIn(file.program).flatMap((node) => {
    const specifier = requiredBy(file, node);
    const isBare = file.scopes.parentOf(node)?.type === 'ExpressionStatement';
    return specifier === undefined ? [] : { file, node, specifier, isBare };
  });
  return [...declared, ...required];
});

/** Neither Node nor a browser has it, so some file must make it. */
function isMadeGlobal([name = '', member = SHELL]: Path): boolean {
  if (!(name in globalThis)) return !OF_A_HOST.test(name) && name !== SHELL;
  return (
    /^(Reflect|Promise|Object|Symbol|Math|Date)$/.test(name) &&
    member !== SHELL &&
    member !== CALLED &&
    !(member in Reflect.get(globalThis, name))
  );
}

/** A variable that outlives the loading of its file, and may change. */
function isState(file: SourceFile, { ids, scope }: Binding): boolean {
  const isCalled = (node: Node): boolean => isFunction(node) && !callOf(file, node);
  if (isCalled(scope) || file.scopes.around(scope, isCalled)) return false;
  return ids.some((id) => {
    const site = file.scopes.parentOf(id);
    if (isClass(site))
      return site.body.body.some((member) => !isFunction(member) && (member as { static?: boolean }).static);
    if (site?.type !== 'VariableDeclarator') return false;
    const value = site.init && unwrap(site.init);
    const isConstant = (file.scopes.parentOf(site) as { kind: string }).kind === 'const';
    return !isFunction(value) && !(isConstant && value?.type.endsWith('Literal'));
  });
}

/** The imports that are there for their effects; with `isThorough`, all that can be reached. By imported file. */
function importersOf(
  graph: Graph,
  kept: ReadonlySet<SourceFile>,
  isThorough: boolean,
): Map<SourceFile, Import[]> {
  const importers = new Map<SourceFile, Import[]>();
  const files = new Set(kept);
  let budget = MOST_SEARCHED;
  for (const file of files) {
    for (const each of importsOf(file)) {
      if (!each.isBare && !(isThorough && budget-- > 0)) continue;
      const other = graph.imported(file, each.specifier);

      if (!isSourceFile(other)) continue;
      append(importers, other, each);
      files.add(other);
    }
  }
  return importers;
}

/** Weighs the files that the kept ones import, and keeps the imports that lead to one that matters. */
export function weighImports(graph: Graph, needs: Needs): void {
  const keep = ({ file, node }: Import): void => {
    if (node.type === 'CallExpression') needs.need(file, node, [SHELL]);
    needs.reach(file, node);
    needs.settingUp.add(file);
  };
  for (let size = -1; size !== needs.kept.size && !graph.hasOpenQuestions; ) {
    size = needs.kept.size;
    const refs = [...needs.reads.values()].flat();
    const readsMadeGlobal = refs.some(({ root, path }) => root === 'global' && isMadeGlobal(path));
    const isShared = refs.some(
      ({ file, root }) =>
        file !== graph.entry && (isBinding(root) ? isState(file, root) : root === file && !file.isModule),
    );
    const isCyclic = hasCycle(graph, needs);
    // Reading every file that can be reached takes time, and only pays if one could change something.
    const importers = importersOf(graph, needs.files, readsMadeGlobal || isShared || isCyclic);
    if (graph.hasOpenQuestions) return;
    for (const file of new Set([...needs.files, ...importers.keys()])) {
      needs.run(file, file.program);
      for (const each of importsOf(file)) {
        const mayMatter = isInstalled(file.path) || (readsMadeGlobal && POLYFILL.test(each.specifier));
        if (each.isBare && mayMatter && graph.imported(file, each.specifier) === 'opaque') keep(each);
      }
    }
    needs.finish();
    for (const file of isCyclic ? needs.files : []) needs.settingUp.add(file);
    for (const file of needs.settingUp) {
      needs.include(file);
      importers.get(file)?.forEach(keep);
    }
    needs.finish();
  }
}
