import type { Function as FunctionNode, Node } from '@babel/types';
import type { SourceFile } from '../../syntax/source-file.js';
import {
  calleeName,
  contains,
  endOf,
  findNode,
  isClass,
  isFunction,
  keyOf,
  resultsOf,
  returnsIn,
  startOf,
  walk,
} from '../../syntax/tree.js';
import { callTaking, nameGivenTo } from '../../uses/nodes.js';
import type { Candidate, EditKind, EditSite } from '../edit-kind.js';
import {
  capitalised,
  freshName,
  insertAfter,
  insertBefore,
  isBlock,
  isTypeScript,
  replace,
  runBefore,
  stepAround,
} from '../layout.js';
import { hookPlaceFor, importingHooks } from '../react.js';
import { placesOf } from '../sinks.js';
import type { TextEdit } from '../text-edit.js';

/** The number of the newest request, kept where it lasts as long as the owner does. */
interface Counter {
  readonly name: string;
  readonly text: string;
  readonly edits: readonly TextEdit[];
}

/** A variable in the innermost block that has both the wrapper and the request. */
function variableFor({ file, call, use }: EditSite, request: Node, name: string): Counter | undefined {
  const kept = file.scopes.lookUp(use.holder, call)?.ids[0] ?? call;
  const block =
    file.scopes.around(request, (outer) => isBlock(outer) && contains(outer, kept)) ?? file.program;
  if (!isBlock(block)) return undefined;
  const own = block.body.find((each) => contains(each, request));
  // A function declaration is hoisted, so an earlier statement may call it before a `let` beside it has run.
  const hoisted = own?.type === 'FunctionDeclaration' ? own.id?.name : undefined;
  const callsIt = (statement: Node): boolean =>
    statement.type !== 'FunctionDeclaration' &&
    findNode(statement, (node) => calleeName(node) === hoisted) !== undefined;
  const place = block.body.find((each) => each === own || callsIt(each));
  return place && { name, text: name, edits: [insertBefore(file, place, [`let ${name} = 0;`])] };
}

function counterFor(site: EditSite, request: Node, name: string): Counter | undefined {
  const { file, owner } = site;
  if (owner.kind === 'react' && contains(owner.node, request)) {
    const place = hookPlaceFor(site, request);
    const { prefix, edits } = importingHooks(file, ['useRef']);
    const line = `const ${name} = ${prefix}useRef(0);`;
    return place && { name, text: `${name}.current`, edits: [...edits, insertBefore(file, place, [line])] };
  }
  const member = file.scopes.around(request, (outer) => file.scopes.parentOf(outer)?.type === 'ClassBody');
  if (member && isClass(owner.node)) {
    const line = `${isTypeScript(file) ? 'private ' : ''}${name} = 0;`;
    return { name, text: `this.${name}`, edits: [insertBefore(file, member, [line])] };
  }
  const methods = file.scopes.around(
    request,
    (outer) => outer.type === 'ObjectProperty' && keyOf(outer) === 'methods',
  );
  if (!methods) return variableFor(site, request, name);
  // A variable of the module would be shared by all instances of a component with Vue's options.
  const options = file.scopes.parentOf(methods);
  const data =
    options?.type === 'ObjectExpression'
      ? options.properties.find((each) => keyOf(each) === 'data')
      : undefined;
  const maker = data?.type === 'ObjectProperty' ? data.value : data;
  const [state] = isFunction(maker) ? resultsOf(maker) : [];
  const first = state?.type === 'ObjectExpression' ? state.properties[0] : undefined;
  return first && { name, text: `this.${name}`, edits: [insertBefore(file, first, [`${name}: 0,`])] };
}

/** Those of the function itself that are over when `sink` has run. */
function awaitsBefore(fn: FunctionNode, sink: Node): Node[] {
  const found: Node[] = [];
  walk(fn.body, (node) => {
    if (node.type === 'AwaitExpression' && endOf(node) <= endOf(sink)) found.push(node);
    return !isFunction(node);
  });
  return found.sort((one, other) => endOf(one) - endOf(other));
}

/** Where the request starts, and the edits that put `test` between its reply and the sink. */
interface Gap {
  readonly start: Node;
  guard(test: string): TextEdit[];
}

function afterAwait(file: SourceFile, fn: FunctionNode, sink: Node): Gap | undefined {
  const awaits = awaitsBefore(fn, sink);
  const [first, last] = [awaits[0], awaits.at(-1)];
  if (!first || !last || fn.body.type !== 'BlockStatement') return undefined;
  // With a bare `return`, a function that gives a result would give none. In a loop, it would skip the other requests.
  const isInLoop = file.scopes.around(
    last,
    (outer) => contains(fn, outer) && /^(For|While|DoWhile)/.test(outer.type),
  );
  if (isInLoop || returnsIn(fn.body).some(({ argument }) => argument)) return undefined;
  const [step, sinkStep] = [stepAround(file, last), stepAround(file, sink)];
  const start = file.scopes.around(first, (outer) => file.scopes.parentOf(outer) === fn.body) as Node;
  if (!contains(step, sink)) {
    const isOnPath = contains(file.scopes.parentOf(step) as Node, sink);
    return {
      start,
      guard: (test) => [isOnPath ? insertAfter(file, step, [test]) : insertBefore(file, sinkStep, [test])],
    };
  }
  if (step !== sinkStep) return { start, guard: (test) => [insertBefore(file, sinkStep, [test])] };
  // `found = await ask()` has no place for the test until it is split in two.
  const isOptional = (outer: Node): boolean =>
    contains(step, outer) &&
    (outer.type === 'ConditionalExpression' ||
      outer.type === 'LogicalExpression' ||
      outer.type === 'IfStatement') &&
    !contains(outer.type === 'LogicalExpression' ? outer.left : outer.test, last);
  // In `cached ?? (await ask())`, the split would make a request that is not made today.
  if (file.scopes.around(last, isOptional)) return undefined;
  const reply = freshName(file, 'reply');
  return {
    start,
    guard: (test) => [
      insertBefore(file, step, [`const ${reply} = ${file.textOf(last)};`, test]),
      replace(last, reply),
    ],
  };
}

function inThen(file: SourceFile, fn: FunctionNode): Gap | undefined {
  const call = callTaking(file, fn);
  const [start, first] = [
    call && stepAround(file, call),
    fn.body.type === 'BlockStatement' ? fn.body.body[0] : fn.body,
  ];
  if (calleeName(call) !== 'then' || !start || !first || !isBlock(file.scopes.parentOf(start)))
    return undefined;
  // A later `then` would go on with `undefined`.
  const next = call && file.scopes.parentOf(call);
  if (next?.type === 'MemberExpression' && keyOf(next) === 'then') return undefined;
  return { start, guard: (test) => runBefore(file, first, [test]) };
}

/** Numbers the requests, and drops a reply that is not to the newest. */
export const ignoreOlderReply: EditKind = {
  rules: ['out-of-order'],
  candidates(site) {
    const { file, effects, call } = site;
    const stale = effects.at(-1);
    const sinks = (stale ? placesOf(site, stale) : []).toSorted(
      (one, other) => Math.abs(startOf(one) - startOf(call)) - Math.abs(startOf(other) - startOf(call)),
    );
    return sinks.flatMap((sink): Candidate[] => {
      const fn = file.scopes.around(sink, isFunction);
      // What a `catch` writes is not the reply.
      if (!isFunction(fn) || file.scopes.around(sink, ({ type }) => type === 'CatchClause')) return [];
      const gap = afterAwait(file, fn, sink) ?? inThen(file, fn);
      const named =
        gap &&
        file.scopes.around(
          gap.start,
          (outer) => isFunction(outer) && outer !== site.owner.node && nameGivenTo(file, outer),
        );
      const topic = ((named && nameGivenTo(file, named)) ?? 'request').replace(/^[#_]+/, '');
      const counter = gap && counterFor(site, gap.start, freshName(file, `latest${capitalised(topic)}`));
      if (!gap || !counter) return [];
      const own = findNode(
        file.scopes.parentOf(gap.start) as Node,
        (node) => node.type === 'Identifier' && node.name === 'requestId',
      )
        ? freshName(file, 'requestId')
        : 'requestId';
      const edits = [
        ...counter.edits,
        insertBefore(file, gap.start, [`const ${own} = ++${counter.text};`]),
        ...gap.guard(`if (${own} !== ${counter.text}) return;`),
      ];
      return [
        { text: 'Ignore a reply once a newer request has been made.', edits, declares: [counter.name, own] },
      ];
    });
  },
};
