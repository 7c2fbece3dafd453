import type { CallExpression, Node } from '@babel/types';
import type { SourceFile } from '../syntax/source-file.js';
import {
  calleeName,
  findNode,
  isFunction,
  isMember,
  keyOf,
  nameOf,
  namesIn,
  unwrap,
  walk,
} from '../syntax/tree.js';
import type { OwnerNode } from './components.js';
import type { Input } from './owner.js';

const INPUT_DECORATOR = /^(Input|Prop|PropSync|VModel|Model|property)$/;

/** A function, `null` and `undefined` stand in for what the parent gives, and say less than a stub. */
function isUsefulDefault(value: Node | null | undefined): boolean {
  const node = value && unwrap(value);
  return !!node && /^(String|Numeric|Boolean)Literal$|^(Array|Object)Expression$/.test(node.type);
}

function inputsInPattern(pattern: Node | undefined): Input[] {
  if (pattern?.type === 'AssignmentPattern') return inputsInPattern(pattern.left);
  if (pattern?.type !== 'ObjectPattern') return [];
  return pattern.properties.flatMap((part) => {
    const name = keyOf(part);
    if (part.type === 'RestElement' || name === undefined) return [];
    return { name, hasDefault: part.value.type === 'AssignmentPattern' && isUsefulDefault(part.value.right) };
  });
}

export const definePropsIn = ({ program }: SourceFile): CallExpression | undefined => {
  const call = findNode(program, (node) => calleeName(node) === 'defineProps');
  return call?.type === 'CallExpression' ? call : undefined;
};

/** The members of a type of props, if the file declares it. */
function typedInputs(file: SourceFile): Input[] {
  const [type] = definePropsIn(file)?.typeArguments?.params ?? [];
  const name = type?.type === 'TSTypeReference' ? nameOf(type.typeName) : undefined;
  const members = file.program.body.flatMap((statement): Node[] => {
    const node = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (node?.type === 'TSInterfaceDeclaration' && node.id.name === name) return node.body.body;
    const isAlias = node?.type === 'TSTypeAliasDeclaration' && node.id.name === name;
    return isAlias && node.typeAnnotation.type === 'TSTypeLiteral' ? node.typeAnnotation.members : [];
  });
  return members.flatMap((member) => keyOf(member) ?? []).map((each) => ({ name: each, hasDefault: false }));
}

function inputsAt(file: SourceFile, node: Node, isProps: (source: Node) => boolean): Input[] {
  if (isMember(node) && isProps(node.object)) return [{ name: keyOf(node) ?? '', hasDefault: false }];
  if (node.type === 'VariableDeclarator' && node.init && isProps(node.init)) return inputsInPattern(node.id);
  if (node.type === 'ClassProperty' || node.type === 'ClassAccessorProperty') {
    const isInput = node.decorators?.some(({ expression }) =>
      INPUT_DECORATOR.test(calleeName(expression) || (nameOf(expression) ?? '')),
    );
    return isInput ? [{ name: keyOf(node) ?? '', hasDefault: isUsefulDefault(node.value) }] : [];
  }
  const isSvelteProp = node.type === 'ExportNamedDeclaration' && /\.svelte$/i.test(file.path);
  if (!isSvelteProp || node.declaration?.type !== 'VariableDeclaration' || node.declaration.kind === 'const')
    return [];
  return node.declaration.declarations.map(({ id, init }) => ({
    name: nameOf(id) ?? '',
    hasDefault: isUsefulDefault(init),
  }));
}

/** The props that the owner's text names. */
export function inputsOf(file: SourceFile, { node: root, isHook }: OwnerNode): Input[] {
  const [parameter] = isFunction(root) && !isHook ? root.params : [];
  const isProps = (source: Node): boolean =>
    [nameOf(parameter) ?? 'props', 'props', 'nextProps'].includes(namesIn(source).at(-1) ?? '') ||
    /^(\$props|defineProps|withDefaults)$/.test(calleeName(source));
  const found = [...inputsInPattern(parameter), ...typedInputs(file)];
  walk(root, (node) => void found.push(...inputsAt(file, node, isProps)));
  const byName = new Map(
    found.toSorted((one, other) => +one.hasDefault - +other.hasDefault).map((each) => [each.name, each]),
  );
  return [...byName.values()].filter(({ name }) => name !== '');
}
