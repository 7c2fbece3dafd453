import type { Node } from '@babel/types';
import type { Handling, ResultUse } from '../../spec/uses/use.js';
import type { SourceFile } from '../syntax/source-file.js';
import { calleeName, isFunction, isMember, keyOf, startOf, unwrap } from '../syntax/tree.js';
import { callTaking, consumerOf, isEventSource, withCasts } from './nodes.js';

// What the code does with the result of a call.

/** Whether the code allows for there being no value, as in `if (value)`, `value?.a` and `value ?? 0`. */
function isTested(file: SourceFile, value: Node): boolean {
  const [node, parent] = [withCasts(file, value), consumerOf(file, value) as Node];
  if (parent.type === 'LogicalExpression') return parent.left === node || isTested(file, parent);
  if (parent.type === 'BinaryExpression') return /^([!=]==?|instanceof)$/.test(parent.operator);
  if ('optional' in parent && parent.optional === true) return !callTaking(file, node);
  return parent.type === 'UnaryExpression' || ('test' in parent && parent.test === node);
}

/** Whether its function has more to do after a statement, or catches its errors. */
function isFollowedByCode(file: SourceFile, node: Node): boolean {
  const block = file.scopes.parentOf(node);
  if (!block || isFunction(block)) return false;
  if (block.type === 'TryStatement' && block.block === node) return true;
  const isList = block.type === 'BlockStatement' || block.type === 'Program';
  return (isList && block.body.at(-1) !== node) || isFollowedByCode(file, block);
}

function useOfValue(file: SourceFile, value: Node, isAwaited: boolean): ResultUse {
  const { scopes } = file;
  const parent = consumerOf(file, value) as Node;
  if (parent.type === 'ExpressionStatement')
    return isAwaited && isFollowedByCode(file, parent) ? 'awaited' : 'ignored';
  if (parent.type === 'UnaryExpression' && parent.operator === 'void') return 'ignored';
  if (isTested(file, value)) return 'tested';
  if (parent.type === 'LogicalExpression' || parent.type === 'ConditionalExpression')
    return useOfValue(file, parent, isAwaited);
  if (parent.type === 'ArrowFunctionExpression') {
    const isHandler =
      scopes.parentOf(parent)?.type === 'JSXExpressionContainer' ||
      isEventSource(calleeName(callTaking(file, parent)));
    return isHandler ? 'ignored' : 'passed-on';
  }
  if (parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier') {
    const binding = scopes.bindingOf(parent.id);
    const references = (binding ? scopes.referencesOf(binding) : []).filter(
      (each) => startOf(each) > startOf(value),
    );
    const uses = references.map((reference) => (isAwaited ? 'used' : resultOf(file, reference).result));
    // What was awaited is wanted even if it is then tested: the test guards against a crash, and the answer is still lost.
    if (!isAwaited && references.some((reference) => isTested(file, reference))) return 'tested';
    return (['used', 'awaited', 'passed-on'] as const).find((each) => uses.includes(each)) ?? 'ignored';
  }
  const isTakenApart =
    (isMember(parent) && unwrap(parent.object) === value) || parent.type === 'VariableDeclarator';
  // Without `await`, a value that is kept or passed on may be taken for a handle, and never looked at.
  return isTakenApart || (isAwaited && parent.type !== 'ReturnStatement') ? 'used' : 'passed-on';
}

export function resultOf(file: SourceFile, call: Node): Required<Pick<Handling, 'result' | 'isAwaited'>> {
  const parent = consumerOf(file, call) as Node;
  if (parent.type === 'AwaitExpression') return { result: useOfValue(file, parent, true), isAwaited: true };
  return { result: useOfValue(file, call, false), isAwaited: isMember(parent) && keyOf(parent) === 'then' };
}
