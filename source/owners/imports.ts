import type { ImportDeclaration, Node } from '@babel/types';
import type { Constant } from '../../spec/uses/use.js';
import type { SourceFile } from '../syntax/source-file.js';
import { isFunction, isTypeOnly, nameOf, unwrap } from '../syntax/tree.js';
import { readArgument } from '../uses/arguments.js';
import type { Origins } from '../uses/origins.js';
import type { ImportedModule } from './owner.js';

/** A hook that is longer mostly does the application's own work, for which a stub serves better. */
const LONGEST_HOOK_FILE = 3000;
const FRAMEWORK = /^(react|preact\/(hooks|compat)|vue|solid-js)$/;
/** Only imports that are named so are followed to their values, since each costs a parse of its file. */
const CONSTANT_NAME = /^[A-Z][A-Z\d_]+$/;

/** Whether evaluating the statement runs none of the project's code, and needs nothing but a framework. */
function isInert(statement: Node | null | undefined): boolean {
  if (!statement || isTypeOnly(statement) || isFunction(statement)) return true;
  switch (statement.type) {
    case 'ImportDeclaration':
      return FRAMEWORK.test(statement.source.value) || statement.specifiers.every(isTypeOnly);
    case 'ExportNamedDeclaration':
      return !statement.source && isInert(statement.declaration);
    case 'ExportDefaultDeclaration':
      return isInert(statement.declaration);
    case 'VariableDeclaration':
      return statement.declarations.every(({ init }) => isInert(init && unwrap(init)));
    default:
      return ['Identifier', 'NumericLiteral', 'StringLiteral'].includes(statement.type);
  }
}

function hooksIn(
  origins: Origins,
  file: SourceFile,
  { specifiers, source }: ImportDeclaration,
): ImportedModule['hooks'] {
  if (!specifiers.every(({ local }) => /^use[A-Z]/.test(local.name))) return undefined;
  const found = origins.resolver.resolve(source.value, file.path);
  const isSmall = found.kind === 'own' && origins.project.textAt(found.path).length <= LONGEST_HOOK_FILE;
  const hooks = isSmall ? origins.project.sourceAt(found.path) : undefined;
  // A hook that reads a context gives stubs either way, and as a stub it keeps its name in reports.
  if (!hooks?.program.body.every(isInert) || /\b(useContext|inject)\(/.test(hooks.text)) return undefined;
  return { path: hooks.path, code: hooks.text, language: hooks.language };
}

/** What is known of each module that a file imports. All else in those modules is a stub. */
export function importsOf(origins: Origins, file: SourceFile): Record<string, ImportedModule> {
  const modules: Record<string, ImportedModule> = {};
  for (const statement of file.program.body) {
    if (statement.type !== 'ImportDeclaration' || isTypeOnly(statement)) continue;
    const constants: Record<string, Constant> = { ...modules[statement.source.value]?.constants };
    for (const part of statement.specifiers) {
      if (part.type !== 'ImportSpecifier' || !CONSTANT_NAME.test(part.local.name)) continue;
      const value = readArgument(origins, file, part.local);
      if (value.kind === 'constant') constants[nameOf(part.imported) ?? ''] = value.value;
    }
    modules[statement.source.value] = {
      defaultName: statement.specifiers.find(({ type }) => type !== 'ImportSpecifier')?.local.name,
      constants,
      hooks: statement.specifiers.length > 0 ? hooksIn(origins, file, statement) : undefined,
    };
  }
  return modules;
}
