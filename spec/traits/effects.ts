import { callsAt } from '../profiles/profile.js';
import type { Trait } from './trait.js';

export const returns: Trait = {
  id: 'returns',
  heading: 'returns',
  question: 'What does a call return?',
  values: {
    latest: 'returns the latest result',
    own: 'returns a result only from a call that runs',
    nothing: 'returns nothing',
    promise: 'returns a promise',
    other: 'returns something of its own',
  },
  usual: ['latest', 'own', 'nothing', 'promise', 'other'],
  measure({ modes, wait, play }) {
    const mode = modes.find(({ leading }) => leading) ?? modes[0];
    const { steps } = play(mode, callsAt(0, 1, 3 * wait, 3 * wait + 1));
    if (steps.some(({ promise }) => promise)) return 'promise';
    const answered = steps.filter(({ returned }) => typeof returned === 'number');
    if (answered.some((step) => step.runsAfter === step.runsBefore && step.returned !== step.call))
      return 'latest';
    if (answered.length > 0) return 'own';
    return String(steps.find(({ returned }) => returned !== 'nothing')?.returned ?? 'nothing');
  },
};

export const receiver: Trait = {
  id: 'receiver',
  heading: 'this',
  question:
    "Does the callback get the call's `this`? (The rule `this` judges it; `compare` reports it as a trait.)",
  values: { passed: 'passes `this` on', dropped: 'does not pass `this` on' },
  usual: ['passed', 'dropped'],
  measure({ modes: [mode], hasReceiver, play }) {
    const runs = hasReceiver
      ? play(mode, callsAt(0, 1, 2)).invocations.filter(({ call }) => call !== null)
      : [];
    if (runs.length === 0) return undefined;
    return runs.every((run) => run.receiverIntact) ? 'passed' : 'dropped';
  },
};

export const flushResult: Trait = {
  id: 'flushResult',
  heading: 'flush',
  question: 'What does `flush` return when it runs a call?',
  values: {
    result: "returns the callback's result from `flush`",
    nothing: 'returns nothing from `flush`',
    promise: 'returns a promise from `flush`',
    other: 'returns something of its own from `flush`',
  },
  usual: ['result', 'nothing', 'promise', 'other'],
  measure({ modes, features, play }) {
    const mode = features.includes('flush') ? modes.find(({ trailing }) => trailing) : undefined;
    const returned = mode && play(mode, 'call@0 call@1 flush@2').steps.at(-1)?.returned;
    return typeof returned === 'number' ? 'result' : returned;
  },
};

export const flushCall: Trait = {
  id: 'flushCall',
  heading: 'flushes',
  question: 'Has the call run when `flush` returns?',
  values: { sync: 'flushes synchronously', deferred: 'flushes in a microtask' },
  usual: ['sync'],
  measure({ modes, features, awaitsFlush, play }) {
    const mode = features.includes('flush') ? modes.find(({ trailing }) => trailing) : undefined;
    if (!mode) return undefined;
    play(mode, 'call@0 call@1 flush@2');
    return awaitsFlush ? 'deferred' : 'sync';
  },
};

export const callbackThrow: Trait = {
  id: 'callbackThrow',
  heading: 'throw',
  question: "Where does a callback's throw end up?",
  values: {
    caller: "lets the callback's throw reach the caller",
    promise: "rejects the call's promise with the callback's throw",
    timer: "lets the callback's throw escape from the timer",
    swallowed: "swallows the callback's throw",
  },
  usual: ['caller', 'promise', 'timer'],
  measure({ modes: [mode], wait, unfit, play }) {
    if (unfit?.includes('exceptions')) return undefined;
    const { invocations, steps, escapes } = play(mode, `call@${10 * wait}:throws`);
    if (!invocations.some(({ failure }) => failure)) return undefined;
    if (steps[0]?.promise?.state === 'rejected') return 'promise';
    if (escapes.length === 0) return 'swallowed';
    return escapes[0]?.where === 'call' ? 'caller' : 'timer';
  },
};

export const timerRef: Trait = {
  id: 'timerRef',
  heading: 'ref',
  question: 'Does a waiting call keep a Node process alive?',
  values: {
    kept: 'keeps the process alive for its timers',
    unref: 'lets the process exit with a call waiting',
  },
  usual: ['kept'],
  measure({ modes, play }) {
    const mode = modes.find(({ trailing }) => trailing);
    return mode && (play(mode, callsAt(0, 1)).usedUnref ? 'unref' : 'kept');
  },
};
