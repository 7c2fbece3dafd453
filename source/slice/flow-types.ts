import type { Node } from '@babel/types';
import { endOf, isTypeOnly, startOf } from '../syntax/tree.js';
import type { Edit } from './text.js';

const TYPE_FIELDS = [
  'typeAnnotation',
  'returnType',
  'typeParameters',
  'typeArguments',
  'superTypeArguments',
  'variance',
  'predicate',
];

/** Takes out the Flow types of one node, which esbuild cannot read. */
export function withoutFlowTypes(node: Node, text: string): Edit[] {
  const cut = (start: number, end: number): Edit => ({ start, end, pieces: [] });
  if (isTypeOnly(node)) return [cut(startOf(node), endOf(node))];
  const fields = node as unknown as Record<string, Node | undefined>;
  const edits = TYPE_FIELDS.flatMap((field) => fields[field] ?? []).map((type) =>
    cut(startOf(type), endOf(type)),
  );
  if (node.type === 'Identifier' && node.optional) {
    const mark = text.indexOf('?', startOf(node));
    edits.push(cut(mark, mark + 1));
  }
  const [promised] = (node as { implements?: Node[] }).implements ?? [];
  if (promised)
    edits.push(cut(text.lastIndexOf('implements', startOf(promised)), startOf(fields.body as Node)));
  return edits;
}
