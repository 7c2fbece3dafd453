import type { Node } from '@babel/types';
import { calleeName, contains, endOf, findNode, isFunction, resultsOf, startOf } from '../../syntax/tree.js';
import { callTaking, consumerOf, nameGivenTo } from '../../uses/nodes.js';
import type { Candidate, EditKind, EditSite } from '../edit-kind.js';
import {
  capitalised,
  freshName,
  insertAt,
  insertBefore,
  isBlock,
  isTypeScript,
  remove,
  replace,
} from '../layout.js';
import { dependenciesOf, hookPlaceFor, importingHooks, variablesReadBy } from '../react.js';
import { applyEdits } from '../text-edit.js';

const TEXT = 'Keep one wrapper for all events and renders.';

/** The `useMemo` or `useCallback` that does nothing but keep the wrapper. */
function memoAround({ file, call }: EditSite): Node | undefined {
  const maker = consumerOf(file, call);
  const memo = callTaking(file, isFunction(maker) && resultsOf(maker)[0] === call ? maker : call);
  return /^use(Memo|Callback)$/.test(calleeName(memo)) ? memo : undefined;
}

/** The statement `const later = …`, if it stands in the component's own body and makes the wrapper in each render. */
function renderStatement(site: EditSite): Node | undefined {
  const declarator = consumerOf(site.file, memoAround(site) ?? site.call);
  const place = hookPlaceFor(site, site.call);
  return declarator?.type === 'VariableDeclarator' && site.file.scopes.parentOf(declarator) === place
    ? place
    : undefined;
}

/** A dependency list is read at once, where the callback read its variables only when it ran. */
const readsLater = ({ file, call, owner }: EditSite, place: Node): boolean =>
  variablesReadBy(file, call).some(
    ({ binding: { scope, ids } }) =>
      contains(owner.node, scope) && ids.some((id) => startOf(id) >= startOf(place)),
  );

function inMemo(site: EditSite): Candidate[] {
  const { file, call } = site;
  const place = renderStatement(site);
  if (!place || memoAround(site) || readsLater(site, place)) return [];
  const { prefix, edits } = importingHooks(file, ['useMemo']);
  const opening = insertAt(startOf(call), `${prefix}useMemo(() => `);
  return [
    {
      text: TEXT,
      edits: [...edits, opening, insertAt(endOf(call), `, [${dependenciesOf(site, call).join(', ')}])`)],
    },
  ];
}

/** Where the callback reads what each render changes, the one wrapper calls the newest callback through a ref. */
function throughRef(site: EditSite): Candidate[] {
  const { file, call, use } = site;
  const place = renderStatement(site);
  const callback =
    call.arguments.find(isFunction) ??
    call.arguments.find((_, index) => use.args?.[index]?.kind !== 'constant');
  if (!place || !callback) return [];
  const name = isFunction(callback)
    ? freshName(file, `run${capitalised(use.holder)}`)
    : file.textOf(callback);
  const ref = freshName(file, `${use.holder}Ref`);
  const { prefix, edits } = importingHooks(file, ['useEffect', 'useMemo', 'useRef']);
  const lines = [
    ...(isFunction(callback) ? [`const ${name} = ${file.textOf(callback)};`] : []),
    `const ${ref} = ${prefix}useRef(${name});`,
    `${prefix}useEffect(() => {`,
    `\t${ref}.current = ${name};`,
    '});',
  ];
  const forward = `(...args${isTypeScript(file) ? `: Parameters<typeof ${ref}.current>` : ''}) => ${ref}.current(...args)`;
  const [start, end] = [startOf(callback) - startOf(call), endOf(callback) - startOf(call)];
  const made = applyEdits(file.textOf(call), [{ start, end, text: forward }]);
  const dependencies = call.arguments.flatMap((each) =>
    each === callback ? [] : dependenciesOf(site, each),
  );
  const memo = replace(
    memoAround(site) ?? call,
    `${prefix}useMemo(() => ${made}, [${dependencies.join(', ')}])`,
  );
  return [
    {
      text: 'Keep one wrapper for all renders, and let it call the newest callback through a ref.',
      edits: [...edits, insertBefore(file, place, lines), memo],
      declares: [ref],
    },
  ];
}

/** A wrapper that a handler makes moves in front of that handler: into a variable, a memo or a field. */
function outOfHandler(site: EditSite): Candidate[] {
  const { file, call, owner } = site;
  const handler = file.scopes.around(call, isFunction);
  if (!handler || memoAround(site) || (handler === owner.node && owner.kind === 'react')) return [];
  if (variablesReadBy(file, call).some(({ binding }) => contains(handler, binding.scope))) return [];
  const isList = (node: Node | undefined): boolean => isBlock(node) || node?.type === 'ClassBody';
  const isReact = owner.kind === 'react' && contains(owner.node, call);
  const place = isReact
    ? hookPlaceFor(site, call)
    : file.scopes.around(call, (outer) => contains(outer, handler) && isList(file.scopes.parentOf(outer)));
  const isField = place !== undefined && file.scopes.parentOf(place)?.type === 'ClassBody';
  if (!place || (!isField && findNode(call, ({ type }) => type === 'ThisExpression'))) return [];
  if (isReact && readsLater(site, place)) return [];
  const declarator = consumerOf(file, call);
  const declaration = declarator && file.scopes.parentOf(declarator);
  // `const later = debounce(…)` moves as it is, unless its name is taken outside.
  const isMoved =
    !isField &&
    declaration?.type === 'VariableDeclaration' &&
    declaration.declarations.length === 1 &&
    !file.scopes.lookUp(site.use.holder, place);
  const name = isMoved ? site.use.holder : freshName(file, `${nameGivenTo(file, handler) ?? 'run'}Later`);
  const { prefix, edits } = importingHooks(file, isReact ? ['useMemo'] : []);
  const made = isReact
    ? `${prefix}useMemo(() => ${file.textOf(call)}, [${dependenciesOf(site, call).join(', ')}])`
    : file.textOf(call);
  const kept = insertBefore(file, place, [`${isField ? '' : 'const '}${name} = ${made};`]);
  const used = isMoved ? remove(file, declaration) : replace(call, isField ? `this.${name}` : name);
  return [{ text: TEXT, edits: [...edits, kept, used], declares: [name] }];
}

export const keepOneWrapper: EditKind = {
  rules: ['remade'],
  candidates: (site) =>
    site.use.inline ? [] : [...inMemo(site), ...throughRef(site), ...outOfHandler(site)],
};
