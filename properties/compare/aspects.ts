import type { Contract } from '../../spec/contract.js';
import {
  hasGrown,
  isCancel,
  type Returned,
  type Settlement,
  type Step,
  type Trace,
} from '../../spec/judge/trace.js';
import type { Since } from '../../spec/revision.js';

/** Something that a caller can observe besides which calls run, and when. */
export interface Aspect extends Since {
  /** Recordings store it. */
  readonly id: string;
  readonly title: string;
  /** The trait that sums it up, if any. */
  readonly trait?: string;
  /** Whether it means the same for a target as for others. */
  readonly fits?: (contract: Contract) => boolean;
  /** Words such as ` #2=#1`: a subject, which is a call or `@` and a time, and a value. */
  notes(trace: Trace): string;
  /** As a predicate of the target. The value is undefined where the target has no note on the subject. */
  say(subject: string, value: string | undefined): string;
}

const takesCalls = ({ takesValues }: Contract): boolean => !takesValues;
const wordFor = (returned: Returned): string => (typeof returned === 'number' ? `#${returned}` : returned);
const timeOf = (subject: string): string => `${subject.slice(1)} ms`;

function sayValue(value = 'nothing'): string {
  if (value.startsWith('#')) return `the result of call ${value}`;
  return { promise: 'a promise', other: 'something of its own' }[value] ?? value;
}

function ofSteps({ steps }: Trace, note: (step: Step) => string | false | undefined): string {
  let notes = '';
  for (const step of steps) {
    const word = note(step);
    if (word) notes += ` ${step.kind === 'call' ? `#${step.call}` : `@${step.at}`}=${word}`;
  }
  return notes;
}

const settlementOf = ({ state, at, value }: Settlement): string =>
  state === 'pending' ? state : `${state}:${wordFor(value)}@${at}`;

function saySettlement(subject: string, value: string | undefined): string {
  const whose = subject.startsWith('#') ? `call ${subject}` : `the flush at ${timeOf(subject)}`;
  const [, state, result, at] = /^(\w+):(.+)@(\d+)$/.exec(value ?? '') ?? [];
  if (!state) return `never settles the promise of ${whose}`;
  const what =
    state === 'rejected' && result?.startsWith('#') ? `the error of call ${result}` : sayValue(result);
  return `${state === 'rejected' ? 'rejects' : 'resolves'} the promise of ${whose} at ${at} ms with ${what}`;
}

function promises(
  id: string,
  title: string,
  trait: string,
  fate: 'ran' | 'superseded' | 'cancelled',
): Aspect {
  const fateOf = ({ steps, invocations }: Trace, step: Step): typeof fate => {
    if (step.kind !== 'call' || invocations.some(({ call }) => call === step.call)) return 'ran';
    return steps.slice(steps.indexOf(step)).some(isCancel) ? 'cancelled' : 'superseded';
  };
  return {
    id,
    title,
    trait,
    fits: ({ traits }) => traits.promised !== undefined,
    notes: (trace) =>
      ofSteps(
        trace,
        (step) =>
          step.promise &&
          step.kind !== 'cancel' &&
          fateOf(trace, step) === fate &&
          settlementOf(step.promise),
      ),
    say: saySettlement,
  };
}

const ESCAPES: Record<string, string> = {
  timer: 'escape from a timer',
  promise: 'be an unhandled rejection',
};

export const ASPECTS: readonly Aspect[] = [
  {
    id: 'sync',
    title: 'Whether a call runs synchronously',
    trait: 'leadingCall',
    notes({ invocations }) {
      let notes = '';
      for (const { at, withinStep } of invocations) if (withinStep >= 0) notes += ` @${at}=sync`;
      return notes;
    },
    say: (subject, value) =>
      `runs the callback at ${timeOf(subject)} ${value ? 'before the wrapper returns' : 'from a timer or microtask'}`,
  },
  {
    id: 'returns',
    title: 'What a call returns',
    trait: 'returns',
    fits: takesCalls,
    notes: (trace) =>
      ofSteps(trace, ({ kind, returned }) => kind === 'call' && returned !== 'nothing' && wordFor(returned)),
    say: (subject, value) => `returns ${sayValue(value)} from call ${subject}`,
  },
  {
    id: 'flush',
    title: 'What flush returns',
    trait: 'flushResult',
    fits: ({ features }) => features.includes('flush'),
    notes: (trace) =>
      ofSteps(trace, ({ kind, returned }) => kind === 'flush' && returned !== 'nothing' && wordFor(returned)),
    say: (subject, value) => `returns ${sayValue(value)} from the flush at ${timeOf(subject)}`,
  },
  {
    id: 'this',
    title: 'Whether the receiver is passed on',
    trait: 'receiver',
    fits: ({ hasReceiver }) => hasReceiver,
    notes({ invocations }) {
      let notes = '';
      for (const { at, call, receiverIntact } of invocations)
        if (!receiverIntact && call !== null) notes += ` @${at}=other-this`;
      return notes;
    },
    say: (subject, value) =>
      `runs the callback at ${timeOf(subject)} with ${value ? 'another' : "the call's"} this`,
  },
  {
    id: 'pending',
    title: 'What pending() says',
    fits: ({ features }) => features.includes('pending'),
    notes({ steps, pendingAtEnd }) {
      let notes = '';
      for (const { at, pendingBefore, pendingAfter } of steps)
        notes += ` @${at}=${pendingBefore ? 'yes' : 'no'},${pendingAfter ? 'yes' : 'no'}`;
      return pendingAtEnd ? `${notes} end=yes` : notes;
    },
    say(subject, value = 'no') {
      const [before, after] = value.split(',');
      return subject === 'end'
        ? `says ${before} when all is over`
        : `says ${before} before the event at ${timeOf(subject)}, and ${after} after it`;
    },
  },
  {
    id: 'throw',
    title: "Where the callback's error ends up",
    trait: 'callbackThrow',
    fits: takesCalls,
    notes: ({ escapes }) => escapes.map(({ at, where }) => ` @${at}=${where}`).join(''),
    say: (subject, value) =>
      value
        ? `lets the error at ${timeOf(subject)} ${ESCAPES[value] ?? 'reach the caller'}`
        : `catches the error at ${timeOf(subject)}`,
  },
  {
    id: 'unref',
    title: 'Whether a timer keeps the process alive',
    trait: 'timerRef',
    notes: ({ usedUnref }) => (usedUnref ? ' end=unref' : ''),
    say: (_, value) =>
      value ? 'lets the process exit while its timer is set' : 'keeps the process alive for its timers',
  },
  {
    id: 'delay',
    title: 'A delay that no timer can hold',
    notes: ({ badDelay }) =>
      badDelay === undefined ? '' : ` end=${Number.isNaN(badDelay) ? 'NaN' : 'overflow'}`,
    say: (_, value) =>
      value ? `sets a timer whose delay is ${value === 'NaN' ? value : 'too long'}` : 'does not',
  },
  promises('result', 'How the promise of a call that ran settles', 'promised', 'ran'),
  promises('superseded', 'The promise of a superseded call', 'supersededPromise', 'superseded'),
  promises('cancelled', 'The promise of a cancelled call', 'cancelledPromise', 'cancelled'),
  {
    id: 'callback',
    title: 'Which callback a hook runs',
    fits: ({ features }) => features.includes('render'),
    notes: ({ invocations }) =>
      invocations.map(({ at, isStale }) => (isStale ? ` @${at}=stale` : '')).join(''),
    say: (subject, value) =>
      `runs ${value ? 'an earlier' : 'the latest'} render's callback at ${timeOf(subject)}`,
  },
  {
    id: 'mounted',
    since: 3,
    title: 'Whether an effect runs for the mount',
    fits: ({ features }) => features.includes('render'),
    notes: ({ hook }) => [...new Set(hook?.mountRuns)].map((at) => ` @${at}=ran`).join(''),
    say: (subject, value) =>
      `${value ? 'runs' : 'does not run'} the first render's effect at ${timeOf(subject)}`,
  },
  {
    id: 'identity',
    since: 3,
    title: 'Whether a hook returns the same function on each render',
    trait: 'identity',
    fits: ({ traits }) => traits.identity !== undefined,
    notes: ({ hook }) => (hook?.hasChangedIdentity ? ' end=changed' : ''),
    say: (_, value) => `returns ${value ? 'a new' : 'the same'} function after the render`,
  },
  {
    id: 'listener',
    title: 'Whether a listener is left on an aborted signal',
    fits: ({ features }) => features.includes('signal'),
    notes: ({ listensAfterAbort }) => (listensAfterAbort ? ' end=listening' : ''),
    say: (_, value) => `leaves ${value ? 'a' : 'no'} listener on the signal after the abort`,
  },
  {
    id: 'growth',
    title: 'Whether its state grows',
    since: 3,
    notes: (trace) => (hasGrown(trace) ? ' end=grown' : ''),
    say: (_, value) => (value ? 'holds more and more as the calls go on' : 'does not'),
  },
  {
    id: 'held',
    title: 'Which arguments are still held',
    notes: ({ retained }) => retained?.map((call) => ` #${call}=held`).join('') ?? '',
    say: (subject, value) => `${value ? 'still holds' : 'lets go of'} the arguments of call ${subject}`,
  },
];
