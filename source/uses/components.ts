import type { Node } from '@babel/types';
import type { FrameworkId } from '../../spec/uses/use.js';
import { stemOf } from '../files/place.js';
import type { SourceFile } from '../syntax/source-file.js';
import {
  calledAtOnce,
  calleeName,
  findNode,
  isCallNode,
  isClass,
  isFunction,
  namesIn,
  startOf,
  unwrap,
} from '../syntax/tree.js';
import { markupMentions } from './elsewhere.js';
import { callTaking, consumerOf, isVueFile, nameGivenTo } from './nodes.js';
import type { Project } from './project.js';

// Where code stands in a component, and so how often it runs.

interface Question {
  readonly project: Project;
  readonly file: SourceFile;
  /** A function, a class or a whole script. */
  readonly scope: Node;
  /** The code within it that is asked about. */
  readonly node: Node;
}

interface Framework {
  readonly id: FrameworkId;
  /** Whether the scope is that of one instance of a component. */
  readonly isComponent: (question: Question) => boolean;
}

export const EFFECT = /^use(Isomorphic)?(Layout|Insertion)?Effect$/;
const SET_UP_METHOD =
  /^(constructor|setup|data|before(Create|Mount)|created|mounted|component(Will|Did)Mount|ng(On|After\w+)Init|connectedCallback|firstUpdated|on(create|load|Load))$/;
/** Calls that run their function once each time that they are made. */
const RUNS_ONCE =
  /^(on(Before)?Mount(ed)?|once|ready|\$|then|catch|finally|setTimeout|\$?nextTick|requestAnimationFrame)$/;

const imports = ({ program }: SourceFile, pattern: RegExp): boolean =>
  program.body.some((node) => node.type === 'ImportDeclaration' && pattern.test(node.source.value));

const isMarkupOrHook = (node: Node): boolean =>
  node.type.startsWith('JSX') ||
  /^use(State|Effect|Memo|Callback|Ref|Reducer|Context)$/.test(calleeName(node));

/** A function that is named or wrapped like a component, and gives markup or calls hooks. */
function isFunctionComponent({ file, scope }: Question): boolean {
  if (!isFunction(scope) || scope.type.endsWith('Method')) return false;
  const isWrapped = /^(memo|forwardRef|observer)$/.test(calleeName(callTaking(file, scope)));
  const isDefault = file.scopes.parentOf(scope)?.type === 'ExportDefaultDeclaration';
  return (
    (isWrapped || isDefault || /^_?[A-Z]/.test(nameGivenTo(file, scope) ?? '')) &&
    findNode(scope, isMarkupOrHook) !== undefined
  );
}

function isReactFile({ project, file }: Question): boolean {
  if (imports(file, /^(p?react(-native)?|next)(\/|$)/)) return true;
  const isOther =
    imports(file, /^(solid-js|vue|@builder\.io|@qwik|@stencil|mithril|hono)/) ||
    /\.(vue|svelte)$/i.test(file.path);
  return (
    !isOther &&
    project.dependsOn(file.path, 'react') &&
    !['vue', 'solid-js'].some((name) => project.dependsOn(file.path, name))
  );
}

const isFunctionNamed = ({ file, scope }: Question, name: RegExp): boolean =>
  isFunction(scope) && name.test(nameGivenTo(file, scope) ?? '');

/** The opening tag of the script that the node stands in. */
function scriptTag({ project, file, node }: Question): string {
  const before = project.textAt(file.path).slice(0, startOf(node));
  return /^[^>]*/.exec(before.slice(before.lastIndexOf('<script')))?.[0] ?? '';
}

const FRAMEWORKS: readonly Framework[] = [
  {
    id: 'react',
    isComponent: (at) => isReactFile(at) && (isFunctionNamed(at, /^use[A-Z]/) || isFunctionComponent(at)),
  },
  {
    id: 'react class',
    isComponent: ({ scope }) =>
      isClass(scope) &&
      /^(Pure)?Component$/.test(namesIn(scope.superClass ?? scope).at(-1) ?? '') &&
      findNode(scope, isMarkupOrHook) !== undefined,
  },
  { id: 'solid', isComponent: (at) => imports(at.file, /^solid-js/) && isFunctionComponent(at) },
  {
    id: 'vue',
    isComponent: (at) =>
      isVueFile(at.file) &&
      (at.scope.type === 'Program' ? /\ssetup\b/.test(scriptTag(at)) : isFunctionNamed(at, /^setup$/)),
  },
  {
    id: 'vue options',
    isComponent: (at) => isVueFile(at.file) && isFunctionNamed(at, /^(data|created|beforeMount|mounted)$/),
  },
  {
    id: 'svelte',
    isComponent: (at) =>
      at.scope.type === 'Program' && /\.svelte$/i.test(at.file.path) && !/\bmodule\b/.test(scriptTag(at)),
  },
  {
    id: 'angular',
    isComponent: ({ scope }) =>
      isClass(scope) &&
      (scope.decorators ?? []).some(({ expression }) =>
        /^(Component|Directive)$/.test(calleeName(expression)),
      ),
  },
];

export interface ComponentScope {
  readonly id: FrameworkId;
  readonly scope: Node;
}

/** The innermost component that a node stands in. */
export function componentAround(project: Project, file: SourceFile, node: Node): ComponentScope | undefined {
  for (let scope = file.scopes.parentOf(node); scope; scope = file.scopes.parentOf(scope)) {
    if (!isFunction(scope) && !isClass(scope) && scope.type !== 'Program') continue;
    const question = { project, file, scope, node };
    const id = FRAMEWORKS.find(({ isComponent }) => isComponent(question))?.id;
    if (id) return { id, scope };
  }
  return undefined;
}

/** The function that React calls for each render, if the node stands directly in one. */
export function renderAround(project: Project, file: SourceFile, node: Node): Node | undefined {
  const [fn, component] = [file.scopes.around(node, isFunction), componentAround(project, file, node)];
  const isRender =
    component?.id === 'react class'
      ? fn && nameGivenTo(file, fn) === 'render'
      : component?.id === 'react' && component.scope === fn;
  return isRender ? fn : undefined;
}

/** The list of dependencies that a hook is given. Undefined if there is none, or it is not written out. */
export function dependenciesOf(hook: Node): Node[] | undefined {
  const list = isCallNode(hook) && hook.arguments[1] ? unwrap(hook.arguments[1]) : undefined;
  return list?.type === 'ArrayExpression' ? list.elements.filter((each) => each !== null) : undefined;
}

/** The one call of a function that is not exported, and that no other code or markup names. */
function onlyCallOf(project: Project, file: SourceFile, fn: Node, name: string): Node | undefined {
  const { scopes } = file;
  const binding = scopes.lookUp(name, scopes.parentOf(fn) as Node);
  const isExported =
    binding?.scope === file.program && scopes.around(fn, ({ type }) => type.startsWith('Export'));
  const [only, second] = binding && !isExported ? scopes.referencesOf(binding) : [];
  const call =
    only && !second && markupMentions(project, file, name).length === 0 ? consumerOf(file, only) : undefined;
  return call && isCallNode(call) && call.callee === only ? call : undefined;
}

/** Whether the node is evaluated just once for a module or for an instance. Svelte's `$:` runs at each change. */
export function runsOnce(project: Project, file: SourceFile, node: Node, depth = 0): boolean {
  const { scopes } = file;
  const fn = scopes.around(
    node,
    (outer) => isFunction(outer) || (outer.type === 'LabeledStatement' && outer.label.name === '$'),
  );
  if (!fn || !isFunction(fn)) return fn === undefined;
  const name = nameGivenTo(file, fn) ?? '';
  const component = componentAround(project, file, node);
  if (component?.scope === fn) return component.id !== 'react';
  // A composable of Vue's, Solid's or Svelte's is part of the set-up that calls it.
  if (SET_UP_METHOD.test(name) || /^use[A-Z]/.test(name)) return true;
  const taker = callTaking(file, fn);
  if (taker && (EFFECT.test(calleeName(taker)) || calleeName(taker) === 'useMemo'))
    return dependenciesOf(taker)?.length === 0;
  if (taker && /^['"](DOMContentLoaded|load|ready)['"]$/.test(file.textOf(taker.arguments[0] as Node)))
    return true;
  const call = taker ?? scopes.around(fn, isCallNode);
  const isRunAtOnce = call && (calledAtOnce(call)?.fn === fn || RUNS_ONCE.test(calleeName(taker)));
  const caller = isRunAtOnce ? call : onlyCallOf(project, file, fn, name);
  return caller !== undefined && depth < 6 && runsOnce(project, file, caller, depth + 1);
}

/** Whether the project is seen to show a component just once: as a page, or with one tag that no loop repeats. */
export function isPlacedOnce(project: Project, path: string, name = stemOf(path)): boolean {
  if (/[\\/](pages|views|layouts)[\\/][^\\/]+$/.test(path) || /^app$/i.test(name)) return true;
  const tag = new RegExp(`<${[...name.replace(/[^a-z\d]/gi, '')].join('-?')}[\\s/>]`, 'gi');
  const others = [...project.texts].flatMap(([each, text]) => (each === path ? [] : text));
  const placements = [...project.texts.values()].flatMap((text) =>
    [...text.matchAll(tag)].map(({ index }) =>
      text.slice(Math.max(0, index - 300), text.indexOf('>', index)),
    ),
  );
  if (placements.length === 0) return others.some((text) => text.includes(`/${stemOf(path)}`));
  return placements.length === 1 && !/v-for|\.map\(/.test(placements[0] ?? '');
}
