import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import type { Rule, Scope, SourceCode } from 'eslint';
import { findUp, isInstalled, stemOf } from '../source/files/place.js';

/** The module that a variable comes from, by `import` or `require`, and the name that it has there. */
function sourceOf({ defs: [definition] }: Scope.Variable): { specifier: string; name?: string } | undefined {
  if (definition?.type === 'ImportBinding') {
    const { node, parent } = definition;
    const imported =
      node.type === 'ImportSpecifier' && 'name' in node.imported ? node.imported.name : undefined;
    // TypeScript's `import a = require('a')` has no `source`.
    return { specifier: String(parent.source?.value ?? '.'), name: imported };
  }
  const init = definition?.type === 'Variable' ? definition.node.init : undefined;
  if (init?.type !== 'CallExpression' || init.callee.type !== 'Identifier' || init.callee.name !== 'require')
    return undefined;
  return init.arguments[0]?.type === 'Literal' ? { specifier: String(init.arguments[0].value) } : undefined;
}

/** A workspace is linked into node_modules, and is the project's own code all the same. */
function isPackage(specifier: string, folder: string): boolean {
  if (specifier.startsWith('.')) return false;
  const [name] = /^(@[^/]+\/)?[^/]*/.exec(specifier) ?? [];
  const installed = isBuiltin(specifier) ? undefined : findUp(folder, `node_modules/${name}`);
  return isBuiltin(specifier) || (installed !== undefined && isInstalled(realpathSync(installed)));
}

/** A helper gets a callback that is written in place, or a callback and a wait. A decorator gets a wait alone. */
function mayMakeWrapper(callee: Rule.Node): boolean {
  const call = callee.parent;
  if ((call?.type !== 'CallExpression' && call?.type !== 'NewExpression') || call.callee !== callee)
    return false;
  const [first, second] = call.arguments;
  if (second || first?.type === 'ArrowFunctionExpression' || first?.type === 'FunctionExpression')
    return true;
  return first?.type === 'Literal' && typeof first.value === 'number';
}

/** The names, here and where they come from, of the project's own imports that the file calls like a helper. */
export function ownImportsCalled({ scopeManager }: SourceCode, folder: string): string[] {
  const outermost = (scopeManager?.scopes ?? []).filter(({ block }) => block.type === 'Program');
  return outermost
    .flatMap(({ variables }) => variables)
    .flatMap((variable) => {
      const source = sourceOf(variable);
      if (!source) return [];
      const names = variable.references.flatMap(({ identifier }) => {
        const node = identifier as Rule.Node;
        if (mayMakeWrapper(node)) return [variable.name, source.name ?? stemOf(source.specifier)];
        const member = node.parent;
        return member?.type === 'MemberExpression' && 'name' in member.property && mayMakeWrapper(member)
          ? member.property.name
          : [];
      });
      return names.length > 0 && !isPackage(source.specifier, folder) ? names : [];
    });
}
