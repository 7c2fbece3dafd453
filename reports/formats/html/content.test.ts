import { expect, test } from 'vitest';
import { check } from '../../../properties/check/check.js';
import { run } from '../../../properties/compare/run.js';
import { WIDE } from '../../../properties/testing/results.js';
import { toHtml } from './page.js';
import { svgTimeline } from './svg-timeline.js';

async function labelsOf(target, text, notes = undefined) {
  const { schedule, traces } = await run([target], text);
  const view = { sentence: '', command: '', schedule, traces: traces.map((trace) => ({ ...trace, notes })) };
  return [...svgTimeline(view, new Set()).source.matchAll(/>([^<>]+)<\/text>/g)].map(([, label]) => label);
}

test('a picture shows how promises settle, or else the notes of a divergence', async () => {
  const schedule = 'wait=100 call@0 call@10';
  expect(await labelsOf('p-debounce', schedule)).toContain('#1=#2 #2=#2');
  const noted = await labelsOf('p-debounce', schedule, [{ at: 10, label: 'a note' }]);
  expect([noted.includes('a note'), noted.includes('#1=#2 #2=#2')]).toEqual([true, false]);
});

test('a long schedule is abridged', async () => {
  const labels = await labelsOf('throttleit', 'wait=100 call@0:times=300:every=200');
  expect(labels).toEqual(expect.arrayContaining(['#1', '⋯', '#300']));
  expect(labels.length).toBeLessThan(30);
});

test("a check names the finding's line and the libraries with the same timing", async () => {
  const page = toHtml(await check('./examples/validate/flawed-throttle.ts', WIDE));
  expect(page).toMatch(/<dt>Where<\/dt><dd>examples\/validate\/flawed-throttle\.ts:\d+/);
  expect(page).toContain('throttle(fn, wait) from throttleit');
});
