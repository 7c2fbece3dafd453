import type { Node } from '@babel/types';
import { remembered } from '../../spec/tables.js';
import type { Provenance } from './provenance.js';
import type { SourceFile } from './source-file.js';
import { isTypeOnly, nameOf, namesIn, targetsOf } from './tree.js';

export interface Export extends Provenance {
  /** Empty for what CommonJS assigns to `module.exports` as a whole. */
  readonly name: string;
}

/** The variables that a declaration makes. */
function declaredBy(declaration: Node): Node[] {
  if (declaration.type === 'VariableDeclaration')
    return declaration.declarations.flatMap(({ id }) => targetsOf(id));
  const { id } = declaration as { id?: Node | null };
  return id?.type === 'Identifier' && !isTypeOnly(declaration) ? [id] : [];
}

function exportedBy(via: Node): Export[] {
  if (via.type === 'ExportDefaultDeclaration')
    return [{ name: 'default', via, node: declaredBy(via.declaration)[0] ?? via.declaration, path: [] }];
  if (via.type !== 'ExportNamedDeclaration' || isTypeOnly(via)) return [];
  if (via.declaration)
    return declaredBy(via.declaration).map((node) => ({
      name: nameOf(node) ?? '',
      via: node,
      node,
      path: [],
    }));
  return via.specifiers.flatMap((part): Export | [] => {
    if (isTypeOnly(part)) return [];
    const name = nameOf(part.exported) as string;
    const local = part.type === 'ExportSpecifier' ? part.local : undefined;
    if (!via.source) return { name, via: part, node: local, path: [] };
    const path = part.type === 'ExportNamespaceSpecifier' ? [] : [nameOf(local) ?? 'default'];
    return { name, via: part, specifier: via.source.value, path };
  });
}

function assignedBy(via: Node): Export | [] {
  if (via.type === 'TSExportAssignment') return { name: '', via, node: via.expression, path: [] };
  if (via.type !== 'ExpressionStatement' || via.expression.type !== 'AssignmentExpression') return [];
  const [, name] =
    /^(?:module\.)?exports(?:$|\.)([\w$]*)$/.exec(namesIn(via.expression.left).join('.')) ?? [];
  return name === undefined ? [] : { name, via, node: via.expression.right, path: [] };
}

/** Those of its `export` statements that have a name. */
export const moduleExports = remembered(({ program }: SourceFile): Export[] =>
  program.body.flatMap(exportedBy),
);

/** The same, and what its top-level statements assign to `exports`. */
export const allExports = remembered((file: SourceFile): Export[] => [
  ...moduleExports(file),
  ...file.program.body.flatMap(assignedBy),
]);

/** Its `export * from` statements. */
export const starsOf = ({ program }: SourceFile): { via: Node; specifier: string }[] =>
  program.body.flatMap((via) =>
    via.type === 'ExportAllDeclaration' && !isTypeOnly(via) ? { via, specifier: via.source.value } : [],
  );
