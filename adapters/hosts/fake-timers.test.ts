import { createClock } from '@sinonjs/fake-timers';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { runSteps, stepsOf, virtually } from './testing/programs.js';

async function onFakeTimers(steps) {
  const [fake, log] = [createClock(), []];
  runSteps(steps, log, fake);
  await fake.tickAsync(10_000);
  return log;
}

const acts = ['setTimeout', 'setTimeout', 'setInterval', 'microtask', 'clearTimeout', 'clearInterval'];

test.each(['node', 'browser'])('the %s host does as fake-timers on generated programs', async (host) => {
  const property = fc.asyncProperty(stepsOf({ acts, delays: [4, 5, 7.9, 10, '20', 100] }), async (steps) => {
    expect(await virtually(host, (log) => runSteps(steps, log))).toEqual(await onFakeTimers(steps));
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
