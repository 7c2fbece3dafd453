import type { Function as FunctionNode, Node } from '@babel/types';
import { CannotJudgeError } from '../../spec/errors.js';
import { shownPath } from '../files/place.js';
import type { Definition } from '../find/definitions.js';
import { argumentOf, callOf } from '../syntax/provenance.js';
import { assignsOnThis, namesOnThis } from '../syntax/receiver.js';
import type { SourceFile } from '../syntax/source-file.js';
import { contains, GLOBAL_OBJECT, isFunction, lineOf, nameOf, takerOf, targetsOf } from '../syntax/tree.js';
import type { Access } from './access.js';
import type { Needs } from './needs.js';
import { RESULT, SHELL } from './paths.js';

/** A helper that is taken out of the code around it, so that none of that code has to run. */
export interface Lift extends Access {
  readonly file: SourceFile;
  /** The functions, blocks and namespaces around it, outermost first. */
  readonly around: readonly Node[];
}

/** What wrappers give their factories, by the name of the parameter. */
export function customaryArgument(name: string): string | undefined {
  if (GLOBAL_OBJECT.test(name) || name === 'root') return 'globalThis';
  return new Map([
    ['undefined', 'void 0'],
    ['exports', '{}'],
    ['module', '{ exports: {} }'],
    ['document', 'document'],
  ]).get(name);
}

function scopesAround({ scopes }: SourceFile, site: Node): Node[] {
  const around: Node[] = [];
  for (let node = scopes.parentOf(site); node; node = scopes.parentOf(node)) {
    const isBlock = node.type === 'BlockStatement' && !isFunction(scopes.parentOf(node));
    if (isBlock || isFunction(node) || node.type === 'TSModuleBlock') around.unshift(node);
  }
  return around;
}

export const VUE_HOOKS = ['beforeCreate', 'created', 'beforeMount', 'mounted'];

/** Where Vue finds `this.name` in a component's options. */
const placesInComponent = (name: string): string[][] => [
  ['methods', name],
  ['computed', name],
  ['data', RESULT, name],
  ['props', name, 'default'],
];

function needComponent(needs: Needs, { file, base, path }: Lift): void {
  const names = new Set(path);
  for (const name of names) {
    // Of these, only the statements that set the name are kept, as of a constructor.
    for (const hook of VUE_HOOKS) needs.need(file, base, [hook, 'prototype', name]);
    for (const part of placesInComponent(name)) {
      needs.need(file, base, part);
      for (const { node } of needs.tracker.track(file, base, part).values)
        if (isFunction(node)) for (const used of namesOnThis(node) ?? []) names.add(used);
    }
  }
}

/** Asks for the helper at a definition. `rivals` are the other definitions of its name that must give way. */
export function lift(
  needs: Needs,
  definition: Definition,
  access: Access,
  rivals: readonly Definition[],
): Lift {
  const { file, site, node } = definition;
  const { base, path, kind } = access;
  const lifted = { ...access, file, around: scopesAround(file, site) };
  needs.tracker.helpers.add(node);
  for (const rival of rivals)
    needs.excluded.add(rival.site.type === 'VariableDeclarator' ? rival.site.id : rival.site);
  needs.include(file);
  for (const scope of lifted.around) {
    if (scope.type === 'TSModuleBlock') needs.reach(file, scope);
    else needs.lifted.add(scope);
    if (isFunction(scope)) needs.run(file, scope);
  }
  if (kind === 'component') needComponent(needs, lifted);
  else if (path.length === 0) needs.need(file, base);
  else needs.needMember(file, base, kind === 'instance' ? ['prototype', ...path] : path);
  if (kind === 'prototype')
    for (const name of namesOnThis(node) ?? [])
      needs.read({ file, root: 'global', path: ['Function', 'prototype', name] });
  return lifted;
}

function usedParameters(needs: Needs, fn: FunctionNode): Node[] {
  return fn.params.filter((each) => {
    const parameter = each.type === 'TSParameterProperty' ? each.parameter : each;
    return (
      needs.kept.has(each) &&
      parameter.type !== 'AssignmentPattern' &&
      !(parameter as { optional?: boolean }).optional
    );
  });
}

/** A value that only the running application has, and where it is needed. With a guessed one, a correct helper could fail. */
function unknownValue(needs: Needs, { file, around, base, path, kind }: Lift): [string, Node] | undefined {
  const named = (parameter: Node): string =>
    nameOf(targetsOf(parameter).find((id) => needs.kept.has(id))) ?? '';
  for (const fn of around) {
    if (!isFunction(fn) || callOf(file, fn)) continue;
    const parameter = usedParameters(needs, fn).find(
      (each) => !argumentOf(file, fn, (fn.params as Node[]).indexOf(each)) && !customaryArgument(named(each)),
    );
    if (parameter) return [`\`${named(parameter)}\` from the function around it`, parameter];
    const member = needs.reads
      .get(fn)
      ?.find(({ path: [name = SHELL] }) => name !== SHELL && !assignsOnThis(fn, name));
    if (member) return [`\`this.${member.path[0]}\` from the function around it`, fn];
  }
  if (kind === 'instance') {
    for (const { node } of needs.tracker.track(file, base).values) {
      const maker = takerOf(node);
      const [parameter] = maker ? usedParameters(needs, maker) : [];
      if (parameter) return [`\`${named(parameter)}\` from its constructor`, parameter];
    }
  }
  if (kind === 'component') {
    const isKnown = (name: string): boolean =>
      assignsOnThis(base, name) ||
      placesInComponent(name).some((part) => needs.tracker.track(file, base, part).values.length > 0);
    const [method] = needs.tracker.track(file, base, ['methods', ...path]).values;
    const member =
      method &&
      contains(base, method.node) &&
      needs.reads.get(method.node)?.find(({ path: [name = SHELL] }) => name !== SHELL && !isKnown(name));
    if (member) return [`\`this.${member.path[0]}\` from the running component`, method.node];
  }
  return undefined;
}

export function refuseUnknownValues(shownAs: string, needs: Needs, lifted: Lift): void {
  const [what, node] = unknownValue(needs, lifted) ?? [];
  if (!node) return;
  throw new CannotJudgeError(
    `Cannot load ${shownAs}: the helper needs ${what} (${shownPath(lifted.file.path)}:${lineOf(node)}). Make that a parameter of the helper, or write an adapter file that supplies it.`,
  );
}
