import type { Node } from '@babel/types';
import type { Argument, Handling, Use } from '../../spec/uses/use.js';
import { shownPath } from '../files/place.js';
import type { SourceFile } from '../syntax/source-file.js';
import { isCallNode, isClass, isFunction, keyOf, lineOf, namesIn } from '../syntax/tree.js';
import { briefText, readArgument } from './arguments.js';
import { cleanUpBetweenCalls } from './clean-ups.js';
import { componentAround, isPlacedOnce, renderAround } from './components.js';
import { Flow, type Site } from './flow.js';
import { consumerOf, isVueFile, nameGivenTo } from './nodes.js';
import type { Origins } from './origins.js';
import { renewalsOf } from './renewal.js';
import { resultOf } from './results.js';

export type Creation = Extract<Node, { type: 'CallExpression' | 'OptionalCallExpression' | 'NewExpression' }>;

function namesAround(file: SourceFile, creation: Node): string {
  const names: string[] = [];
  for (let node: Node | undefined = creation; node; node = file.scopes.parentOf(node)) {
    const name = nameGivenTo(file, node);
    if (name !== undefined && name !== names[0]) names.unshift(name);
  }
  return names.join('.');
}

function handlingAt({ kind, file, node, trail }: Site): Handling {
  return {
    kind,
    path: trail.path.join('.'),
    file: shownPath(file.path),
    line: lineOf(node),
    boundBy: trail.boundBy,
    ...(kind === 'called' &&
      isCallNode(node) && {
        ...resultOf(file, node),
        isOptional: node.optional === true,
        hasArguments: node.arguments.some(({ type }) => !type.endsWith('Literal')),
      }),
  };
}

function sharedIn(
  { project }: Origins,
  file: SourceFile,
  creation: Node,
  args: readonly Argument[],
  sites: readonly Site[],
): Use['sharedIn'] {
  const { scopes } = file;
  const holder = consumerOf(file, creation) as Node;
  const usesThis = args.some((each) => each.kind === 'function' && each.usesThis);
  if (holder.type === 'AssignmentExpression' && namesIn(holder.left).includes('prototype'))
    return usesThis ? 'prototype' : undefined;
  if (scopes.around(creation, (outer) => isFunction(outer) || outer.type === 'ClassBody')) return undefined;
  const option =
    holder.type === 'ObjectProperty'
      ? scopes.around(holder, ({ type }) => type === 'ObjectProperty')
      : undefined;
  const isMethod = option !== undefined && isVueFile(file) && /^(methods|watch)$/.test(keyOf(option) ?? '');
  const getsInstance = ({ kind, node }: Site): boolean =>
    kind === 'called' &&
    isCallNode(node) &&
    node.arguments[0]?.type === 'ThisExpression' &&
    (usesThis || !/^(call|apply)$/.test(keyOf(node.callee) ?? ''));
  const isOnlyInstance = ({ file: user, node }: Site): boolean => {
    if (isVueFile(file)) return isPlacedOnce(project, file.path);
    const { id, scope } = componentAround(project, user, node) ?? {};
    return id === 'react class' && isClass(scope) && isPlacedOnce(project, user.path, scope.id?.name);
  };
  if (isMethod && usesThis) return isPlacedOnce(project, file.path) ? undefined : 'methods';
  return sites.some((site) => getsInstance(site) && !isOnlyInstance(site)) ? 'module' : undefined;
}

/** All that the text shows of one call of a helper. `isHelper` tells the project's own helpers from other functions. */
export function readUse(
  origins: Origins,
  file: SourceFile,
  creation: Creation,
  isHelper: (node: Node) => boolean,
): Omit<Use, 'isLibraryGuessed'> {
  const located = { file, node: creation };
  const { sites, isOneOfSeveral } = new Flow(origins, located);
  const hasSpread = creation.arguments.some(({ type }) => type === 'SpreadElement');
  const args = creation.arguments.map((each) => readArgument(origins, file, each));
  const component = componentAround(origins.project, file, creation);
  // What a hook of the project's own does across renders is judged by running it.
  const isInOwnHook = component !== undefined && isHelper(component.scope);
  // In a component, a variable that nothing names is dead code, and no event is lost for it.
  const isDeadCode = ({ kind, node }: Site): boolean =>
    kind === 'dropped' &&
    node.type === 'Identifier' &&
    (component?.scope === file.scopes.around(node, isFunction) ||
      renderAround(origins.project, file, node) !== undefined);
  return {
    file: shownPath(file.path),
    line: lineOf(creation),
    name: namesAround(file, creation),
    callee: briefText(file, creation.callee),
    args: hasSpread ? undefined : args,
    handlings: sites
      .filter((site) => !isDeadCode(site))
      .map((site) => ({ ...handlingAt(site), afterEachCall: cleanUpBetweenCalls(origins, site, sites) })),
    isOneOfSeveral,
    renewals: isInOwnHook ? [] : renewalsOf(origins, located, sites),
    owner: isInOwnHook ? undefined : component?.id,
    sharedIn: sharedIn(origins, file, creation, args, sites),
  };
}
