import type { Node } from '@babel/types';
import type { Definition } from '../find/definitions.js';
import { namesOnThis } from '../syntax/receiver.js';
import type { SourceFile } from '../syntax/source-file.js';
import { isCast, isClass, isFunction, isMember, keyOf, unwrap } from '../syntax/tree.js';

/** How to get at a helper that no module exports under a name of its own. */
export interface Access {
  /** An expression that can be evaluated where the definition stands. */
  readonly base: Node;
  readonly path: readonly string[];
  /**
   * `member` is at the path from the base, `instance` from a new one of it, and `component` among the methods of
   * a Vue component's options. `prototype` takes the callback as its `this`.
   */
  readonly kind: 'member' | 'instance' | 'component' | 'prototype';
}

function memberOf(base: Node, path: readonly string[]): Access {
  const isPrototype = isMember(base) && keyOf(base) === 'prototype';
  return isPrototype ? { base: base.object, path, kind: 'instance' } : { base, path, kind: 'member' };
}

/** By the name of the object or class if it has one, since later statements may add to it. */
function throughHolder(file: SourceFile, holder: Node, path: readonly string[]): Access {
  const { scopes } = file;
  const parent = scopes.around(holder, (outer) => !isCast(outer));
  const outer = parent && scopes.parentOf(parent);
  if (holder.type === 'ClassDeclaration' && holder.id) return memberOf(holder.id, path);
  if (parent?.type === 'VariableDeclarator' && parent.id.type === 'Identifier')
    return memberOf(parent.id, path);
  if (parent?.type === 'AssignmentExpression') return memberOf(unwrap(parent.left), path);
  const key = parent?.type === 'ObjectProperty' ? keyOf(parent) : undefined;
  if (key === undefined || !outer) return memberOf(holder, path);
  return key === 'methods'
    ? { base: outer, path, kind: 'component' }
    : throughHolder(file, outer, [key, ...path]);
}

export function accessTo({ file, names, site, value, node }: Definition): Access {
  const alone: Access = { base: value, path: [], kind: 'member' };
  const holder = file.scopes.around(site, ({ type }) => type !== 'ClassBody') as Node;
  const key = keyOf(site) as string;
  if (names[0] === 'Function' && names[1] === 'prototype')
    return site.type === 'ObjectMethod'
      ? { base: holder, path: [key], kind: 'prototype' }
      : { ...alone, kind: 'prototype' };
  // `$.throttle = function …` that uses no `this` is taken without `$`, which may not be installed.
  const standsAlone =
    isClass(node) || node.type === 'Identifier' || (isFunction(node) && namesOnThis(node) === undefined);
  switch (site.type) {
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'VariableDeclarator':
      return { ...alone, base: site.id as Node };
    case 'AssignmentExpression': {
      const target = unwrap(site.left);
      if (!isMember(target)) return { ...alone, base: target };
      return standsAlone ? alone : memberOf(unwrap(target.object), [keyOf(target) as string]);
    }
    case 'ObjectProperty':
      return standsAlone ? alone : throughHolder(file, holder, [key]);
    case 'ObjectMethod':
      return standsAlone ? memberOf(holder, [key]) : throughHolder(file, holder, [key]);
    case 'ClassMethod':
    case 'ClassProperty':
      return { ...throughHolder(file, holder, [key]), kind: site.static ? 'member' : 'instance' };
    default:
      return alone;
  }
}
