import type { Node } from '@babel/types';
import type { Renewal } from '../../spec/uses/use.js';
import type { Located, SourceFile } from '../syntax/source-file.js';
import { calleeName, contains, findNode, isFunction, startOf } from '../syntax/tree.js';
import { effectCleanedBy } from './clean-ups.js';
import { dependenciesOf, renderAround, runsOnce } from './components.js';
import { isMainCall, type Site } from './flow.js';
import { isBranching } from './nodes.js';
import type { Origins } from './origins.js';
import { ANY_RENDER, type Change, MEMO, Renders } from './renders.js';

// Whether the calls of a use reach one wrapper.

const isLoop = ({ type }: Node): boolean => /^(For(In|Of)?|While|DoWhile)Statement$/.test(type);

const isInMaker = ({ file: { scopes }, node, trail }: Site): boolean =>
  scopes.around(node, isFunction) === scopes.around(trail.madeAt, isFunction) &&
  scopes.parentOf(trail.madeAt) !== undefined;

/** Whether no run of the code reaches both: they stand in the two arms of one `if`. */
function areExclusive({ scopes }: SourceFile, one: Node, other: Node): boolean {
  const fork = scopes.around(one, (outer) => contains(outer, other));
  return (
    (fork?.type === 'IfStatement' || fork?.type === 'ConditionalExpression') &&
    ![one, other].some((node) => contains(fork.test, node))
  );
}

/** `later ??= …`, `if (!made) later = …` and an early return all make the wrapper only at the first call. */
function isMadeLazily({ file: { scopes, program }, node, trail: { madeAt, storedBy } }: Site): boolean {
  const fn = scopes.around(madeAt, isFunction) ?? program;
  return Boolean(
    (storedBy?.type === 'AssignmentExpression' && storedBy.operator !== '=') ||
      startOf(node) < startOf(madeAt) ||
      scopes.around(madeAt, (each) => isBranching(each) && contains(fn, each)) ||
      findNode(fn, (each) => each.type === 'ReturnStatement' && startOf(each) < startOf(madeAt)),
  );
}

/** Each run of one function makes the wrapper, and calls it once. */
function isMadeForOneCall({ project }: Origins, sites: readonly Site[]): boolean {
  const calls = sites.filter(isMainCall);
  const isOnlyCall = (call: Site): boolean => {
    const { kind, file, node, trail } = call;
    if (kind !== 'called' || trail.keptBy || runsOnce(project, file, trail.madeAt)) return false;
    if (file.scopes.around(node, (outer) => isLoop(outer) && !contains(outer, trail.madeAt))) return false;
    // Where the wrapper is stored, any other mention may cancel the old one.
    if (trail.storedBy && (isMadeLazily(call) || sites.length > calls.length)) return false;
    return calls.every(
      (other) =>
        other === call || other.trail.madeAt !== trail.madeAt || areExclusive(file, node, other.node),
    );
  };
  return (
    calls.length > 0 &&
    sites.every((site) => site.kind !== 'lost' && isInMaker(site)) &&
    calls.every(isOnlyCall)
  );
}

function renewalsByRender(
  origins: Origins,
  { file, node: creation }: Located,
  render: Node,
  sites: readonly Site[],
): Renewal[] {
  const { madeAt } = (sites[0] as Site).trail;
  // React's compiler memoises what a render makes.
  if (origins.project.dependsOn(file.path, 'babel-plugin-react-compiler')) return [];
  const renders = new Renders(origins, file, render, madeAt);
  const cleanedBy = sites.flatMap(
    (site) => (site.trail.path.length > 0 && effectCleanedBy(file, site.node)) || [],
  );
  // An effect with an empty list cancels only at the unmount, and leaves the wrappers of earlier renders running.
  const isCancelled = (change: Change): boolean =>
    cleanedBy.some((effect) => !dependenciesOf(effect) || renders.reruns(effect, change));
  const isRenewed = ({ node, trail: { storedBy, keptBy } }: Site, change: Change): boolean =>
    !storedBy &&
    !isCancelled(change) &&
    (!keptBy || (MEMO.test(calleeName(keptBy)) && renders.reruns(keptBy, change))) &&
    renders.isReplaced(node, change);
  // A hook that returns its wrapper gives its caller a new one in each render.
  const isReturned = ({ kind, node }: Site): boolean =>
    kind === 'lost' && file.scopes.parentOf(node)?.type === 'ReturnStatement';
  const calls = sites.filter((site) => isMainCall(site) || isReturned(site));
  const certain = renders.changeBetweenCalls(sites, (change, site) => isRenewed(site, change));
  const renewed = calls.filter((site) => isRenewed(site, ANY_RENDER));
  if (certain !== undefined)
    return [{ cause: renewed.length > 0 ? 'render' : 'memo', certainty: 'each', changed: certain }];
  const changed = renders
    .changesOfCallback(creation)
    .find((change) => calls.some((site) => isRenewed(site, change)));
  const byRun: Renewal[] = changed ? [{ cause: 'run', certainty: 'likely', changed }] : [];
  if (renewed.length === 0) return byRun;
  const isLikely = renewed.some(({ kind, node }) => kind === 'called' && renders.mayRenderWith(node));
  return isLikely
    ? [{ cause: 'render', certainty: 'likely' }]
    : [...byRun, { cause: 'render', certainty: 'possible' }];
}

export function renewalsOf(origins: Origins, creation: Located, sites: readonly Site[]): Renewal[] {
  const renders = sites.map(({ file, trail }) => renderAround(origins.project, file, trail.madeAt));
  const [render] = renders;
  if (renders.every((each) => each === undefined))
    return isMadeForOneCall(origins, sites) ? [{ cause: 'call', certainty: 'each' }] : [];
  const isOneRender = sites.every(
    ({ file, trail }) => file === creation.file && trail.madeAt === sites[0]?.trail.madeAt,
  );
  return render && isOneRender ? renewalsByRender(origins, creation, render, sites) : [];
}
