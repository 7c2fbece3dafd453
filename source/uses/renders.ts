import type { Node } from '@babel/types';
import type { SourceFile } from '../syntax/source-file.js';
import { calleeName, contains, findNode, isCallNode, isFunction, unwrap, walk } from '../syntax/tree.js';
import { dependenciesOf, EFFECT } from './components.js';
import { Flow, isMainCall, type Site } from './flow.js';
import { callTaking, isBranching, stateSetBy } from './nodes.js';
import type { Origins } from './origins.js';
import { wordPattern } from './project.js';

/** Why a component renders: the text of what changed, such as `text` or `props.query`. Empty for any other reason. */
export type Change = string;
export const ANY_RENDER: Change = '';

export const MEMO = /^use(Memo|Callback)$/;
const HOOK = /^use[A-Z]/;
const MOST_DEPTH = 5;
const NEW_EACH_TIME = /^((Arrow)?Function(Expression|Declaration)|(Object|Array|New)Expression)$/;

/** Says which values of a React component are new after a render. */
export class Renders {
  constructor(
    private readonly origins: Origins,
    private readonly file: SourceFile,
    private readonly render: Node,
    /** The expression that gives the wrapper in question. */
    private readonly madeAt: Node,
  ) {}

  /** Whether a hook with a list of dependencies runs its function again. */
  reruns(hook: Node, change: Change, depth = 0): boolean {
    const dependencies = dependenciesOf(hook);
    if (!dependencies) return isCallNode(hook) && hook.arguments.length === 1;
    return dependencies.some((dependency) => this.isNew(dependency, change, depth + 1));
  }

  private isNew(expression: Node, change: Change, depth: number): boolean {
    const node = unwrap(expression);
    if (depth > MOST_DEPTH) return false;
    if (MEMO.test(calleeName(node))) return this.reruns(node, change, depth);
    if (this.file.textOf(node) === change || NEW_EACH_TIME.test(node.type) || node === this.madeAt)
      return true;
    const value = this.declaredValue(node);
    return value !== undefined && this.isNew(value, change, depth + 1);
  }

  /** For a variable of the render itself. */
  private declaredValue(node: Node): Node | undefined {
    const { scopes } = this.file;
    const binding = node.type === 'Identifier' ? scopes.bindingOf(node) : undefined;
    const site = binding?.scope === this.render ? scopes.parentOf(binding.ids[0] as Node) : undefined;
    if (site?.type === 'VariableDeclarator') return site.init ? unwrap(site.init) : undefined;
    return site?.type === 'FunctionDeclaration' && site !== this.render ? site : undefined;
  }

  /** Whether the code at `node` is replaced by that of the new render. A listener that an effect added once is not. */
  isReplaced(node: Node, change: Change, depth = 0): boolean {
    const { file } = this;
    const closure = file.scopes.around(
      node,
      (outer) => isFunction(outer) && file.scopes.around(outer, isFunction) === this.render,
    );
    const taker = callTaking(file, closure ?? node);
    const name = calleeName(taker);
    if (closure && taker && EFFECT.test(name)) return this.reruns(taker, change);
    // What any other hook does with a function is not known.
    if (taker && HOOK.test(name) && !(MEMO.test(name) && this.reruns(taker, change))) return false;
    if (!closure) return true;
    const { sites } = new Flow(this.origins, { file, node: closure });
    const isReplacedAt = (site: Site): boolean =>
      site.kind === 'read' ||
      contains(closure, site.node) ||
      (!site.trail.storedBy && this.isReplaced(site.node, change, depth + 1));
    return depth < MOST_DEPTH && sites.every(isReplacedAt);
  }

  /** The states that a function sets to a value that varies, whenever it reaches `node`. */
  changesWith(fn: Node, node: Node): Change[] {
    const { file } = this;
    const changes: Change[] = [];
    walk(fn, (call) => {
      if (!isCallNode(call)) return call === fn || !isFunction(call);
      const [value] = call.arguments;
      const state = stateSetBy(file, call.callee);
      const changed = state
        ? file.textOf(state)
        : file.textOf(call.callee) === 'this.setState'
          ? 'this.state'
          : undefined;
      // The innermost arm of a branch that the setter stands in must hold the node too.
      let arm: Node = call;
      while (arm !== fn && !isBranching(file.scopes.parentOf(arm) as Node))
        arm = file.scopes.parentOf(arm) as Node;
      if (changed && value && !value.type.endsWith('Literal') && contains(arm, node)) changes.push(changed);
      return true;
    });
    return changes;
  }

  /** The states that the function which a call wraps sets. */
  changesOfCallback(creation: Node): Change[] {
    return (isCallNode(creation) ? creation.arguments : []).flatMap((argument) => {
      const state = stateSetBy(this.file, argument);
      const fn = isFunction(argument) ? argument : this.declaredValue(argument);
      return state ? this.file.textOf(state) : isFunction(fn) ? this.changesWith(fn, fn) : [];
    });
  }

  /** Whether the function that makes a call also calls what mostly causes a render: a store's setter, or a parent's handler. */
  mayRenderWith(call: Node): boolean {
    const isLikeSetter = (node: Node): boolean =>
      node !== call && /^((set|on)[A-Z]|dispatch$|forceUpdate$)/.test(calleeName(node));
    return findNode(this.file.scopes.around(call, isFunction) as Node, isLikeSetter) !== undefined;
  }

  /** The effect whose own function makes the call. */
  private effectMaking(call: Node): Node | undefined {
    const effect = callTaking(this.file, this.file.scopes.around(call, isFunction) as Node);
    return EFFECT.test(calleeName(effect)) ? effect : undefined;
  }

  /** What an effect depends on. The wrapper itself stands for what its memo depends on. */
  private changesOfEffect(effect: Node): Change[] {
    return (dependenciesOf(effect) ?? []).flatMap((each) => {
      const value = this.declaredValue(unwrap(each));
      return value && contains(value, this.madeAt) ? this.changesOfEffect(value) : this.file.textOf(each);
    });
  }

  /** A change that comes with each such call, and for which `follows` holds. */
  private changeWithEach(call: Node, follows: (change: Change) => boolean): Change | undefined {
    const { file } = this;
    const fn = file.scopes.around(call, isFunction);
    const effect = fn && this.effectMaking(call);
    if (fn && fn !== this.render && !effect) return this.changesWith(fn, call).find(follows);
    const all = effect ? this.changesOfEffect(effect) : [];
    // If the effect passes some of its dependencies on, those are the ones whose changes are to be merged.
    const given = isCallNode(call) ? call.arguments.map((each) => file.textOf(each)).join() : '';
    const passed = all.filter((text) => new RegExp(wordPattern(text)).test(given));
    const isEachRender = all.length === 0 && (!effect || this.reruns(effect, ANY_RENDER));
    const changes = isEachRender ? [ANY_RENDER] : passed.length > 0 ? passed : all;
    return changes.every(follows) ? changes[0] : undefined;
  }

  /** The same for the calls of a wrapper as a whole. */
  changeBetweenCalls(
    sites: readonly Site[],
    follows: (change: Change, site: Site) => boolean,
  ): Change | undefined {
    const callers = sites.filter((site) => isMainCall(site) || site.kind === 'lost');
    const changes = callers.map((site) =>
      site.kind === 'called' && site.file === this.file
        ? this.changeWithEach(site.node, (change) => follows(change, site))
        : undefined,
    );
    // Where other code calls it too, an effect's call is often only the first load.
    return changes.find(
      (change, index) =>
        change !== undefined &&
        (!changes.includes(undefined) || !this.effectMaking((callers[index] as Site).node)),
    );
  }
}
