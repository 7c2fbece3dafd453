import { formatDeliveries, type Invocation } from '../judge/trace.js';
import type { Trait } from './trait.js';

export const mount: Trait = {
  id: 'mount',
  heading: 'mount',
  question: 'Does mounting a value hook open a window?',
  values: { opens: 'opens a window when it mounts', idle: 'opens no window when it mounts' },
  usual: ['idle'],
  measure({ modes, features, takesValues, wait, play }) {
    const mode = modes.find(({ leading }) => leading);
    if (!mode || !takesValues || !features.includes('render')) return undefined;
    const soon = Math.ceil(wait / 10);
    return play(mode, `call@${soon}`).invocations.some(({ at }) => at < 2 * soon) ? 'idle' : 'opens';
  },
};

export const changedWait: Trait = {
  id: 'changedWait',
  heading: 'new wait',
  question: 'Does a hook heed a wait that changes?',
  values: { applied: 'applies a changed wait', ignored: 'ignores a changed wait' },
  usual: ['applied'],
  measure({ modes: [mode], features, fixedWait, unfit, wait, play }) {
    if (!features.includes('render') || unfit?.includes('new-wait') || fixedWait !== undefined)
      return undefined;
    const runsAfter = (render: string): string =>
      formatDeliveries(play(mode, `${render} call@${20 * wait} call@${22 * wait}`).invocations);
    return runsAfter(`render@${5 * wait}`) === runsAfter(`render@${5 * wait}:wait=${3 * wait}`)
      ? 'ignored'
      : 'applied';
  },
};

export const atUnmount: Trait = {
  id: 'atUnmount',
  heading: 'unmount',
  question: 'What becomes of the waiting call when the component unmounts?',
  values: {
    dropped: 'drops the waiting call at the unmount',
    'at-once': 'runs the waiting call at the unmount',
    later: 'runs the waiting call after the unmount',
  },
  // The rule `unmount` reports this one.
  usual: ['later'],
  measure({ modes, features, showsValues, wait, play }) {
    const mode = modes.find(({ trailing }) => trailing);
    if (!mode || showsValues || !features.includes('render')) return undefined;
    const [start, end] = [10 * wait, 10 * wait + 2];
    const waitingRun = (ending: string): Invocation | undefined =>
      play(mode, `call@${start} call@${start + 1} ${ending}`).invocations.find(({ at }) => at >= end);
    if (!waitingRun('')) return undefined;
    const run = waitingRun(`unmount@${end}`);
    if (!run) return 'dropped';
    return run.at === end ? 'at-once' : 'later';
  },
};

export const identity: Trait = {
  id: 'identity',
  heading: 'identity',
  question: 'Does a hook return the same function on each render, so that it can stand in a dependency list?',
  values: {
    stable: 'returns the same function on each render',
    'with-callback': 'returns a new function whenever its callback is new',
    'each-render': 'returns a new function on each render',
  },
  usual: ['stable'],
  measure({ modes: [mode], features, takesValues, unfit, wait, play }) {
    if (!features.includes('render') || unfit?.includes('rerender') || takesValues) return undefined;
    const changes = (settings: string): boolean =>
      play(mode, `${settings}render@${wait} call@${2 * wait}`).hook?.hasChangedIdentity === true;
    if (changes('')) return 'each-render';
    return !unfit?.includes('latest-callback') && changes('callback=inline ') ? 'with-callback' : 'stable';
  },
};

export const completion: Trait = {
  id: 'completion',
  heading: 'end',
  question: 'What becomes of the waiting value when a stream ends?',
  values: {
    'at-once': 'emits the waiting value when the stream ends',
    'on-time': "emits the waiting value at its window's end, though the stream has ended",
    lost: 'loses the waiting value when the stream ends',
  },
  usual: [],
  measure({ modes, features, play }) {
    const mode = features.includes('end') ? modes.find(({ trailing }) => trailing) : undefined;
    if (!mode) return undefined;
    const run = play(mode, 'call@0 call@1 end@2').invocations.find(({ call }) => call === 2);
    if (!run) return 'lost';
    return run.at === 2 ? 'at-once' : 'on-time';
  },
};
