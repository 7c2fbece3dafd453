import type { Mode } from '../contract.js';
import type { Trace } from '../judge/trace.js';
import { callsAt } from '../profiles/profile.js';
import type { Trait } from './trait.js';

const isWindowed = ({ kind }: Mode): boolean => kind === 'throttle' || kind === 'debounce';

export const leadingCall: Trait = {
  id: 'leadingCall',
  heading: 'leads',
  question: 'Does a leading call run before the wrapper returns?',
  values: {
    sync: 'runs a leading call synchronously',
    deferred: 'defers a leading call to a timer or microtask',
  },
  usual: ['sync'],
  measure({ modes, wait, play }) {
    const mode = modes.find(({ leading }) => leading);
    const [run] = mode ? play(mode, callsAt(10 * wait)).invocations : [];
    return run && (run.withinStep < 0 ? 'deferred' : 'sync');
  },
};

export const boundary: Trait = {
  id: 'boundary',
  heading: 'at wait',
  question: 'Does a call at exactly `wait` after a leading run pass?',
  values: {
    passes: 'lets a call at exactly `wait` pass',
    inside: 'counts a call at exactly `wait` as inside the window',
  },
  usual: ['passes', 'inside'],
  measure({ modes, wait, play }) {
    const leaders = modes.filter((mode) => mode.leading && mode.kind === modes[0].kind && isWindowed(mode));
    const mode = leaders.find(({ trailing }) => !trailing) ?? leaders[0];
    const [first, second] = mode ? play(mode, callsAt(10 * wait, 11 * wait)).invocations : [];
    if (!first) return undefined;
    return second?.at === first.at + wait && second.withinStep < 0 === first.withinStep < 0
      ? 'passes'
      : 'inside';
  },
};

export const timer: Trait = {
  id: 'timer',
  heading: 'timer',
  question: 'Is a trailing run on time?',
  values: {
    exact: 'ends a window on time',
    late: 'ends a window 1 ms late',
    restarts: 'may delay a call that follows a trailing run by a whole `wait`',
    frame: 'runs on animation frames',
  },
  usual: ['exact'],
  measure({ modes, wait, usesFrames, play }) {
    const mode = modes.find((candidate) => candidate.trailing && isWindowed(candidate));
    if (!mode) return undefined;
    // Call #3 falls in the window that the trailing run of #2 opens, which ends two waits after the first call.
    const tenth = Math.floor(wait / 10);
    const afterTrailingRun = (): Trace =>
      play(mode, callsAt(10 * wait, 11 * wait - tenth, 11 * wait + tenth));
    const mayRestart = mode.kind === 'throttle' && mode.leading && !usesFrames && tenth > 2;
    if (mayRestart && afterTrailingRun().invocations.at(-1)?.at === 12 * wait + tenth) return 'restarts';
    const last = play(mode, callsAt(10 * wait, 10 * wait)).invocations.at(-1);
    return usesFrames ? 'frame' : ['exact', 'late'][(last?.at ?? 0) - 11 * wait];
  },
};

export const afterCancel: Trait = {
  id: 'afterCancel',
  heading: 'cancel',
  question: 'What does `cancel` leave?',
  values: {
    fresh: 'starts afresh after `cancel`',
    window: 'keeps its window after `cancel`',
    dead: 'ignores all calls after `cancel`',
    bypass: 'lets all calls through after `cancel`',
    jams: 'ignores all calls after a `cancel` that finds one waiting',
  },
  usual: ['fresh', 'window'],
  measure({ modes: [mode], features, wait, play }) {
    if (!features.includes('cancel')) return undefined;
    const runsFrom = (from: number, events: string): number[] =>
      play(mode, events)
        .invocations.map(({ at }) => at)
        .filter((at) => at >= from);
    const later = 10 * wait;
    // Dead only if it is so whenever it is cancelled. One that jams with a call pending is flawed.
    const isDeadAfter = (start: string): boolean => runsFrom(later, `${start} call@${later}`).length === 0;
    const isDeadWhenIdle = isDeadAfter('cancel@0');
    if (isDeadAfter('call@0 call@1 cancel@2')) return isDeadWhenIdle ? 'dead' : 'jams';
    const burst = callsAt(later, later, later);
    const passesAll = (events: string): boolean =>
      runsFrom(later, events).filter((at) => at === later).length === 3;
    if (!passesAll(burst) && passesAll(`cancel@0 ${burst}`)) return 'bypass';
    const next = later + 5;
    const [fresh] = runsFrom(next, callsAt(next));
    const [resumed] = runsFrom(next, `call@${later} call@${later + 1} cancel@${later + 2} call@${next}`);
    return fresh === resumed ? 'fresh' : 'window';
  },
};

export const shortMaxWait: Trait = {
  id: 'shortMaxWait',
  heading: 'low max',
  question: 'What becomes of a `maxWait` below the wait?',
  values: { raised: 'raises a short `maxWait` to the wait', heeded: 'heeds a `maxWait` below the wait' },
  usual: ['raised', 'heeded'],
  measure({ modes: [mode], features, wait, play }) {
    if (!features.includes('maxWait') || !mode.trailing) return undefined;
    const { invocations } = play(
      mode,
      `maxWait=${Math.floor(wait / 2)} call@${10 * wait}:times=8:every=${Math.ceil(wait / 10)}`,
    );
    return invocations.some(({ at }) => at > 10.25 * wait && at < 11 * wait) ? 'heeded' : 'raised';
  },
};

export const windowStart: Trait = {
  id: 'windowStart',
  heading: 'window',
  question: "Where do a quota's windows start?",
  values: { creation: 'counts windows from creation', call: 'counts windows from a call' },
  usual: [],
  measure({ modes: [mode], limiter, wait, play }) {
    if (mode.kind !== 'quota' || limiter?.fixedLimit) return undefined;
    return play(mode, callsAt(wait / 2, wait + wait / 4)).invocations.length > 1 ? 'creation' : 'call';
  },
};
