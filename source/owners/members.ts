import { dirname, resolve } from 'node:path';
import type { Class, Node } from '@babel/types';
import type { SourceFile } from '../syntax/source-file.js';
import {
  calleeName,
  findNode,
  isCallNode,
  isClass,
  isMember,
  keyOf,
  nameOf,
  textOf,
  walk,
} from '../syntax/tree.js';
import { assignedTo, isThis } from '../uses/nodes.js';
import type { Project } from '../uses/project.js';
import type { OwnerNode } from './components.js';
import type { Members, TemplateElement } from './owner.js';
import { templateElements } from './templates.js';

/** The markup of a .vue or .svelte file, or what the `template` or `templateUrl` of a component gives. */
function templateOf(project: Project, file: SourceFile, { node }: OwnerNode): string {
  if (/\.(vue|svelte)$/i.test(file.path)) return project.textAt(file.path);
  const options: Node[] = isClass(node)
    ? (node.decorators ?? [])
    : node.type === 'ObjectExpression'
      ? [node]
      : [];
  const [option] = options.flatMap(
    (each) =>
      findNode(
        each,
        (part) => part.type === 'ObjectProperty' && /^template(Url)?$/.test(keyOf(part) ?? ''),
      ) ?? [],
  );
  const text = option?.type === 'ObjectProperty' ? textOf(option.value) : undefined;
  if (!option || text === undefined) return '';
  return keyOf(option) === 'template' ? text : project.textAt(resolve(dirname(file.path), text));
}

/** For each method with this decorator: its name, and the decorator's first argument. */
const decorated = ({ body }: Class, decorator: string): [method: string, argument: string][] =>
  body.body.flatMap((member) =>
    ((member.type === 'ClassMethod' && member.decorators) || []).flatMap(({ expression }) => {
      const argument = isCallNode(expression) ? textOf(expression.arguments[0]) : undefined;
      const isWanted = calleeName(expression) === decorator && argument !== undefined;
      return isWanted ? [[keyOf(member) ?? '', argument] satisfies [string, string]] : [];
    }),
  );

/** These only make a field reactive. */
const STATE_DECORATOR = /^(state|tracked|observable|property|Input|Prop)$/;

const injectedIn = ({ body }: Class): string[] =>
  body.body.flatMap((member) => {
    const decorators = member.type === 'ClassProperty' && !member.value ? (member.decorators ?? []) : [];
    const names = decorators.map(({ expression }) => calleeName(expression) || (nameOf(expression) ?? ''));
    return names.some((name) => !STATE_DECORATOR.test(name)) ? (keyOf(member) ?? []) : [];
  });

export function membersOf(
  project: Project,
  file: SourceFile,
  owner: OwnerNode,
  holders: readonly string[],
): Members {
  const [assigned, internal] = [new Set<string>(), new Set<string>()];
  walk(file.program, (node) => {
    // Ember's `debounce(this, 'save', 300)` calls the method as `this.save()` would.
    const [target, method] = isCallNode(node) ? node.arguments : [];
    if (target && method?.type === 'StringLiteral' && isThis(file, target)) internal.add(method.value);
    const isOwnMember = isMember(node) && isThis(file, node.object);
    const name = isOwnMember || 'accessibility' in node ? keyOf(node) : undefined;
    if (name === undefined) return;
    if (!isOwnMember) {
      if ('accessibility' in node && node.accessibility && node.accessibility !== 'public')
        internal.add(name);
    } else (assignedTo(file, node) ? assigned : internal).add(name);
  });
  const template = templateOf(project, file, owner);
  const listeners = (isClass(owner.node) ? decorated(owner.node, 'HostListener') : []).map(
    ([method, event]): TemplateElement => ({ tag: 'host', attributes: {}, handlers: { [event]: method } }),
  );
  const watchers = (isClass(owner.node) ? decorated(owner.node, 'Watch') : []).map(([method, path]) => ({
    path,
    method,
  }));
  const named = [
    ...(template.replace(/<script[\s\S]*?<\/script>/g, '').match(/[\w$]+/g) ?? []),
    ...watchers.map(({ method }) => method),
    ...listeners.flatMap(({ handlers }) => Object.values(handlers)),
  ];
  return {
    assigned: [...assigned],
    internal: [...new Set([...internal, ...named])],
    injected: isClass(owner.node) ? injectedIn(owner.node) : [],
    watchers,
    elements: [...templateElements(template, holders), ...listeners],
  };
}
