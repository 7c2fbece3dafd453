import type { Node } from '@babel/types';
import { parse } from '../../source/syntax/parse.js';
import { type Binding, Scopes } from '../../source/syntax/scopes.js';
import { endOf, isFunction, startOf, walk } from '../../source/syntax/tree.js';

/** Names that hint at a design, so that a verdict which read them would change. */
const MISLEADING = [
  'first',
  'isFirst',
  'initialCall',
  'immediate',
  'throttled',
  'debounced',
  'queue',
  'limit',
];

/** The same module without comments, and with other names for all but its top level and its helper's parameters. */
export function withLocalsRenamed(source: string): string {
  const { program } = parse(source, 'js');
  const scopes = new Scopes(program);
  const isLocal = ({ scope, ids }: Binding): boolean => {
    const isOutermost = isFunction(scope) && !scopes.around(scope, isFunction);
    return scope !== program && !(isOutermost && ids.some((id) => startOf(id) < startOf(scope.body)));
  };
  const names = new Map<Binding, string>();
  const edits = new Map<number, [Node, string]>();
  walk(program, (node) => {
    const binding = node.type === 'Identifier' ? scopes.bindingOf(node) : undefined;
    if (!binding || !isLocal(binding) || names.has(binding)) return;
    const name = MISLEADING.filter((each) => !source.includes(each))[names.size] ?? `local${names.size}`;
    names.set(binding, name);
    for (const use of [...binding.ids, ...scopes.referencesOf(binding)]) {
      const property = scopes.around(use, (outer) => outer.type === 'ObjectProperty');
      const isShorthand =
        property?.type === 'ObjectProperty' && property.shorthand && property.start === use.start;
      edits.set(startOf(use), [use, isShorthand ? `${binding.name}: ${name}` : name]);
    }
  });
  return [...edits.values()]
    .sort(([one], [other]) => startOf(other) - startOf(one))
    .reduce((text, [node, name]) => text.slice(0, startOf(node)) + name + text.slice(endOf(node)), source)
    .replace(/\/\/.*|\/\*[\s\S]*?\*\//g, '');
}
