import type { Node, TSTypeParameter } from '@babel/types';

// TypeScript's types, as far as one file tells. `scopes` are the nodes that may declare a name: function, class, file.

export type ValueKind = 'function' | 'number' | 'boolean' | 'string' | 'object' | 'array';

/** A parameter, or a key of one, as the code declares it. */
export interface Parameter {
  /** Empty for one that is destructured. */
  readonly name: string;
  readonly kind?: ValueKind;
  /** It has a default, or a `?`. */
  readonly isOptional?: boolean;
  readonly hasDefault?: boolean;
  /** Its type asks for it. */
  readonly isRequired?: boolean;
  readonly isRest?: boolean;
  readonly keys?: readonly Parameter[];
  /** Those that its type lists. */
  readonly strings?: readonly string[];
  readonly type?: Node;
}

const KINDS: Partial<Record<Node['type'], ValueKind>> = {
  TSFunctionType: 'function',
  TSNumberKeyword: 'number',
  TSBooleanKeyword: 'boolean',
  TSStringKeyword: 'string',
  TSTypeLiteral: 'object',
  TSInterfaceBody: 'object',
  TSArrayType: 'array',
};

const nameOfType = (type: Node): string | undefined =>
  type.type === 'TSTypeReference' && type.typeName.type === 'Identifier' ? type.typeName.name : undefined;

function declaredIn(scope: Node, name: string): Node | undefined {
  if (scope.type !== 'Program') {
    const declared: TSTypeParameter[] =
      'typeParameters' in scope && scope.typeParameters?.type === 'TSTypeParameterDeclaration'
        ? scope.typeParameters.params
        : [];
    return declared.find((parameter) => parameter.name.name === name)?.constraint ?? undefined;
  }
  for (const statement of scope.body) {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type === 'TSTypeAliasDeclaration' && node.id.name === name) return node.typeAnnotation;
    if (node?.type === 'TSInterfaceDeclaration' && node.id.name === name) return node.body;
  }
  return undefined;
}

/** Follows names, and drops parentheses and `| undefined`. */
export function resolveType(type: Node, scopes: readonly Node[], depth = 5): Node {
  const name = nameOfType(type);
  let inner = name === undefined ? undefined : scopes.map((scope) => declaredIn(scope, name)).find(Boolean);
  if (type.type === 'TSParenthesizedType') inner = type.typeAnnotation;
  if (type.type === 'TSUnionType')
    inner = type.types.find((each) => each.type !== 'TSUndefinedKeyword' && each.type !== 'TSNullKeyword');
  return inner && depth > 0 ? resolveType(inner, scopes, depth - 1) : type;
}

const membersOf = (type: Node): Node[] =>
  type.type === 'TSTypeLiteral' ? type.members : type.type === 'TSInterfaceBody' ? type.body : [];

export function kindOfType(type: Node, scopes: readonly Node[]): ValueKind | undefined {
  const resolved = resolveType(type, scopes);
  const name = nameOfType(resolved) ?? '';
  const isCallable = membersOf(resolved).some((member) => member.type === 'TSCallSignatureDeclaration');
  if (isCallable || /^(Function|VoidFunction|CallableFunction)$/.test(name)) return 'function';
  return /^(Array|DependencyList)$/.test(name) ? 'array' : KINDS[resolved.type];
}

/** The strings in a type such as `'leading' | 'trailing'`. */
export function stringsOfType(type: Node, scopes: readonly Node[], depth = 5): string[] {
  if (type.type === 'TSLiteralType') return type.literal.type === 'StringLiteral' ? [type.literal.value] : [];
  const parts = type.type === 'TSUnionType' ? type.types : [resolveType(type, scopes, 1)];
  return parts.flatMap((part) =>
    part === type || depth === 0 ? [] : stringsOfType(part, scopes, depth - 1),
  );
}

export function keysOfType(type: Node, scopes: readonly Node[]): Parameter[] {
  return membersOf(type).flatMap((member) => {
    if (member.type !== 'TSPropertySignature' || member.key.type !== 'Identifier') return [];
    const kind = member.typeAnnotation ? kindOfType(member.typeAnnotation.typeAnnotation, scopes) : undefined;
    return {
      name: member.key.name,
      kind,
      strings: member.typeAnnotation
        ? stringsOfType(member.typeAnnotation.typeAnnotation, scopes)
        : undefined,
      isOptional: member.optional === true,
      isRequired: !member.optional,
    };
  });
}

/** How many arguments a function type takes, if that is fixed. */
export function arityOfType(type: Node | undefined): number | undefined {
  if (type && nameOfType(type) === 'VoidFunction') return 0;
  if (type?.type !== 'TSFunctionType' || type.params.some((each) => each.type === 'RestElement'))
    return undefined;
  return type.params.filter((each) => each.type !== 'Identifier' || each.name !== 'this').length;
}
