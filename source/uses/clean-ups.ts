import type { Node } from '@babel/types';
import type { SourceFile } from '../syntax/source-file.js';
import { calleeName, contains, isCallNode, isFunction } from '../syntax/tree.js';
import { componentAround, EFFECT } from './components.js';
import { isMainCall, type Site } from './flow.js';
import { callTaking, consumerOf, isBranching } from './nodes.js';
import type { Origins } from './origins.js';
import { ANY_RENDER, Renders } from './renders.js';

/** Effects that run again whenever something changes that they read, in Vue, Svelte and Solid. */
const TRACKING_EFFECT = /^(watch(Effect)?|\$effect|createEffect)$/;
const TAKES_CLEAN_UP = /^on(Watcher)?Clean[uU]p$|^onInvalidate$/;

/** The effect whose clean-up a call stands in, or a reference is. */
export function effectCleanedBy(file: SourceFile, node: Node): Node | undefined {
  const cleanUp = isCallNode(node) ? file.scopes.around(node, isFunction) : node;
  const parent = cleanUp && consumerOf(file, cleanUp);
  const isCleanUp =
    parent?.type === 'ReturnStatement' ||
    parent?.type === 'ArrowFunctionExpression' ||
    TAKES_CLEAN_UP.test(calleeName(parent));
  const body = cleanUp && isCleanUp ? file.scopes.around(cleanUp, isFunction) : undefined;
  const effect = body && callTaking(file, body);
  return EFFECT.test(calleeName(effect)) || TRACKING_EFFECT.test(calleeName(effect)) ? effect : undefined;
}

/** For a site in a clean-up that runs between each two calls: when it runs, as in `change of text`. */
export function cleanUpBetweenCalls(
  origins: Origins,
  site: Site,
  sites: readonly Site[],
): string | undefined {
  const { file, node, trail } = site;
  const effect = effectCleanedBy(file, node);
  if (!effect || file.scopes.around(node, (outer) => isBranching(outer) && contains(effect, outer)))
    return undefined;
  if (!EFFECT.test(calleeName(effect))) {
    const isOwn = (call: Site): boolean =>
      callTaking(file, file.scopes.around(call.node, isFunction) ?? call.node) === effect;
    return sites.filter(isMainCall).some(isOwn) ? 'change' : undefined;
  }
  const component = componentAround(origins.project, file, effect);
  if (!component) return undefined;
  const renders = new Renders(origins, file, component.scope, trail.madeAt);
  const change = renders.changeBetweenCalls(sites, (each) => renders.reruns(effect, each));
  return change === ANY_RENDER ? 'render' : change && `change of ${change}`;
}
