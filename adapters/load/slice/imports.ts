import type { Node } from '@babel/types';
import { isInstalled } from '../place.js';
import type { Binding } from '../syntax/scopes.js';
import type { SourceFile } from '../syntax/source-file.js';
import { isClass, isFunction, isTypeOnly, unwrap } from '../syntax/tree.js';
import { sitesIn } from './effects.js';
import { type Graph, isSourceFile } from './graph.js';
import type { Needs, Use } from './needs.js';
import { append, isBinding, type Path, SHELL } from './paths.js';
import { callOf, requiredBy } from './steps.js';

// A file that the helper takes no name from may still set up what it reads, just by being imported.

const OF_A_HOST =
  /^(undefined|arguments|require|document|navigator|location|(request|cancel)(AnimationFrame|IdleCallback)|(add|remove)EventListener|__(dir|file)name|(webkit|moz|ms|o)[A-Z]\w+)$/;
const POLYFILL = /polyfill|shim|core-js|metadata|setimmediate|global/i;

interface Import extends Use {
  /** Takes no names, so it is there for its effects. */
  readonly isBare: boolean;
}

/** TypeScript drops an import whose names are only used as types. */
function isErased({ language, scopes, text }: SourceFile, node: Node): boolean {
  if (!language.startsWith('ts') || node.type !== 'ImportDeclaration' || node.specifiers.length === 0)
    return false;
  return node.specifiers.every(({ local }) => {
    const binding = scopes.lookUp(local.name, node);
    return !binding || !(scopes.isUsed(binding) || (language === 'tsx' && text.includes(`<${local.name}`)));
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

function importsOf(file: SourceFile): Import[] {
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
}

/** Neither Node nor a browser has it, so some file must make it. */
function isMadeGlobal([name = '', member = SHELL]: Path): boolean {
  if (!(name in globalThis)) return !OF_A_HOST.test(name) && name !== SHELL;
  return (
    /^(Reflect|Promise|Object|Symbol|Math|Date)$/.test(name) &&
    member !== SHELL &&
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

/** Weighs the files that the kept ones import, and keeps the imports that lead to one that matters. */
export function weighImports(graph: Graph, needs: Needs): void {
  const importers = new Map<SourceFile, Import[]>();
  const imports = new Map<SourceFile, Import[]>();
  const followed = new Set<Import>();
  const keep = ({ file, node }: Import): void => {
    if (node.type === 'CallExpression') needs.need(file, node, [SHELL]);
    needs.reach(file, node);
    needs.settingUp.add(file);
  };
  for (let size = -1; size !== needs.kept.size + followed.size; needs.finish()) {
    size = needs.kept.size + followed.size;
    const refs = [...needs.reads.values()].flat();
    const readsMadeGlobal = refs.some(({ root, path }) => root === 'global' && isMadeGlobal(path));
    const isCyclic = hasCycle(graph, needs);
    // Reading every file that can be reached takes time, and only pays if one could change something.
    const isShared =
      isCyclic ||
      readsMadeGlobal ||
      refs.some(
        ({ file, root }) =>
          file !== graph.entry && (isBinding(root) ? isState(file, root) : root === file && !file.isModule),
      );
    const files = new Set([...needs.files, ...imports.keys()]);
    for (const file of files) {
      if (!imports.has(file)) imports.set(file, importsOf(file));
      for (const each of imports.get(file) ?? []) {
        if (!each.isBare && !isShared) continue;
        const other = graph.imported(file, each.specifier);
        if (
          other === 'opaque' &&
          each.isBare &&
          (isInstalled(file.path) || (readsMadeGlobal && POLYFILL.test(each.specifier)))
        )
          keep(each);
        if (!isSourceFile(other) || followed.has(each)) continue;
        followed.add(each);
        append(importers, other, each);
        files.add(other);
        needs.run(other, other.program);
      }
    }
    for (const file of isCyclic ? needs.files : []) needs.settingUp.add(file);
    for (const file of needs.settingUp) {
      needs.include(file);
      importers.get(file)?.forEach(keep);
    }
  }
}
