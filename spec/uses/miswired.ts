import type { Entry, OwnerTrace, Slip } from './owner-trace.js';
import { isEffect, isFrom, runsOf } from './traces.js';
import { FIRST, fire, LEAVE, rest, type Trial, withSomeTrigger } from './trial.js';
import type { Use } from './use.js';
import {
  burst,
  type ReadViolation,
  type RunViolation,
  runCount,
  type UsedHelper,
  type UseRule,
} from './use-rule.js';

const MAKE_ONCE = 'Make the wrapper once, and call it for each event.';

const isDropped = ({ handlings }: Use): boolean =>
  handlings.length > 0 && handlings.every(({ kind }) => kind === 'dropped');

const hasCall = ({ entries }: OwnerTrace, use: string): boolean =>
  entries.some((entry) => (entry.kind === 'call' || entry.kind === 'run') && entry.use === use);

/** The first of the traces that has such an entry. */
function firstWith<Found extends Entry>(
  traces: readonly OwnerTrace[],
  isWanted: (entry: Entry) => entry is Found,
): { trace: OwnerTrace; entry: Found } | undefined {
  const trace = traces.find(({ entries }) => entries.some(isWanted));
  return trace && { trace, entry: trace.entries.find(isWanted) as Found };
}

const slipOf =
  (slip: Slip['slip'], use: string) =>
  (entry: Entry): entry is Slip =>
    entry.kind === 'slip' &&
    entry.slip === slip &&
    (entry.use === undefined ? isFrom(entry, use) : entry.use === use);

function neverCalled({ use, helper, explored }: Trial): RunViolation | undefined {
  if (helper.form !== 'wrapper') return undefined;
  const byState = firstWith(explored, slipOf('called by useState', use.id));
  if (byState)
    return {
      trace: byState.trace,
      sentence:
        'useState calls a function that it is given, so the state is what the wrapper returned, and not the wrapper.',
      wayOut: 'Give useState a function that makes the wrapper.',
    };
  if (explored.some((trace) => hasCall(trace, use.id))) return undefined;
  const isMade = (entry: Entry): entry is Entry => entry.kind === 'made' && entry.use === use.id;
  const found =
    firstWith(explored, slipOf('returned to an event', use.id)) ??
    (isDropped(use) ? firstWith(explored, isMade) : undefined);
  const sentence = `${use.callee} only makes a wrapper, and nothing calls this one, so the callback never runs.`;
  return found && { trace: found.trace, sentence, wayOut: MAKE_ONCE };
}

/** The plays that found the use, and the owner's leaving, in which clean-up code runs. */
const withLeaving = (trial: Trial): OwnerTrace[] => [
  ...trial.explored,
  ...[[], ...trial.triggers.slice(0, 1).map((trigger) => [fire(trigger, FIRST)])].map((steps) =>
    trial.play([...steps, LEAVE]),
  ),
];

function throwsForMethod(trial: Trial): RunViolation | undefined {
  const { use } = trial;
  const { isStandIn, members } = trial.helper;
  // Of a stand-in's methods, only those of its record are known to be the library's.
  const isKnown = (path: string): boolean => !isStandIn || path === members.cancel || path === members.flush;
  const methods = use.handlings.filter(({ kind, path }) => kind === 'called' && path !== '' && isKnown(path));
  const callOf = (entry: Entry) =>
    methods.find(
      ({ path }) =>
        entry.kind === 'error' && entry.message.endsWith(`${use.holder}.${path} is not a function`),
    );
  const found =
    use.isLibraryGuessed || use.isOneOfSeveral || methods.length === 0
      ? undefined
      : firstWith(withLeaving(trial), (entry): entry is Entry => callOf(entry) !== undefined);
  const call = found && callOf(found.entry);
  if (!found || !call) return undefined;
  const isBound = Object.values(trial.helper.members).includes(call.path);
  return {
    trace: found.trace,
    at: call,
    sentence: `${use.holder} has no ${call.path}, so this call throws a TypeError.${isBound ? " It is a bound copy of the wrapper, as each of Vue's methods is." : ''}`,
    wayOut: isBound
      ? 'Keep the wrapper itself, one for each instance, and bind its callback.'
      : 'Call a method that it has, or take a helper that has this one.',
  };
}

function listenerStays(trial: Trial): RunViolation | undefined {
  const found = firstWith(withLeaving(trial), slipOf('other listener removed', trial.use.id));
  return (
    found && {
      trace: found.trace,
      sentence: `The listener for ${found.entry.action?.label} is removed with another function than was added, so it stays.`,
      wayOut: 'Keep the wrapper, and add and remove that same one.',
    }
  );
}

function idleCallback(trial: Trial): RunViolation | undefined {
  const { id, args = [] } = trial.use;
  const [name] = args.flatMap((each) => (each.kind === 'function' && each.onlyNames) || []);
  return withSomeTrigger(trial, (trigger) => {
    const trace = trial.play([fire(trigger, FIRST), rest(trial)]);
    const late = trace.entries.filter((entry) => isFrom(entry, id));
    if (
      late.some(slipOf('currentTarget expired', id)) &&
      late.some((entry) => entry.kind === 'error' && /\bnull\b/.test(entry.message))
    )
      return {
        trace,
        sentence:
          "The callback reads the event's currentTarget, which is null once the handler has returned, and so it throws.",
        wayOut: 'Read the value in the handler, and give that to the wrapper.',
      };
    if (
      name === undefined ||
      late.some(isEffect) ||
      !runsOf(trace, id).some(({ returnedFunction }) => returnedFunction)
    )
      return undefined;
    return {
      trace,
      sentence: `The callback only names ${name} and does not call it, so a run does nothing.`,
      wayOut: `Call it: ${name}().`,
    };
  });
}

function calledNotPassed(use: Use, helper: UsedHelper): ReadViolation | undefined {
  const { callback } = helper.given;
  if (callback?.kind !== 'result') return undefined;
  const play = helper.play(burst(helper));
  if (runCount(play) > 0) return undefined;
  const sentence = `${callback.text} runs at once, and returns no function, so ${use.callee} gets no callback.`;
  return { sentence, play, wayOut: 'Pass a function that makes the call.' };
}

function misplaced(use: Use, helper: UsedHelper): ReadViolation | undefined {
  if (!helper.given.isCallbackMisplaced) return undefined;
  const play = helper.play(burst(helper));
  // Some helpers take their arguments in either order.
  if (runCount(play) > 0) return undefined;
  const sentence = `${use.callee} takes ${helper.signature}, and the arguments are in another order, so the callback never runs.`;
  return { sentence, play, wayOut: "Give them in this helper's order." };
}

function dropped(use: Use, helper: UsedHelper): ReadViolation | undefined {
  if (!isDropped(use) || helper.form !== 'wrapper') return undefined;
  const play = helper.playUncalled(burst(helper));
  if (runCount(play) > 0 || runCount(helper.play(burst(helper))) === 0) return undefined;
  const sentence = `${use.callee} only makes a wrapper, and nothing calls this one, so the callback never runs.`;
  return { sentence, play, wayOut: MAKE_ONCE };
}

function missingMethod(use: Use, helper: UsedHelper): ReadViolation | undefined {
  if (use.isOneOfSeveral || use.isLibraryGuessed || helper.given.hasUnknownOptions || helper.form === 'other')
    return undefined;
  // As in `if (later.flush) later.flush()`, or where the project adds the method itself.
  const isLookedAt = (path: string): boolean =>
    path !== '' && use.handlings.some((each) => each.kind === 'read' && each.path === path);
  const call = use.handlings.find(
    ({ kind, path, isOptional }) =>
      kind === 'called' && !isOptional && !isLookedAt(path) && helper.has(path) === false,
  );
  if (!call) return undefined;
  const { main, cancel, flush } = helper.members;
  const instead = call.path === '' ? main : /flush/i.test(call.path) ? flush : cancel;
  return {
    play: helper.play('call@0'),
    at: call,
    sentence: `What ${use.callee} returns ${call.path === '' ? 'is no function' : `has no ${call.path}`}, so this call throws a TypeError.`,
    wayOut: instead ? `Call the member that it has: ${instead}.` : 'Take a helper that has this method.',
  };
}

export const miswired: UseRule = {
  id: 'miswired',
  level: 'MUST',
  hidesOthers: true,
  promise: 'The helper gets a callback where it takes one, and its wrapper is called in a way that exists.',
  why: "The callback never runs, or a call throws, if the wrapper is dropped uncalled, the callback is called in place of being passed, the callback only names a function or reads an event's `currentTarget`, the arguments are in another library's order, or a method is called that the wrapper lacks. A listener stays if it is removed with another wrapper than was added.",
  tolerates: 'A call that may return a function, and a method that is tested for before it is called.',
  example: {
    file: 'filter.js',
    wrong: `import debounce from 'lodash/debounce.js';
export function onInput(text, search) {
  debounce(() => search(text), 300);
}`,
    right: `import debounce from 'lodash/debounce.js';
const later = debounce((text, search) => search(text), 300);
export function onInput(text, search) {
  later(text, search);
}`,
  },
  run: (trial) => neverCalled(trial) ?? throwsForMethod(trial) ?? listenerStays(trial) ?? idleCallback(trial),
  read: (use, helper) =>
    calledNotPassed(use, helper) ??
    misplaced(use, helper) ??
    dropped(use, helper) ??
    missingMethod(use, helper),
};
