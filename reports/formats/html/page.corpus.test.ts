import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { check } from '../../../properties/check/check.js';
import { compare } from '../../../properties/compare/compare.js';
import type { CompareResult } from '../../../properties/results.js';
import { fileWith } from '../../../properties/testing/scratch.js';
import { chromiumPath, launchChromium } from '../../../scripts/chromium.js';
import { hostileCheck } from '../../testing/hostile.js';
import { formatReport } from '../index.js';

if (!chromiumPath) process.stderr.write('No Chromium on PATH: the tests of the HTML report are skipped.\n');

describe.skipIf(!chromiumPath)('the HTML report in Chromium', () => {
  let browser: Browser;
  let comparison: CompareResult;

  beforeAll(async () => {
    browser = await launchChromium();
    const targets = ['lodash.throttle', 'throttle-debounce'];
    const checks = await Promise.all(targets.map((target) => check(target, { runs: 0 })));
    comparison = { ...(await compare(targets, { runs: 0 })), checks };
  }, 120_000);
  afterAll(() => browser?.close());

  async function open(result, options = {}) {
    const page = await browser.newPage(options);
    const noise = [];
    page.on('request', (request) => request.isNavigationRequest() || noise.push(request.url()));
    page.on('pageerror', (error) => noise.push(error.message));
    page.on('console', (message) => noise.push(message.text()));
    await page.goto(pathToFileURL(fileWith(formatReport(result, 'html'), 'report.html')).href);
    expect(noise).toEqual([]);
    return page;
  }

  test('every link leads to a witness with a picture and a command', async () => {
    const page = await open(comparison);
    const targets = await page.$$eval('table a', (links) =>
      links.map(({ hash }) => document.querySelectorAll(`${hash} svg, ${hash} .command`).length),
    );
    expect(targets.length).toBeGreaterThan(15);
    expect(new Set(targets)).toEqual(new Set([2]));
  });

  test('a picture has a lane for each target, a link for each run, and the moment marked', async () => {
    const card = (await open(comparison)).locator('#d0');
    expect(await card.locator('svg .name').allTextContents()).toEqual([
      'lodash.throttle',
      'throttle-debounce',
    ]);
    expect(
      await Promise.all(['.link', '.window', '.offence'].map((part) => card.locator(part).count())),
    ).toEqual([6, 6, 1]);
  });

  test('the filters narrow the witnesses and the table', async () => {
    const page = await open(comparison);
    await page.getByLabel('Status').selectOption('fail');
    await page.getByLabel('Options').first().selectOption('defaults');
    expect(await page.locator('.card:visible strong').allTextContents()).toEqual(['spacing (MUST)']);
    expect(await page.locator('.matrix td:not(.dimmed) a').count()).toBe(1);
  });

  test('the keyboard alone opens a folded witness', async () => {
    const page = await open(comparison);
    for (let presses = 0; presses < 60 && !(await page.locator('.traits a:focus').count()); presses++)
      await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await page.waitForSelector('#t0-leadingCall-0[open] summary:focus');
    expect(await page.locator('#t0-leadingCall-0 svg').isVisible()).toBe(true);
  });

  test('each status has its own sign, and the page follows the colour scheme', async () => {
    const [light, dark] = [await open(comparison), await open(comparison, { colorScheme: 'dark' })];
    const signs = await light.$$eval('.matrix td', (cells) =>
      cells.map((cell) => cell.className + cell.textContent),
    );
    expect([...new Set(signs)].sort()).toEqual(['fail✕', 'pass✓', 'skip–', 'warn!']);
    const backgrounds = [light, dark].map((page) =>
      page.$eval('body', (body) => getComputedStyle(body).backgroundColor),
    );
    expect(await Promise.all(backgrounds)).toEqual(['rgb(255, 255, 255)', 'rgb(20, 23, 28)']);
  });

  test('nothing overflows a phone', async () => {
    for (const result of [comparison, comparison.checks[0], await hostileCheck()]) {
      const page = await open(result, { viewport: { width: 360, height: 700 } });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
  });

  test('markup in names and errors stays text', async () => {
    const page = await open(await hostileCheck());
    expect([await page.locator('img').count(), await page.locator('script').count()]).toEqual([0, 1]);
    expect(await page.locator('h1').textContent()).toContain('<img src=x');
    expect(await page.locator('.card p').first().textContent()).toContain('</script><script>');
  });
});
