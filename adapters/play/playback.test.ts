import { expect, test } from 'vitest';
import { formatPromises } from '../../spec/judge/scenario.js';
import { formatDeliveries } from '../../spec/judge/trace.js';
import { parseSchedule } from '../../spec/schedule/parse.js';
import { inVirtualTime } from '../hosts/session.js';
import { Player } from './player.js';

const play = (schedule, create) =>
  inVirtualTime(() => new Player('test', () => ({ create }), false).playFresh(parseSchedule(schedule)));

test('a wait of 0 that falls back to a default is watched until it ends', async () => {
  const trace = await play(
    'wait=0 call@0',
    (callback, { wait }) =>
      (...args) =>
        setTimeout(callback, wait || 1000, ...args),
  );
  expect(formatDeliveries(trace.invocations)).toBe('1000#1');
});

test.each([
  ['all of it', (callback, self, args) => callback.apply(self, args)],
  ['no receiver', (callback, _, args) => callback(...args)],
  ['too few arguments', (callback, self, args) => callback.apply(self, args.slice(0, 4))],
  ['too many', (callback, self, args) => callback.call(self, ...args, 0)],
  ...[0, 1, 2, 3, 4].map((index) => [
    `argument ${index} changed`,
    (callback, self, args) => callback.apply(self, args.with(index, 1)),
  ]),
])('a run that gets %s is the same whether or not it is looked at in full', async (_, deliver) => {
  const create = (callback) =>
    function (...args) {
      return deliver(callback, this, args);
    };
  const player = new Player('test', () => ({ create }), false);
  const schedule = parseSchedule('wait=100 call@0 call@10');
  const [quick, full] = await inVirtualTime(() =>
    [undefined, []].map((acts) => player.playFresh(schedule, { acts })),
  );
  expect(quick.invocations).toHaveLength(2);
  expect(quick).toEqual(full);
});

/** Runs odd calls after `wait`, and even ones at once, which shows how timers and events interleave. */
function alternating(callback, { wait }) {
  let calls = 0;
  return (...args) => (++calls % 2 === 1 ? setTimeout(callback, wait, ...args) : callback(...args));
}

test.each([
  ['a due timer fires before the burst', 'wait=100 call@0 call@100', '100#1 100#2'],
  ['no timer fires inside a burst', 'wait=0 call@0 call@0', '0#2 1#1'],
  ['first beats a timer due at the same instant', 'wait=100 call@0 call@100:first', '100#2 100#1'],
  ['first does not beat an earlier timer', 'wait=99 call@0 call@100:first', '99#1 100#2'],
  ['blocked makes timers late', 'wait=100 call@0 call@250:blocked', '250#2 250#1'],
  [
    'a slow callback makes timers and events late',
    'wait=100 call@0 call@10:slow=200 call@20',
    '10#2 210#1 310#3',
  ],
  ['a clock jump leaves timers alone', 'wait=100 call@0 clock@10:back=5000', '100#1'],
  ["a callback's own call is numbered last", 'wait=100 call@0:recalls call@300', '100#1 100#3 400#2'],
  ['a throwing callback is no crash', 'wait=100 call@0:throws call@200', '100#1 200#2'],
  ['each wrapper is created apart', 'wait=100 call@0 call@10:on=b', '100#1 110#2'],
])('%s', async (_, schedule, invocations) => {
  const trace = await play(schedule, alternating);
  expect([formatDeliveries(trace.invocations), trace.crash]).toEqual([invocations, undefined]);
});

test('only the wall clock jumps, and neither clock starts near 0', async () => {
  const seen = [];
  await play(
    'wait=1 call@0 clock@10:back=5000 call@20',
    () => () => seen.push([Date.now(), performance.now(), Date.parse(new Date().toISOString())]),
  );
  expect(seen[1].map((time, index) => time - seen[0][index])).toEqual([-4980, 20, -4980]);
  expect(Math.min(...seen[0])).toBeGreaterThan(3_600_000);
});

test("ticks, microtasks and timers run in Node's order", async () => {
  const scheduleAll = (log) => {
    setTimeout(() => {
      Promise.resolve().then(() => log.push('promise in timer'));
      process.nextTick(() => log.push('tick in timer'));
    });
    setTimeout(() => log.push('second timer'));
    Promise.resolve().then(() => process.nextTick(() => log.push('tick in promise')));
    queueMicrotask(() => log.push('microtask'));
    process.nextTick(() => log.push('tick'));
  };
  const [real, virtual] = [[], []];
  await new Promise((done) => {
    setImmediate(() => {
      scheduleAll(real);
      setTimeout(done, 5);
    });
  });
  await play('wait=1 call@0', () => () => scheduleAll(virtual));
  expect(virtual).toHaveLength(6);
  expect(virtual).toEqual(real);
});

const passOn = (callback) => callback;

test.each([
  ['none', []],
  ['undefined', [undefined]],
  ['falsy', [0, '', false, null]],
  ['one', [expect.objectContaining({ call: 2 })]],
  ['same', [expect.objectContaining({ call: 1 }), 'call 1', undefined, 1, 0]],
])('args=%s passes just that, and the run is still known as call 2', async (form, args) => {
  const seen = [];
  const create =
    (callback) =>
    (...given) =>
      seen.push(given) && callback(...given);
  const { invocations } = await play(`wait=1 call@0 call@5:args=${form}`, create);
  expect([seen[1], formatDeliveries(invocations), invocations[1].argumentsIntact]).toEqual([
    args,
    '0#1 5#2',
    true,
  ]);
});

test('calls that look alike are given to runs in order', async () => {
  let turn = 0;
  const queue = (callback) => () => setTimeout(callback, 100 * ++turn);
  const { invocations } = await play('wait=100 call@0:args=none:times=3:every=1', queue);
  expect(formatDeliveries(invocations)).toBe('100#1 201#2 302#3');
});

test('an adapter gets exactly the options that are spelt', async () => {
  const seen = [];
  await play(
    'wait=100 leading=undefined own.strict=true b.wait=5 b.trailing=true call@0',
    (callback, options) => seen.push(options) && callback,
  );
  expect(seen).toStrictEqual([
    { wait: 100, leading: undefined, own: { strict: true } },
    { wait: 5, trailing: true },
  ]);
});

test("a promise is watched until it settles, and the callback's timer is not the target's", async () => {
  const trace = await play('wait=1 call@0:takes=5000 call@10:rejects:falsy cancel@20', passOn);
  expect(formatPromises(trace)).toBe('5000#1 !10#2');
  expect([trace.steps[2].timersAfter, trace.crash, trace.escapes]).toEqual([0, undefined, []]);
});

test('a collection tells held arguments from those that were let go', async () => {
  const kept = [];
  const keepsSecond =
    (callback) =>
    (...args) =>
      callback(...args) && args[0].call === 2 && kept.push(args);
  expect((await play('wait=1 call@0 call@1 call@2 collect@10', keepsSecond)).retained).toEqual([2]);
});
