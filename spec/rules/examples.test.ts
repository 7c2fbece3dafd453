import { expect, test } from 'vitest';
import { inVirtualTime } from '../../adapters/hosts/session.js';
import { Player } from '../../adapters/play/player.js';
import { Judge } from '../judge/judge.js';
import { termsOf } from '../judge/terms.js';
import { formatDeliveries, parseDeliveries } from '../judge/trace.js';
import { conditionsOf } from '../schedule/conditions.js';
import { parseSchedule } from '../schedule/parse.js';
import { RULES } from './index.js';

/** An implementation that does just what a rule's example says. */
function puppet(invocations, { events }) {
  const flushTimes = events.filter(({ kind }) => kind === 'flush').map(({ at }) => at);
  const script = parseDeliveries(invocations);
  const start = performance.now();

  const create = (callback) => {
    const flushes = new Map();
    function wrapper(...args) {
      for (const { at, call } of script.filter((run) => (run.call ?? 1) === args[0].call)) {
        const delay = start + at - performance.now();
        const deliver = () => callback.apply(this, call === null ? [] : args);
        if (flushTimes.includes(at)) flushes.set(start + at, deliver);
        else if (delay > 0) setTimeout(deliver, delay);
        else deliver();
      }
    }
    return Object.assign(wrapper, { flush: () => flushes.get(performance.now())?.() });
  };
  return { create };
}

const KINDS = {
  'quiet-period': 'debounce',
  'max-wait': 'debounce',
  quota: 'quota',
  'queue-order': 'queue',
  'frame-alignment': 'frame-aligned',
};
const TRAILING_ONLY = ['progress', 'quiet-period', 'max-wait', 'frame-alignment'];
// Their violations are not in the invocations. Specimens cover them.
const UNTIMED = [
  ...[
    'this',
    'return-value',
    'timer-leak',
    'fallback',
    'final-value',
    'mount-call',
    'profile',
    'expectation',
    'pending',
    'retention',
    'promise-result',
    'promise-settles',
  ],
  // These need a limiter's methods or options.
  ...['concurrency', 'pause', 'changed-limit'],
  // These need a hook.
  ...['rerender', 'strict-mode', 'latest-callback', 'unmount'],
];

test.each(RULES.filter(({ id }) => !UNTIMED.includes(id)))(
  'the example of $id breaks it',
  async ({ id, example }) => {
    const schedule = parseSchedule(example.schedule);
    const trace = await inVirtualTime(() =>
      new Player(id, () => puppet(example.invocations, schedule), false).playFresh(schedule),
    );
    expect(formatDeliveries(trace.invocations)).toBe(example.invocations);
    const mode = {
      kind: KINDS[id] ?? 'throttle',
      leading: !TRAILING_ONLY.includes(id),
      trailing: true,
      ...schedule.settings,
    };
    const terms = termsOf({ traits: {}, features: [], hasReceiver: true }, mode, schedule.settings);
    const violations = new Judge(terms, conditionsOf(schedule), new Set()).judge(trace);
    expect(violations.map(({ rule }) => rule.id)).toContain(id);
  },
);
