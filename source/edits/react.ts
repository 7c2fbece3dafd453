import type { Node } from '@babel/types';
import type { Binding } from '../syntax/scopes.js';
import type { SourceFile } from '../syntax/source-file.js';
import {
  calleeName,
  contains,
  endOf,
  isFunction,
  isMember,
  keyOf,
  returnsIn,
  startOf,
  walk,
} from '../syntax/tree.js';
import { stateSetBy } from '../uses/nodes.js';
import type { EditSite } from './edit-kind.js';
import { append, insertBefore, quoted } from './layout.js';
import type { TextEdit } from './text-edit.js';

// What an edit needs in order to call React's hooks.

/** The statement of the component's own body that holds a node, if no `return` before it would skip a hook there. */
export function hookPlaceFor({ owner: { kind, node: component } }: EditSite, node: Node): Node | undefined {
  if (kind !== 'react' || !isFunction(component) || component.body.type !== 'BlockStatement')
    return undefined;
  const statement = component.body.body.find((each) => contains(each, node));
  const isSkipped = (place: Node): boolean =>
    returnsIn(component.body).some((each) => endOf(each) <= startOf(place));
  return statement && !isSkipped(statement) ? statement : undefined;
}

/** The prefix under which the file calls hooks, such as `React.`, and the edits that import those that it lacks. */
export function importingHooks(
  file: SourceFile,
  hooks: readonly string[],
): { prefix: string; edits: TextEdit[] } {
  const missing = hooks.filter((name) => !file.scopes.lookUp(name, file.program));
  if (missing.length === 0) return { prefix: '', edits: [] };
  const imports = file.program.body.filter((each) => each.type === 'ImportDeclaration');
  const specifiers = imports
    .filter(
      ({ source, importKind }) =>
        /^(react|preact\/(hooks|compat))$/.test(source.value) && importKind !== 'type',
    )
    .flatMap((each) => each.specifiers);
  const named = specifiers.filter(({ type }) => type === 'ImportSpecifier');
  // Each goes before the first hook that follows it in the alphabet, so that a sorted list stays sorted.
  const inList = (name: string): TextEdit => {
    const next = named.find(({ local }) => local.name.startsWith('use') && local.name > name);
    return next ? insertBefore(file, next, [`${name},`]) : append(file, named.at(-1) as Node, [name]);
  };
  if (named.length > 0) return { prefix: '', edits: missing.map(inList) };
  if (specifiers[0]) return { prefix: `${specifiers[0].local.name}.`, edits: [] };
  const line = `import { ${missing.join(', ')} } from ${quoted(file, 'react')};`;
  return imports[0]
    ? { prefix: '', edits: [insertBefore(file, imports[0], [line])] }
    : { prefix: 'React.', edits: [] };
}

/** The variables that some code reads and does not declare itself, each with one place that reads it. */
export function variablesReadBy(file: SourceFile, code: Node): { binding: Binding; reference: Node }[] {
  const found: { binding: Binding; reference: Node }[] = [];
  walk(code, (reference) => {
    const binding = reference.type === 'Identifier' ? file.scopes.bindingOf(reference) : undefined;
    if (binding && !contains(code, binding.scope)) found.push({ binding, reference });
  });
  return found;
}

/** The dependency list that the `exhaustive-deps` lint rule asks for. Refs and state setters never change. */
export function dependenciesOf({ file, owner }: EditSite, code: Node): string[] {
  const names = variablesReadBy(file, code).flatMap(({ binding, reference }) => {
    const declarator = binding.ids[0] && file.scopes.parentOf(binding.ids[0]);
    const isRef = declarator?.type === 'VariableDeclarator' && calleeName(declarator.init) === 'useRef';
    if (!contains(owner.node, binding.scope) || isRef || stateSetBy(file, reference)) return [];
    const parent = file.scopes.parentOf(reference);
    return binding.name === 'props' && parent && isMember(parent) && keyOf(parent)
      ? file.textOf(parent)
      : binding.name;
  });
  return [...new Set(names)];
}
