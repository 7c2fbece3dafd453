import type { Node } from '@babel/types';
import type { Effect } from '../../spec/uses/owner-trace.js';
import { isCallNode, isMember, namesIn, walk } from '../syntax/tree.js';
import { holderName, stateSetBy } from '../uses/nodes.js';
import type { EditSite } from './edit-kind.js';

/** The calls and assignments of the file that may be what made an effect. They are matched by name. */
export function placesOf({ file }: EditSite, { sink }: Effect): Node[] {
  const name =
    sink
      .replace(/(\.(value|current)|\[\]|\(\))+$/, '')
      .split('.')
      .at(-1) ?? '';
  const isSink = (target: Node): boolean => {
    const state = stateSetBy(file, target);
    return (
      holderName(state ?? target) === name || (isMember(target) && namesIn(target.object).includes(name))
    );
  };
  const found: Node[] = [];
  walk(file.program, (node) => {
    if (isCallNode(node) ? isSink(node.callee) : node.type === 'AssignmentExpression' && isSink(node.left))
      found.push(node);
  });
  return found;
}
