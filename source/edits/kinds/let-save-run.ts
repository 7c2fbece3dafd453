import type { Node } from '@babel/types';
import type { SourceFile } from '../../syntax/source-file.js';
import { calleeName, findNode, isCallNode, isFunction, keyOf, startOf } from '../../syntax/tree.js';
import { callTaking, holderName } from '../../uses/nodes.js';
import { cancelCalls } from '../controls.js';
import type { Candidate, EditKind, EditSite } from '../edit-kind.js';
import { asBlock, freshName, insertAt, insertBefore, isBlock, remove, removeEntry } from '../layout.js';
import { hookPlaceFor, importingHooks } from '../react.js';
import type { TextEdit } from '../text-edit.js';

const TEXT = 'Do not cancel the waiting save on leaving, so that it is still made.';
const EFFECT = /^use(Layout)?Effect$/;
const LEAVING =
  /^(on(BeforeUnmount|Unmounted|Destroy|Cleanup|ScopeDispose)|ngOnDestroy|componentWillUnmount|before(Destroy|Unmount)|destroyed|unmounted|disconnectedCallback)$/;

/** The call of `useEffect` whose callback returns this function. */
function effectCleanedBy(file: SourceFile, cleanUp: Node): ReturnType<typeof callTaking> {
  const effect = file.scopes.around(cleanUp, (outer) => outer !== cleanUp && isFunction(outer));
  const call = effect && callTaking(file, effect);
  return EFFECT.test(calleeName(call)) && !callTaking(file, cleanUp) ? call : undefined;
}

/** The largest piece of code that does nothing but cancel, up to the statement that sets the clean-up up. */
function onlyCancelling(site: EditSite, node: Node): Node {
  const { file, use } = site;
  const parent = file.scopes.parentOf(node);
  const isReset = (each: Node): boolean =>
    each.type === 'ExpressionStatement' &&
    each.expression.type === 'AssignmentExpression' &&
    holderName(each.expression.left) === use.holder;
  const isAllOf = (outer: Node): boolean => {
    switch (outer.type) {
      case 'BlockStatement':
        return outer.body.every((each) => each === node || isReset(each));
      case 'IfStatement':
        return !outer.alternate && !findNode(outer.test, isCallNode);
      case 'CallExpression':
        return EFFECT.test(calleeName(outer)) || LEAVING.test(calleeName(outer));
      default:
        return ['ExpressionStatement', 'ReturnStatement', 'ArrowFunctionExpression', 'ClassMethod'].includes(
          outer.type,
        );
    }
  };
  return parent && isAllOf(parent) ? onlyCancelling(site, parent) : node;
}

/** An import of `onDestroy` that nothing uses any more would fail the project's own lint. */
function droppedImport(file: SourceFile, statement: Node): TextEdit[] {
  const callee =
    statement.type === 'ExpressionStatement' &&
    isCallNode(statement.expression) &&
    statement.expression.callee;
  const binding = callee && callee.type === 'Identifier' ? file.scopes.bindingOf(callee) : undefined;
  const specifier = binding?.ids[0] && file.scopes.parentOf(binding.ids[0]);
  const declaration = specifier && file.scopes.parentOf(specifier);
  if (!binding || !specifier || declaration?.type !== 'ImportDeclaration') return [];
  if (
    file.scopes.referencesOf(binding).some((each) => each !== callee && !binding.ids.includes(each as never))
  )
    return [];
  const named = declaration.specifiers.filter(({ type }) => type === 'ImportSpecifier');
  return [declaration.specifiers.length > 1 ? removeEntry(named, specifier) : remove(file, declaration)];
}

function withoutCancel(site: EditSite, cancel: Node): Candidate[] {
  const { file } = site;
  const whole = onlyCancelling(site, cancel);
  const parent = file.scopes.parentOf(whole);
  // A class may be declared to implement the hook, so its method cannot go.
  if (!isBlock(parent)) return [];
  return [{ text: TEXT, edits: [...droppedImport(file, whole), remove(file, whole)] }];
}

/** The clean-up of an effect with dependencies also runs for each change, where it must go on cancelling. */
function onlyWhileMounted(site: EditSite, cancel: Node, effect: Node): Candidate[] {
  const { file } = site;
  const [place, parent] = [hookPlaceFor(site, effect), file.scopes.parentOf(cancel)];
  if (!place || !parent) return [];
  const name = freshName(file, 'isMounted');
  const { prefix, edits } = importingHooks(file, ['useEffect', 'useRef']);
  const lines = [
    `const ${name} = ${prefix}useRef(false);`,
    `${prefix}${calleeName(effect)}(() => {`,
    `\t${name}.current = true;`,
    '\treturn () => {',
    `\t\t${name}.current = false;`,
    '\t};',
    '}, []);',
  ];
  const test = `if (${name}.current) `;
  const isStatement = parent.type === 'ExpressionStatement';
  if (!isStatement && parent.type !== 'ArrowFunctionExpression') return [];
  const guard = isStatement
    ? insertAt(startOf(parent), test)
    : asBlock(file, cancel, [`${test}${file.textOf(cancel)};`]);
  return [{ text: TEXT, edits: [...edits, insertBefore(file, place, lines), guard], declares: [name] }];
}

/** For a timer that has no `flush`: the owner leaves it alone when it goes. */
export const letSaveRun: EditKind = {
  rules: ['lost-write'],
  candidates: (site) =>
    cancelCalls(site).flatMap((cancel) => {
      const { file } = site;
      const cleanUp = file.scopes.around(cancel, isFunction);
      if (!cleanUp) return [];
      const effect = effectCleanedBy(file, cleanUp);
      if (!effect)
        return LEAVING.test(keyOf(cleanUp) ?? calleeName(callTaking(file, cleanUp)))
          ? withoutCancel(site, cancel)
          : [];
      const [, dependencies] = effect.arguments;
      const isOnlyOnLeaving = dependencies?.type === 'ArrayExpression' && dependencies.elements.length === 0;
      return isOnlyOnLeaving ? withoutCancel(site, cancel) : onlyWhileMounted(site, cancel, effect);
    }),
};
