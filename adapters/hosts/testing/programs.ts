import * as fc from 'fast-check';
import { clock } from '../clock.js';
import { enterHost } from '../hosts.js';
import { drainMicrotasks } from '../microtasks.js';
import { inVirtualTime } from '../session.js';

/** Runs a program for ten seconds of the virtual clock, and gives what it has logged. */
export function virtually(host, program) {
  return inVirtualTime(() => {
    enterHost(host);
    clock.reset(true);
    const log = [];
    program(log);
    drainMicrotasks();
    for (let alarm = clock.takeDue(10_000); alarm; alarm = clock.takeDue(10_000)) {
      clock.ring(alarm);
      drainMicrotasks();
      clock.endTurn();
    }
    return log;
  });
}

/** Trees of steps for `runSteps`: each calls the timer function that it names, and has steps for its callback. */
export const stepsOf = ({ acts, delays, owners = ['none'], depth = 3 }) =>
  fc.letrec((tie) => ({
    steps: fc.array(
      fc.record({
        act: fc.constantFrom(...acts),
        slot: fc.nat(2),
        delay: fc.constantFrom(...delays),
        owner: fc.constantFrom(...owners),
        rounds: fc.integer({ min: 1, max: 9 }),
        steps: fc.oneof({ maxDepth: depth }, fc.constant([]), tie('steps')),
      }),
      { minLength: 1, maxLength: 4 },
    ),
  })).steps;

/** Logs each callback as `[step, ms]`. It uses nothing outside itself, so that its text can be sent to a page. */
export function runSteps(start, log, host = globalThis) {
  const began = host.performance.now();
  const handles = [];
  const play = (steps, path) => {
    for (const [index, step] of steps.entries()) {
      const name = `${path}.${index}`;
      let [handle, rounds] = [undefined, 0];
      const callback = () => {
        log.push([name, Math.round(host.performance.now() - began)]);
        if (++rounds < step.rounds && step.act === 'setInterval') return;
        if (step.act === 'setInterval') host.clearInterval(handle);
        play(step.steps, name);
      };
      const call = (...args) => host[step.act].apply({ window: host, other: {} }[step.owner], args);
      try {
        if (step.act === 'microtask') Promise.resolve().then(callback);
        else if (/^(clear|cancel)/.test(step.act)) call(handles[step.slot]);
        else
          handles[step.slot] = handle = step.act.startsWith('set')
            ? call(callback, step.delay)
            : call(callback);
      } catch (error) {
        log.push([name, error.message]);
      }
    }
  };
  play(start, '');
}
