import timers from 'node:timers/promises';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { clock } from './clock.js';
import { virtually } from './testing/programs.js';
import { promiseTimers } from './timers.js';

const slot = fc.nat(2);
const { steps } = fc.letrec((tie) => ({
  steps: fc.array(tie('step'), { maxLength: 4 }),
  step: fc.oneof(
    { maxDepth: 2 },
    fc.record({
      act: fc.constantFrom('clear', 'clearById', 'dispose', 'refresh', 'unref', 'ref', 'hasRef'),
      slot,
    }),
    fc.record({ act: fc.constantFrom('set', 'set', 'microtask', 'tick'), slot, steps: tie('steps') }),
  ),
}));

// Every delay means 1 ms, so Node keeps all timers in one list, and their order does not hang on the machine's speed.
const DELAYS = [0, 1, 1.9, -5, Number.NaN, undefined, '1'];

function programOf(start) {
  return (log) => {
    const handles = [];
    const play = (list, path, isMicrotask) => {
      for (const [index, { act, slot, steps }] of list.entries()) {
        if (log.length > 40) return;
        const name = `${path}.${index}`;
        const next = () => {
          log.push(name);
          play(steps, name, act !== 'set');
        };
        // Node picks the next timer before it runs microtasks, and fires it even if one of them refreshes it.
        if (act === 'refresh' && isMicrotask) continue;
        const handle = handles[slot];
        if (act === 'set')
          handles[slot] = setTimeout(next, DELAYS[(name.length + index + slot) % DELAYS.length]);
        else if (act === 'microtask') queueMicrotask(next);
        else if (act === 'tick') process.nextTick(next);
        else if (act === 'clear') clearTimeout(handle);
        else if (act === 'dispose') handle?.[Symbol.dispose]();
        else if (act === 'hasRef') log.push(`${name} ${handle?.hasRef()}`);
        else if (act === 'clearById') clearTimeout(Number(setTimeout(() => log.push('cleared'))));
        else handle?.[act]();
      }
    };
    play(start, '');
  };
}

async function really(program) {
  const log = [];
  await new Promise((done) => setImmediate(() => done(program(log))));
  for (let length = -1; length !== log.length;) {
    length = log.length;
    for (const _ of [1, 2]) await new Promise((done) => setTimeout(done, 1));
  }
  return log;
}

test("virtual timers do as Node's on generated programs", async () => {
  const first = { act: 'set', slot: 0, steps: [] };
  const property = fc.asyncProperty(steps, steps, async (inTimer, rest) => {
    const program = programOf([{ ...first, steps: inTimer }, ...rest]);
    expect(await virtually('node', program)).toEqual(await really(program));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

const promiseSteps = fc.letrec((tie) => ({
  steps: fc.array(
    fc.record({
      act: fc.constantFrom('setTimeout', 'wait', 'abort', 'microtask'),
      slot,
      steps: fc.oneof({ maxDepth: 2 }, fc.constant([]), tie('steps')),
    }),
    { maxLength: 4 },
  ),
})).steps;

const promiseProgramOf =
  (start, { setTimeout: sleep, scheduler }) =>
  (log) => {
    const controllers = [new AbortController(), new AbortController()];
    const play = (list, path) => {
      for (const [index, { act, slot, steps }] of list.entries()) {
        const name = `${path}.${index}`;
        const options = { signal: controllers[slot]?.signal };
        const acts = {
          setTimeout: () => sleep(1, name, options),
          wait: () => scheduler.wait(1, options),
          abort: () => controllers[slot]?.abort(name),
          microtask: async () => {},
        };
        acts[act]()?.then(
          (value) => log.push(`${name} ${value}`) && play(steps, name),
          (error) =>
            log.push([
              name,
              error.name,
              error.code,
              error.message,
              error.cause,
              error instanceof DOMException,
            ]),
        );
      }
    };
    play(start, '');
  };

test("virtual timers/promises do as Node's on generated programs", async () => {
  const property = fc.asyncProperty(promiseSteps, async (start) => {
    expect(await virtually('node', promiseProgramOf(start, promiseTimers))).toEqual(
      await really(promiseProgramOf(start, timers)),
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('an immediate and an interval of timers/promises end at an abort', async () => {
  const program =
    ({ setImmediate, setInterval }) =>
    async (log) => {
      const controller = new AbortController();
      try {
        for await (const value of setInterval(1, 'round', controller)) {
          if (log.push(value) < 2) continue;
          const turn = setImmediate('turn', controller).catch(({ code }) => code);
          controller.abort();
          log.push(await turn);
        }
      } catch ({ code }) {
        log.push(code);
      }
    };
  const real = [];
  await program(timers)(real);
  expect(real).toEqual(['round', 'round', 'ABORT_ERR', 'ABORT_ERR']);
  expect(await virtually('node', program(promiseTimers))).toEqual(real);
});

const timesOf = (host, delays) =>
  virtually(host, (log) => {
    for (const [index, delay] of delays.entries())
      setTimeout(() => Object.assign(log, { [index]: clock.now }), delay);
  });

test('each host reads a delay in its own way', async () => {
  const delays = [0, -1, Number.NaN, '20', 99.9, 2 ** 31, 2 ** 32 + 7];
  expect(await timesOf('node', delays)).toEqual([1, 1, 1, 20, 99, 1, 1]);
  expect(await timesOf('browser', delays)).toEqual([0, 0, 0, 20, 99, 0, 7]);
});

test('a browser slows deeply nested timers to 4 ms', async () => {
  const nest = (log) => log.push(clock.now) < 9 && setTimeout(() => nest(log));
  expect(await virtually('browser', nest)).toEqual([0, 0, 0, 0, 0, 0, 0, 4, 8]);
});

test('each host has its own globals, and leaves none behind', async () => {
  const look = (log) =>
    log.push(typeof window, typeof setTimeout(() => 0), typeof setImmediate, typeof requestIdleCallback);
  expect(await virtually('node', look)).toEqual(['undefined', 'object', 'function', 'undefined']);
  expect(await virtually('browser', look)).toEqual(['object', 'number', 'undefined', 'function']);
  expect(['window', 'document'].filter((name) => name in globalThis)).toEqual([]);
});

test('a browser has a document, and events carry virtual time', async () => {
  const log = await virtually('browser', (log) => {
    const { timeStamp } = new Event('a');
    log.push(document.createElement('p').tagName, window.matchMedia('print').matches);
    setTimeout(() => log.push(new CustomEvent('b').timeStamp - timeStamp), 500);
  });
  expect(log).toEqual(['P', false, 500]);
});
