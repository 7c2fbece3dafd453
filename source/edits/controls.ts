import type { Node } from '@babel/types';
import { calleeName, findNode, isCallNode, isMember, keyOf, namesIn, rootOf, walk } from '../syntax/tree.js';
import { consumerOf, holderName } from '../uses/nodes.js';
import type { EditSite } from './edit-kind.js';
import { append, capitalised, freshName } from './layout.js';
import type { TextEdit } from './text-edit.js';

// How a use's waiting call is cancelled or flushed in its own file.

export interface Control {
  /** Such as `later.cancel();`. */
  readonly statement: string;
  /** The variable that it starts from, or `this`. */
  readonly root: string;
  /** What else it takes, such as one more name where the helper's result is destructured. */
  readonly edits: readonly TextEdit[];
}

type Call = Extract<Node, { type: 'CallExpression' | 'OptionalCallExpression' }>;

/** Each call in the file that ends the wait: `clearTimeout(timer)`, or `later.cancel()`. */
export function cancelCalls({ file, use, members }: EditSite): Call[] {
  const found: Call[] = [];
  walk(file.program, (node) => {
    if (!isCallNode(node)) return;
    const subject = use.inline ? node.arguments[0] : isMember(node.callee) ? node.callee.object : undefined;
    const name = use.inline ? 'clearTimeout' : members.cancel?.split('.').at(-1);
    if (subject && calleeName(node) === name && holderName(subject) === use.holder) found.push(node);
  });
  return found;
}

/** The file's own way to clear the timer, with the test that a handle which may be `null` needs in TypeScript. */
function clearing(site: EditSite): Control | undefined {
  const { file, use } = site;
  const [clear] = cancelCalls(site);
  const handle = clear?.arguments[0];
  if (!clear || !handle) return undefined;
  const guard = file.scopes.around(clear, ({ type }) => type === 'IfStatement');
  const test =
    guard?.type === 'IfStatement' && guard.test.type !== 'LogicalExpression' ? guard.test : undefined;
  const isOfHandle = test && findNode(test, (node) => holderName(node) === use.holder);
  return {
    statement: `${isOfHandle ? `if (${file.textOf(test)}) ` : ''}${file.textOf(clear)};`,
    root: file.textOf(rootOf(handle)),
    edits: [],
  };
}

/** Follows the wrapper to where it is kept. `path` leads from `value` to the method. */
function through(site: EditSite, value: Node, path: readonly string[]): Control | undefined {
  const { file } = site;
  const parent = consumerOf(file, value);
  const from = (holder: string, keys = path, edits: TextEdit[] = []): Control => ({
    statement: `${[holder, ...keys].join('.')}();`,
    root: holder.split(/[.?[]/)[0] as string,
    edits,
  });
  switch (parent?.type) {
    case 'VariableDeclarator': {
      const [{ id }, [key = '', ...rest]] = [parent, path];
      if (id.type === 'Identifier') return from(id.name);
      const element = id.type === 'ArrayPattern' ? id.elements[Number(key)] : undefined;
      if (element?.type === 'Identifier') return from(element.name, rest);
      const last = id.type === 'ObjectPattern' ? id.properties.at(-1) : undefined;
      if (id.type !== 'ObjectPattern' || last?.type !== 'ObjectProperty') return undefined;
      const taken = id.properties.find((each) => keyOf(each) === key);
      if (taken?.type === 'ObjectProperty') return from(file.textOf(taken.value), rest);
      const name = freshName(file, key + capitalised(site.use.holder));
      return { ...from(name, rest, [append(file, last, [`${key}: ${name}`])]), root: site.use.holder };
    }
    case 'AssignmentExpression': {
      // A ref or a variable is empty until the assignment has run.
      const isLate = rootOf(parent.left).type !== 'ThisExpression';
      return namesIn(parent.left).length > 0
        ? from(file.textOf(parent.left) + (isLate ? '?' : ''))
        : undefined;
    }
    case 'ClassProperty':
    case 'ClassPrivateProperty':
    case 'ObjectProperty':
      return from(`this.${keyOf(parent)}`);
    case 'MemberExpression':
      return keyOf(parent) === path[0] ? through(site, parent, path.slice(1)) : undefined;
    case 'ArrowFunctionExpression':
      return through(site, parent, path);
    case 'ReturnStatement': {
      const block = file.scopes.parentOf(parent);
      const maker = block && file.scopes.parentOf(block);
      return maker && through(site, maker, path);
    }
    case 'CallExpression': {
      const key = KEPT_UNDER.get(calleeName(parent));
      return key && through(site, parent, [...key, ...path]);
    }
    default:
      return undefined;
  }
}

/** Where a call that keeps a wrapper puts it in its result. */
const KEPT_UNDER: ReadonlyMap<string, readonly string[]> = new Map([
  ['useMemo', []],
  ['useCallback', []],
  ['useRef', ['current']],
  ['useState', ['0']],
]);

/** Undefined if the helper has no such method, or the wrapper is kept nowhere. */
export function controlFor(site: EditSite, method: 'cancel' | 'flush'): Control | undefined {
  if (site.use.inline) return method === 'cancel' ? clearing(site) : undefined;
  const path = site.members[method];
  return path ? through(site, site.call, path.split('.')) : undefined;
}

/** Whether the statement means the same wrapper at another place of the file. */
export const reaches = ({ file, call }: EditSite, { root }: Control, place: Node): boolean =>
  root === 'this' || file.scopes.lookUp(root, place) === file.scopes.lookUp(root, call);
