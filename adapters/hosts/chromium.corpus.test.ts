import * as fc from 'fast-check';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { chromiumPath, launchChromium } from '../../scripts/chromium.js';
import { runSteps, stepsOf, virtually } from './testing/programs.js';

const inBrowserHost = (steps) => virtually('browser', (log) => runSteps(steps, log));
const nested = (depth) =>
  depth === 0 ? [] : [{ act: 'setTimeout', slot: 0, delay: 0, steps: nested(depth - 1) }];

describe.skipIf(!chromiumPath)('the browser host does as Chromium', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  }, 120_000);
  afterAll(() => browser?.close());

  test('in the order and the times of timeouts and intervals', async () => {
    const page = await browser.newPage();
    // Chromium's own virtual time makes its times exact, whatever the load.
    const session = await page.context().newCDPSession(page);
    await session.send('Emulation.setVirtualTimePolicy', { policy: 'pause' });
    const acts = ['setTimeout', 'setTimeout', 'setInterval', 'microtask', 'clearTimeout', 'clearInterval'];
    const delays = [0, -5, 1, 2, 3, 7.9, 10, '20', null, 2 ** 31, 2 ** 32 + 7];
    for (const steps of [
      nested(8),
      ...(await fc.sample(stepsOf({ acts, delays }), { seed: 1, numRuns: 200 })),
    ]) {
      await page.evaluate(`(${runSteps})(${JSON.stringify(steps)}, (window.log = []))`);
      const expired = new Promise((resolve) => session.once('Emulation.virtualTimeBudgetExpired', resolve));
      await session.send('Emulation.setVirtualTimePolicy', { policy: 'advance', budget: 10_000 });
      await expired;
      expect(await inBrowserHost(steps), JSON.stringify(steps)).toEqual(await page.evaluate('window.log'));
    }
  });

  test('in what each canceller cancels, and in what it may be called on', async () => {
    const page = await browser.newPage();
    // Each of Chromium's lists counts from 1. Far apart, a number stands for one callback, as it does here.
    await page.evaluate(`for (let count = 0; count < 5000; count++) {
      cancelAnimationFrame(requestAnimationFrame(() => {}));
      for (const _ of [1, 2]) cancelIdleCallback(requestIdleCallback(() => {}));
    }`);
    const acts =
      'setTimeout requestAnimationFrame requestIdleCallback clearTimeout clearInterval cancelAnimationFrame cancelIdleCallback'.split(
        ' ',
      );
    const part = stepsOf({ acts, delays: [1], owners: ['none', 'none', 'window', 'other'], depth: 0 });
    // Frames and idle time come when Chromium chooses, so only what runs is compared.
    const untimed = (log) =>
      log.map(([name, time]) => `${name} ${typeof time === 'string' ? time : 'ran'}`).sort();
    for (const parts of await fc.sample(fc.array(part, { minLength: 4, maxLength: 4 }), {
      seed: 1,
      numRuns: 60,
    })) {
      const steps = parts.flat();
      const log = await page.evaluate(`(async (log) => {
        (${runSteps})(${JSON.stringify(steps)}, log);
        for (const next of [(done) => setTimeout(done, 1), requestAnimationFrame, (done) => requestIdleCallback(done)]) await new Promise((done) => next(done));
        return log;
      })([])`);
      expect(untimed(await inBrowserHost(steps)), JSON.stringify(steps)).toEqual(untimed(log));
    }
  });
});
