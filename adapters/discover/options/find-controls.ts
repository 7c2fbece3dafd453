import { readArity } from '../../../source/signature/arity.js';
import { isNamedFor } from '../../../source/signature/names.js';
import { type Parameter, readFunction } from '../../../source/signature/parameters.js';
import { invoke } from '../../adapter.js';
import { readFlag } from '../../play/pending.js';
import { findAdjustments } from '../call/limiters/adjustments.js';
import type { Callable } from '../callable.js';
import { type Convention, isKeyed as hasKeys, type Members } from '../convention/convention.js';
import { memberAt, memberNames, methodNames } from '../convention/members.js';
import type { ConventionProber } from '../convention-prober.js';
import { attempt, fails, keepsBacklog } from '../probes.js';

export interface FoundControls {
  readonly convention: Convention;
  readonly unknownMethods: readonly string[];
  readonly notes: readonly string[];
  readonly guessed?: Callable['guessed'];
}

interface Method {
  readonly path: string;
  /** For an entry of an array, the function's own name. */
  readonly name: string;
}

/** These count only if they are seen to drop the waiting call. A method that is called `cancel` always counts. */
const LIKE_CANCEL = /^(clear|abort|stop|reset|cancel\w+|clearQueue)$/;
const PENDING = /^(pending|isPending|getIsPending)$/;
const PENDING_CALL = 'call@1000 call@1010';

/** An entry of an array goes by its index, unless its function has a name that a person gave it: not `A2` or `bound dispatchSetState`. */
const shownName = ({ name, path }: Method): string =>
  /^\d+$/.test(path) && !/^[a-z]{3,}([A-Z][a-z]+)*$/.test(name) ? `[${path}]` : name;

const join = (owner: string, name: string): string => (owner === '' ? name : `${owner}.${name}`);

function membersAround(made: unknown, { main, setter }: Members): { methods: Method[]; pending?: string } {
  const entries = Array.isArray(made) ? Object.keys(made) : [];
  const owners = [...new Set(['', setter ?? main, ...entries])];
  const methods = owners
    .flatMap((owner) => methodNames(memberAt(made, owner)).map((key) => ({ path: join(owner, key), key })))
    .filter(({ path }) => path !== main && path !== setter)
    .map(({ path, key }) => ({
      path,
      name: entries.includes(path) ? (memberAt(made, path) as () => void).name : key,
    }));
  const pending = owners
    .flatMap((owner) =>
      memberNames(memberAt(made, owner))
        .filter((key) => PENDING.test(key))
        .map((key) => ({ owner, key })),
    )
    // A field of an instance may be its private state, under any meaning.
    .filter(
      ({ owner, key }) =>
        typeof memberAt(made, join(owner, key)) === 'function' || typeof memberAt(made, owner) === 'function',
    )
    .find(
      ({ owner, key }) => readFlag(memberAt(made, join(owner, key)), memberAt(made, owner)) !== undefined,
    );
  return { methods, pending: pending && join(pending.owner, pending.key) };
}

/** What a method does to a waiting call. */
function effectOf(
  prober: ConventionProber,
  convention: Convention,
  path: string,
): 'drops' | 'runs' | 'nothing' | 'unknown' {
  const player = prober.player({ ...convention, members: { ...convention.members, cancel: path } });
  const options = ['', 'trailing=true', 'leading=false'].find((each) =>
    attempt(player, `wait=100 ${each} ${PENDING_CALL}`).invocations.some(({ at }) => at > 1050),
  );
  if (options === undefined) return 'unknown';
  const trace = attempt(player, `wait=100 ${options} ${PENDING_CALL} cancel@1040`);
  const later = trace.invocations.filter(({ at }) => at >= 1040);
  if (fails(trace)) return 'nothing';
  if (later.length === 0) return 'drops';
  return later.length === 1 && later[0]?.at === 1040 && later[0].call !== null ? 'runs' : 'nothing';
}

/** Some give the name `flush` to "run now, with these arguments". It never delivers the waiting call. */
function isTrigger(prober: ConventionProber, convention: Convention): boolean {
  const player = prober.player(convention);
  const { invocations } = attempt(player, 'wait=100 call@0 call@10 flush@20');
  if (!invocations.some(({ at, call }) => at === 20 && call === null)) return false;
  const passingOn = player.withWrapper((wrapper) => {
    let calls = 0;
    return (...args: unknown[]) =>
      calls++ < 2 ? invoke(wrapper, {}, args) : Reflect.apply(wrapper.flush as () => void, wrapper, args);
  });
  return attempt(passingOn, 'wait=100 call@0 call@10 call@20').invocations.some(
    ({ at, call }) => at === 20 && call === 3,
  );
}

/** Where calls carry nothing to store, a `flush` that needs no call means "run now". */
function runsUncalled(prober: ConventionProber, convention: Convention): boolean {
  const wrapper = memberAt(prober.peek(convention).made, convention.members.main);
  const takesNothing = !convention.each && readArity(wrapper)?.count === 0;
  return takesNothing && prober.play(convention, 'wait=100 flush@1000').invocations.length > 0;
}

function otherMeaningOfFlush(prober: ConventionProber, convention: Convention): string | undefined {
  if (runsUncalled(prober, convention)) return 'whether or not a call waits';
  return isTrigger(prober, convention) ? 'with arguments of its own' : undefined;
}

/** `leftOut` names the methods that a library's docs give another meaning. */
export function findControls(
  prober: ConventionProber,
  start: Convention,
  leftOut: readonly string[] = [],
): FoundControls {
  const isKeyed = hasKeys(start);
  // The methods of a helper without a wrapper or a key belong to all of its callers.
  if (start.stages.length === 0 && !isKeyed) return { convention: start, unknownMethods: [], notes: [] };
  const { made } = prober.peek(start);
  const around = membersAround(made, start.members);
  const parameterOf = (path: string): Parameter | undefined =>
    readFunction(memberAt(made, path)).parameters[0];
  // Where each call names a key, a method that takes none is for all keys at once.
  const methods = around.methods.filter(
    ({ name, path }) => !leftOut.includes(name) && (!isKeyed || parameterOf(path)),
  );
  const named = (name: string): string | undefined => methods.find((method) => method.name === name)?.path;
  const isEntry = ({ path }: Method): boolean => /^\d+$/.test(path);
  const withEffect = (effect: string, fits: (method: Method) => boolean): string | undefined =>
    methods.find((method) => fits(method) && effectOf(prober, start, method.path) === effect)?.path;
  // One such as `cancel(callback)` must be told which call is meant.
  const promised = (name: string, effect: string): string | undefined => {
    const path = named(name);
    const parameter = path !== undefined && start.each ? parameterOf(path) : undefined;
    const needsArgument = parameter && !(isKeyed && isNamedFor('key', parameter));
    return needsArgument && effectOf(prober, start, path ?? '') !== effect ? undefined : path;
  };
  const adjustments = findAdjustments(
    start,
    made,
    methods.map(({ path }) => path),
  );
  const isGate = start.form === 'gate';
  // `abort`, and a queue's `clear`, promise to stop what waits, so one that does not is reported and not left untried.
  const isBroken = ({ name, path }: Method): boolean =>
    (name === 'abort' || (name === 'clear' && keepsBacklog(prober.player(start)))) &&
    (parameterOf(path)?.isOptional ?? true);
  // A limiter's `stop` halts its timer, and may keep the backlog for a later call.
  const isHalt = ({ name }: Method): boolean => name === 'stop' && prober.playSettings.isLimiter === true;
  const cancel =
    promised('cancel', 'drops') ??
    withEffect('drops', (method) => (LIKE_CANCEL.test(method.name) && !isHalt(method)) || isEntry(method)) ??
    withEffect('nothing', isBroken) ??
    withEffect('unknown', ({ name }) => name === 'clear' && !isGate) ??
    methods.find((method) => !isEntry(method) && method.path === prober.target.cancelName)?.path;
  const flush = promised('flush', 'runs') ?? withEffect('runs', isEntry);
  const pending = isKeyed || leftOut.some((name) => PENDING.test(name)) ? undefined : around.pending;
  let convention: Convention = {
    ...start,
    members: { ...start.members, ...adjustments, cancel, flush, pending },
  };
  const notes =
    cancel === undefined && named('clear')
      ? ['Its `clear` does not drop a waiting call, so it is not checked as a `cancel`.']
      : [];
  const meaning = flush === undefined ? undefined : otherMeaningOfFlush(prober, convention);
  if (meaning) {
    convention = { ...convention, members: { ...convention.members, flush: undefined } };
    notes.push(`Its \`flush\` runs the callback ${meaning}, so it is not checked.`);
  }
  const used = Object.values(convention.members);
  const usedFunctions = used.map((path) => memberAt(made, path ?? ''));
  const usedNames = around.methods.filter(({ path }) => used.includes(path)).map(({ name }) => name);
  const isOwnField = (path: string): boolean =>
    start.isNew === true && Object.hasOwn(made as object, path) && /^(fn|func|callback|cb)$/.test(path);
  const unknown = around.methods.filter(
    ({ path, name }) =>
      !usedNames.includes(name) &&
      !usedFunctions.includes(memberAt(made, path)) &&
      !name.startsWith('_') &&
      !isOwnField(path),
  );
  // In `return [run, cancel]` the name is a local one, which callers do not see. A gate's `clear` may mean its count.
  const isGuessed = (path: string | undefined, effect: string): boolean =>
    path !== undefined &&
    (isEntry({ path, name: '' }) || (isGate && path === 'clear')) &&
    effectOf(prober, start, path) !== effect;
  return {
    convention,
    notes,
    guessed: (['cancel', 'flush'] as const).filter((name) =>
      isGuessed(convention.members[name], name === 'cancel' ? 'drops' : 'runs'),
    ),
    unknownMethods: [...new Set(unknown.map(shownName))],
  };
}
