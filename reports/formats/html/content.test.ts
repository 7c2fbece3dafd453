import { expect, test } from 'vitest';
import { checkAll } from '../../../index.js';
import { check } from '../../../properties/check/check.js';
import { run } from '../../../properties/compare/run.js';
import { WIDE } from '../../../properties/testing/results.js';
import { folderWith } from '../../../properties/testing/scratch.js';
import { edited } from '../../../properties/testing/specimens.js';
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

test("a check names the finding's line, and where nothing fails the libraries with the same timing", async () => {
  const result = await check('./examples/validate/flawed-throttle.ts', WIDE);
  const page = toHtml(result);
  expect(page).toMatch(/<dt>Where<\/dt><dd>examples\/validate\/flawed-throttle\.ts:\d+/);
  expect(page).not.toContain('from throttleit');
  const results = result.results.filter(({ status }) => status !== 'fail');
  expect(toHtml({ ...result, ok: true, results })).toContain('throttle(fn, wait) from throttleit');
});

test("a project's page leads with the findings, and shows their lines as text", async () => {
  const folder = folderWith({
    'limit.js': edited('job = task', 'job ??= task').replaceAll('\n', ' // <b>&\n'),
    'search.js':
      "import { throttle } from './limit.js';\nexport function onInput(text) {\n\tthrottle(() => console.log(text), 100)();\n}",
  });
  const page = toHtml(await checkAll([folder], { runs: 0 }));
  expect([...page.matchAll(/<h2>(.*?)</g)].map(([, title]) => title).slice(0, 3)).toEqual([
    'Findings',
    'Helpers',
    'Rules',
  ]);
  expect(page).toContain('<mark data-line="3">  throttle(() =&#62; console.log(text), 100)();');
  expect([page.includes('// &#60;b&#62;&#38;'), page.includes('<b>')]).toEqual([true, false]);
});
