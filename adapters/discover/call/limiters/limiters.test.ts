import { expect, test } from 'vitest';
import { check } from '../../../../properties/check/check.js';
import { run } from '../../../../properties/compare/run.js';
import {
  BATCHES,
  BUCKET,
  JOB_QUEUE,
  MIDDLEWARE,
  WAITING_GATE,
} from '../../../../properties/testing/limiters.js';
import { findingsOf, QUICK, rulesWith } from '../../../../properties/testing/results.js';
import { fileWith } from '../../../../properties/testing/scratch.js';
import { edited } from '../../../../properties/testing/specimens.js';

const LOG = 'times = times.filter((time) => performance.now() - time < windowMs);';
const gateThat = (body) =>
  `export function createLimiter(limit, windowMs) { let times = []; return { ${body} }; }`;

/** The code, how it is called, and its traits `windows`, `overLimit` and `peak`. */
const CORRECT = [
  ['new ({ maxJobs: limit, interval, concurrency }).add each (fn)', 'sliding waits limit', JOB_QUEUE],
  ['(limit, wait) each (fn)', 'batches waits limit', BATCHES],
  ['gate new (limit, rate).take each (weight)', 'bucket refused under-twice', BUCKET],
  [
    'gate new (limit, ratePerMinute).take each (weight)',
    'bucket refused under-twice',
    edited('/ 1000', '/ 60000', BUCKET),
  ],
  [
    'gate new (limit, gap).take each (weight)',
    'bucket refused under-twice',
    edited(
      '* this.refillInterval) / 1000',
      '/ this.refillInterval)',
      BUCKET.replaceAll('refillRate', 'refillInterval'),
    ),
  ],
  ['gate new (limit, wait).acquire', 'sliding waits limit', WAITING_GATE],
  [
    'gate ({ max: limit, windowMs: wait }) each (client, response, next)',
    'fixed refused under-twice',
    MIDDLEWARE,
  ],
  [
    'gate ({ max: limit, windowMs: wait }) each (request, response, next)',
    'fixed refused under-twice',
    edited('req.ip', "'all'", MIDDLEWARE),
  ],
  [
    'gate (limit, wait).isLimited if !answer',
    'sliding refused limit',
    gateThat(`isLimited() { ${LOG} return times.length >= limit || !times.push(performance.now()); }`),
  ],
  [
    'gate (limit, wait).check if answer.allowed',
    'sliding refused limit',
    gateThat(
      `async check() { ${LOG} return { allowed: times.length < limit && times.push(performance.now()) > 0 }; }`,
    ),
  ],
  [
    'gate (limit, wait).consume if returned',
    'sliding refused limit',
    gateThat(
      `consume() { ${LOG} if (times.length >= limit) throw new Error('later'); times.push(performance.now()); }`,
    ),
  ],
  [
    'gate (limit, wait).canSend then .record',
    'sliding refused limit',
    gateThat(
      `canSend() { ${LOG} return times.length < limit; }, record() { times.push(performance.now()); }`,
    ),
  ],
];

test.each(CORRECT)('%s is found, and is %s', async (call, traits, code) => {
  const path = fileWith(code);
  const result = await check(path, QUICK);
  const { description, traits: found } = result.target;
  expect(description).toContain(`, ${call}, `);
  expect([`${found.windows} ${found.overLimit} ${found.peak}`, rulesWith(result, 'fail')]).toEqual([
    traits,
    [],
  ]);
  expect(rulesWith(result, 'pass')).toContain('quota');
});

test.each(CORRECT.slice(-4))('%s can be stated as it is printed', async (call, _, code) => {
  expect((await check(fileWith(code), { ...QUICK, as: call })).target.description).toContain(
    `quota, ${call}, `,
  );
});

test.each([
  ['a window', 'limit', 'const windowMs = 1000;', ['It takes no wait, and has one of 1000 ms.']],
  [
    'a window and a limit',
    '',
    'const windowMs = 60000, limit = 5;',
    ['It takes no wait, and has one of 60000 ms.', 'It takes no limit, and has one of 5.'],
  ],
])('%s may be built in', async (_, parameters, constants, notes) => {
  const code = gateThat(
    `allow() { ${LOG} return times.length < limit && times.push(performance.now()) > 0; }`,
  );
  const result = await check(fileWith(constants + edited('limit, windowMs', parameters, code)), QUICK);
  expect([result.ok, result.target.traits.windows, result.target.notes]).toEqual([true, 'sliding', notes]);
});

test('a backlog that a buffer draws out is watched to its end', async () => {
  const code = edited('}, interval)', '}, interval + 300)', JOB_QUEUE);
  const { traces } = await run([fileWith(code)], 'wait=100 call@0:times=8', {
    as: 'new ({ maxJobs: limit, interval }).add each (fn)',
  });
  expect(traces[0].promises.at(-1)).toMatchObject({ call: 8, state: 'resolved', at: 2800 });
});

test('polling is allowed for, and said', async () => {
  const result = await check(fileWith(edited('sleep(left())', 'sleep(100)', WAITING_GATE)), QUICK);
  expect([result.ok, result.target.notes[0]]).toEqual([true, expect.stringContaining('100 ms late')]);
});

test.each([
  [
    'waiters that wake together',
    WAITING_GATE,
    'while (left',
    'if (left',
    'fail quota',
    'call@0 call@10 call@20',
  ],
  [
    'a bucket without a brim',
    BUCKET,
    'this.capacity, this.tokens +',
    'this.capacity + 1, this.tokens +',
    'fail quota',
    'limit=2',
  ],
  [
    'a refill that is rounded down',
    BUCKET,
    '+ ((now',
    '+ Math.floor(0.001 * (now - this.at) * this.refillRate) + 0 * ((now',
    'fail quota',
    'call@',
  ],
  ['a weight that is checked as 1', BUCKET, '< count - 1e-9', '< 1 - 1e-9', 'fail quota', 'weight=3'],
  [
    'one request too many',
    MIDDLEWARE,
    '++windows.get(key).used',
    'windows.get(key).used++',
    'fail quota',
    'limit=1 call@0 call@10',
  ],
  [
    'a timer that is not set again',
    BATCHES,
    ': undefined;',
    ': timer;',
    'fail queue-order',
    'call@0 call@110',
  ],
  [
    'a clear that clears nothing',
    JOB_QUEUE,
    '#jobs.splice(0)',
    '#jobs',
    'fail cancel',
    'call@0 call@10 cancel@20',
  ],
  [
    'a timer that lets Node exit',
    JOB_QUEUE,
    '}, interval)',
    '}, interval).unref()',
    'warn promise-settles',
    'call@0 call@10',
  ],
  ['a pause that is not heeded', JOB_QUEUE, '!this.#isPaused && ', '', 'warn pause', 'pause@'],
])('%s is found', async (_, code, right, wrong, verdict, witness) => {
  const [status, rule] = verdict.split(' ');
  const result = await check(fileWith(edited(right, wrong, code)), {
    ...QUICK,
    bounds: { ...QUICK.bounds, conditions: 3 },
  });
  expect(rulesWith(result, status)).toContain(rule);
  expect(findingsOf(result, rule)[0].witness.schedule).toContain(witness);
});

test('a chain of zero timers is no built-in wait', async () => {
  const code =
    'export const throttle = (fn) => async () => { for (let turn = 0; turn < 6; turn++) await new Promise((go) => setTimeout(go)); fn(); };';
  await expect(check(fileWith(code), QUICK)).rejects.toThrow('Cannot tell how to call');
});

test('what a guess makes it throw is not its failure', async () => {
  const code = 'export class Queue { setPriority(id, priority) { throw new Error("no such job"); } }';
  await expect(check(fileWith(code), QUICK)).rejects.toThrow('Cannot tell how to call');
});
