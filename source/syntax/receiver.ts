import type { Node } from '@babel/types';
import type { SourceFile } from './source-file.js';
import { ANY, findNode, isFunction, isMember, keyOf, unwrap, walk } from './tree.js';

const bindsThis = (node: Node): boolean =>
  (isFunction(node) && node.type !== 'ArrowFunctionExpression') ||
  /^(Class\w*Property|StaticBlock|Program)$/.test(node.type);

/** The function, class member or program whose `this` a node sees. */
export const ownerOfThis = (file: SourceFile, node: Node): Node =>
  file.scopes.around(node, bindsThis) as Node;

/** The members that a method uses of its own `this`. Undefined if it makes no use of it. */
export function namesOnThis(method: Node): string[] | undefined {
  const names = new Set<string>();
  let isPassedOn = false;
  walk(method, (node) => {
    if (node !== method && bindsThis(node)) return false;
    if (isMember(node) && /^(ThisExpression|Super)$/.test(unwrap(node.object).type)) {
      names.add(keyOf(node) ?? ANY);
      return node.computed;
    }
    isPassedOn ||= node.type === 'ThisExpression';
    return true;
  });
  // After `const self = this`, any member that it names may be one of them.
  if (isPassedOn) {
    walk(method, (node) => {
      const key = isMember(node) || node.type === 'ObjectProperty' ? keyOf(node) : undefined;
      if (key !== undefined) names.add(key);
    });
  }
  return isPassedOn || names.size > 0 ? [...names] : undefined;
}

/** Whether code assigns `this.name`. */
export const assignsOnThis = (code: Node, name: string): boolean =>
  findNode(
    code,
    (node) =>
      node.type === 'AssignmentExpression' &&
      isMember(unwrap(node.left)) &&
      keyOf(unwrap(node.left)) === name,
  ) !== undefined;
