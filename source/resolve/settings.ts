import type { Node } from '@babel/types';
import { calleeName, keyOf, namesIn, walk } from '../syntax/tree.js';
import { type ConfigFile, memberOf } from './config-file.js';

/** Whether an expression such as `config.resolve.alias` ends in these keys. */
const endsIn = (node: Node, keys: readonly string[]): boolean =>
  namesIn(node).slice(-keys.length).join() === keys.join();

/** The start of webpack-chain's `alias.set(…).set(…)`. */
const chainStart = (node: Node): Node =>
  node.type === 'CallExpression' && node.callee.type === 'MemberExpression'
    ? chainStart(node.callee.object)
    : node;

/**
 * Each value that a file gives to a setting such as `resolve.alias`. The whole tree is searched, since the object that
 * holds it may be wrapped in `defineConfig`, made by a function, merged, or one of several.
 */
export function settingsIn(file: ConfigFile, ...keys: readonly [string, ...string[]]): unknown[] {
  const [first, ...rest] = keys;
  const found: unknown[] = [];
  const inside = (node: Node | undefined): unknown => rest.reduce(memberOf, file.valueAt(node));
  const entry = (key: unknown, value: Node | undefined): unknown =>
    typeof key === 'string' ? { [key]: file.valueAt(value) } : undefined;
  walk(file.source.program, (node) => {
    if (node.type === 'ObjectProperty' && keyOf(node) === first) found.push(inside(node.value));
    if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') {
      const { left, right } = node;
      if (endsIn(left, keys)) found.push(file.valueAt(right));
      else if (endsIn(left.object, keys)) found.push(entry(keyOf(left), right));
      else if (keyOf(left) === first) found.push(inside(right));
    }
    if (node.type !== 'CallExpression') return;
    const [name, [one, two]] = [calleeName(node), node.arguments];
    // A plugin's options, as in `sveltekit({ alias })`.
    if (name === first && rest.length > 0 && one?.type === 'ObjectExpression') found.push(inside(one));
    if (name === 'assign' && one && endsIn(one, keys)) found.push(file.valueAt(two));
    if (!endsIn(chainStart(node), keys)) return;
    if (name === 'set') found.push(entry(file.valueAt(one), two));
    if (['push', 'unshift', 'add'].includes(name))
      found.push(node.arguments.map((each) => file.valueAt(each)));
  });
  return found.filter((value) => value !== undefined);
}
