import type { Node } from '@babel/types';
import { GATE, type Handling, type Use } from '../../spec/uses/use.js';
import { shownPath } from '../files/place.js';
import type { UseMark } from '../owners/marks.js';
import type { SourceFile } from '../syntax/source-file.js';
import { calleeName, isCallNode, isFunction, keyOf, lineOf, startOf, targetsOf } from '../syntax/tree.js';
import { briefText, readArgument } from './arguments.js';
import { Flow, type Site } from './flow.js';
import type { InlineTimer } from './inline-timers.js';
import { callTaking, consumerOf, holderName, nameGivenTo } from './nodes.js';
import type { Origins } from './origins.js';
import { resultOf } from './results.js';

/** A use, and how to mark it in its file for a run. */
export interface ReadUse {
  readonly use: Use;
  readonly mark: UseMark;
}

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
    ...(kind === 'called' &&
      isCallNode(node) && {
        ...resultOf(file, node),
        isOptional: node.optional === true,
        hasArguments: node.arguments.some(({ type }) => !type.endsWith('Literal')),
      }),
  };
}

/** Calls that hand back the wrapper that they are given, or that their function returns. */
const KEEPER = /^(use(Callback|Ref|State|Memo)|(shallowR|r)ef|markRaw|computed)$/;

function holderOf(file: SourceFile, value: Node): string {
  const parent = consumerOf(file, value);
  switch (parent?.type) {
    case 'VariableDeclarator':
      return holderName(targetsOf(parent.id)[0] ?? parent.id);
    case 'AssignmentExpression':
      return holderName(parent.left);
    case 'Decorator':
      return keyOf(file.scopes.parentOf(parent) ?? parent) ?? '';
    case 'ObjectProperty':
    case 'ClassProperty':
    case 'ClassPrivateProperty':
      return keyOf(parent) ?? '';
    case 'CallExpression':
      return KEEPER.test(calleeName(parent)) ? holderOf(file, parent) : '';
    case 'MemberExpression':
      return keyOf(parent) === 'bind'
        ? holderOf(file, consumerOf(file, parent) ?? parent)
        : holderOf(file, parent);
    case 'ReturnStatement':
    case 'ArrowFunctionExpression': {
      const fn = file.scopes.around(value, isFunction);
      return fn && callTaking(file, fn) ? holderOf(file, fn) : '';
    }
    default:
      return '';
  }
}

function placed(file: SourceFile, node: Node): Pick<Use, 'id' | 'file' | 'line' | 'name'> {
  const path = shownPath(file.path);
  return {
    id: `${path}:${startOf(node)}:${node.end}`,
    file: path,
    line: lineOf(node),
    name: namesAround(file, node),
  };
}

/** React Compiler tells a hook by its name, so the variable of one starts with `use`. */
const variableFor = (node: Node): string =>
  `${/^use[A-Z]/.test(calleeName(node)) ? 'use' : '_'}Limiter_${startOf(node)}_${node.end}`;

/** All that the text shows of one call of a helper. */
export function readUse(
  origins: Origins,
  file: SourceFile,
  creation: Creation,
  { isHelperLocal, ...known }: Pick<Use, 'isLibraryGuessed' | 'isInHelper'> & { isHelperLocal: boolean },
): ReadUse {
  const { sites, isOneOfSeveral } = new Flow(origins, { file, node: creation });
  const hasSpread = creation.arguments.some(({ type }) => type === 'SpreadElement');
  const use: Use = {
    ...placed(file, creation),
    ...known,
    callee: briefText(file, creation.callee),
    args: hasSpread ? undefined : creation.arguments.map((each) => readArgument(origins, file, each)),
    handlings: sites.map(handlingAt),
    isOneOfSeveral,
    holder: holderOf(file, creation),
  };
  const isDecorator = consumerOf(file, creation)?.type === 'Decorator';
  const form = isHelperLocal ? 'local' : 'helper';
  return {
    use,
    mark: {
      id: use.id,
      variable: variableFor(creation),
      form,
      isDecorator,
      holder: use.holder,
      nodes: [creation.callee],
    },
  };
}

export function readInlineUse(origins: Origins, file: SourceFile, timer: InlineTimer): ReadUse {
  const { form, kind } = timer;
  const [holder, binding] = [
    holderName(timer.holder),
    timer.holder.type === 'Identifier' ? file.scopes.bindingOf(timer.holder) : undefined,
  ];
  const [node, written] =
    form === 'gate' ? [timer.test, [timer.wait]] : [timer.sets[0], timer.sets[0].arguments];
  const use: Use = {
    ...placed(file, node),
    callee: form === 'gate' ? GATE : form,
    args: written.map((each) => readArgument(origins, file, each)),
    handlings: [],
    isOneOfSeveral: false,
    isLibraryGuessed: false,
    isInHelper: false,
    holder,
    inline: kind,
    isHolderLocal: binding !== undefined && binding.scope !== file.program,
  };
  const marked =
    form === 'gate'
      ? { nodes: [node], opensOn: timer.opensOn }
      : { nodes: timer.sets.map(({ callee }) => callee) };
  return {
    use,
    mark: { id: use.id, variable: variableFor(node), form, isDecorator: false, holder, ...marked },
  };
}
