import type { Settlement } from '../judge/trace.js';
import { callsAt } from '../profiles/profile.js';
import type { Trait } from './trait.js';

export const promised: Trait = {
  id: 'promised',
  heading: 'promise',
  question: "Does a call's promise give the callback's result?",
  values: { result: "promises the callback's result", nothing: 'returns a promise without the result' },
  usual: ['result'],
  measure({ modes: [mode], isAsync, wait, play }) {
    if (!isAsync) return undefined;
    const { steps } = play(mode, callsAt(10 * wait, 20 * wait, 20 * wait + 1));
    if (!steps.some(({ promise }) => promise)) return undefined;
    // A wrapper that only ever gives earlier results is a cache, and promises no call its own.
    return steps.some(({ call, promise }) => promise?.value === call) ? 'result' : 'nothing';
  },
};

function fateOf(call: number, { state, value }: Settlement): string {
  if (state !== 'resolved') return state === 'pending' ? 'hangs' : 'rejects';
  if (typeof value !== 'number') return 'nothing';
  return value > call ? 'winner' : 'previous';
}

export const supersededPromise: Trait = {
  id: 'supersededPromise',
  heading: 'superseded',
  question: 'What becomes of the promise of a call that does not run?',
  values: {
    winner: 'gives a superseded call the result of the one that runs',
    previous: 'gives a superseded call the previous result',
    nothing: 'resolves a superseded call without a result',
    rejects: 'rejects a superseded call',
    hangs: 'never settles a superseded call',
  },
  usual: [],
  measure({ modes: [mode], isAsync, wait, play }) {
    if (!isAsync) return undefined;
    const later = 20 * wait;
    const { steps, invocations } = play(mode, callsAt(10 * wait, later, later + 1, later + 2));
    const loser = steps.find(({ call }) => !invocations.some((run) => run.call === call));
    return loser?.promise && fateOf(loser.call, loser.promise);
  },
};

export const cancelledPromise: Trait = {
  id: 'cancelledPromise',
  heading: 'cancelled',
  question: 'What becomes of the promise of a cancelled call?',
  values: {
    resolves: 'resolves a cancelled call',
    rejects: 'rejects a cancelled call',
    hangs: 'never settles a cancelled call',
  },
  usual: [],
  measure({ modes, features, isAsync, play }) {
    const mode = modes.find(({ trailing }) => trailing);
    const stop = features.includes('cancel') ? 'cancel' : features.includes('signal') && 'abort';
    if (!isAsync || !mode || !stop) return undefined;
    const state = play(mode, `call@0 call@1 ${stop}@2`).steps[1]?.promise?.state;
    return state && { pending: 'hangs', resolved: 'resolves', rejected: 'rejects' }[state];
  },
};

export const overlap: Trait = {
  id: 'overlap',
  heading: 'in flight',
  question: 'What becomes of a call that is due while the callback is still running?',
  values: {
    overlaps: 'lets runs overlap',
    waits: 'waits for a run to end before the next',
    drops: 'drops calls while the callback runs',
  },
  usual: [],
  measure({ modes: [mode], isAsync, wait, play }) {
    if (!isAsync) return undefined;
    const [first, second] = play(mode, `call@${10 * wait}:takes=${10 * wait} call@${14 * wait}`).invocations;
    if (!first) return undefined;
    if (!second) return 'drops';
    return second.at < first.settledAt ? 'overlaps' : 'waits';
  },
};
