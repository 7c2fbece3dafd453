import { symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { check } from '../../properties/check/check.js';
import { compare } from '../../properties/compare/compare.js';
import { CORRECT_STYLES } from '../../properties/testing/correct-styles.js';
import { QUICK, WIDE } from '../../properties/testing/results.js';
import { fileWith } from '../../properties/testing/scratch.js';
import { edited, SOUND } from '../../properties/testing/specimens.js';
import { toMarkdown } from '../formats/markdown.js';
import { toTerminal } from '../formats/terminal.js';
import { checkDocument } from './check.js';
import { compareDocument } from './compare.js';
import { badgeOf, breaksOf } from './project.js';
import { placeList } from './summary.js';
import { timeline } from './timeline.js';

const TEXTBOOK = `export function throttle(fn, wait) {
  let shut;
  return (...args) => { if (shut) return; fn(...args); shut = true; setTimeout(() => { shut = false; }, wait); };
}`;

const shortReport = async (source) => toTerminal(checkDocument(await check(fileWith(source), QUICK)), false);
const warningsIn = (text) => text.split('\n').flatMap((line) => /^WARN {2}(.*)/.exec(line)?.[1] ?? []);

test.each([
  [
    `export function throttle(fn, wait) {
      let isBusy = false;
      return function (...args) { if (isBusy) return; isBusy = true; fn.apply(this, args); setTimeout(() => { isBusy = false; }, wait); };
    }`,
    /^exceptions: .* It jams for good: no later call runs\./,
  ],
  [
    `export function debounce(fn, wait) {
      let timer;
      return function (...args) { clearTimeout(timer); return new Promise((done) => { timer = setTimeout(() => done(fn.apply(this, args)), wait); }); };
    }`,
    /^promise-settles: It leaves a promise that never settles\./,
  ],
])('a lasting harm comes first, and is named: %#', async (source, line) => {
  const result = await check(fileWith(source), QUICK);
  expect(warningsIn(toTerminal(checkDocument(result), false))[0]).toMatch(line);
  expect(badgeOf({ check: result }).label).toBe('WARN');
  expect(breaksOf({ check: result })).toMatch(/^(jams for good|leaves a promise that never settles) \(/);
});

test('what a note calls by design is no warning, and a failure has no Timing above it', async () => {
  const noArguments = (clear) =>
    `export function debounce(fn, wait) { let timer; return () => { ${clear} timer = setTimeout(fn, wait); }; }`;
  const text = await shortReport(noArguments('clearTimeout(timer);'));
  expect(text).toContain('by design');
  expect(warningsIn(text).join()).not.toContain('arguments');
  const result = await check(fileWith(noArguments('')), QUICK);
  const sameTiming = [{ library: 'underscore', call: 'debounce(fn, wait)' }];
  expect(toTerminal(checkDocument({ ...result, sameTiming }), false)).not.toContain('Timing');
});

test('a pass fits in 20 lines, and minor warnings share one unless a use reaches them', async () => {
  const result = await check(fileWith(TEXTBOOK), WIDE);
  const lines = toTerminal(checkDocument(result), false).trimEnd().split('\n');
  expect(lines.length).toBeLessThanOrEqual(20);
  expect(warningsIn(lines.join('\n'))).toEqual([
    'Minor: this, zero-wait, reentrancy, exceptions and late-timers.',
  ]);
  const reachedBy = [{ file: 'a.js', line: 3 }];
  const results = result.results.map((rule) => ({
    ...rule,
    findings: rule.findings.map((each) => ({ ...each, reachedBy })),
  }));
  expect(breaksOf({ check: { ...result, results } })).toBe('zero-wait (reached by a use), 4 minor warnings');
  expect(lines.join('\n')).not.toContain('skip');
  expect(toTerminal(checkDocument(result, true), false).match(/Likely cause/g)).toHaveLength(4);
});

test('a comparison first answers for ordinary calls, and gives a special condition one line', async () => {
  const changed = edited('performance.now', 'Date.now', edited('drop(); readyAt = 0;', 'drop();'));
  const text = toTerminal(compareDocument(await compare([fileWith(SOUND), fileWith(changed)], QUICK)), false);
  expect(text).toMatch(
    /DIFF {2}Ordinary calls behave the same\.[\s\S]*With cancel[\s\S]*\$ npx[\s\S]*Under a special condition\n {2}2\. A change of the wall clock: wait=100 .*\n\n/,
  );
});

test('in Markdown no call number is left bare, where a forge would link it to an issue', async () => {
  const markdown = toMarkdown(checkDocument(await check(fileWith(CORRECT_STYLES.flag), QUICK), true));
  expect(markdown).toContain('**Expected:** Call `#2`');
  expect(markdown.replace(/```[\s\S]*?```|`[^`]*`/g, '')).not.toMatch(/#\d/);
});

test('the timeline of a long schedule shows its start and the offending moment', () => {
  const lines = timeline(
    'wait=100 call@0:times=300:every=10',
    [{ target: '', invocations: [{ at: 2000, call: 201 }] }],
    2000,
  );
  expect(lines.filter((line) => line.startsWith('ms')).flatMap((line) => line.split(/ +/).slice(1))).toEqual(
    '0 10 20 ... 1970 1980 1990 2000 2010 2020 2030 ...'.split(' '),
  );
});

test("a wrapped library's break of a MUST rule gets a line, and that of a SHOULD rule is minor", async () => {
  const path = fileWith(`import inner from 'lodash/throttle.js';
    export const throttle = (fn, ms, options) => inner(fn, ms, options);`);
  symlinkSync(resolve('node_modules'), join(dirname(path), 'node_modules'), 'junction');
  const lines = warningsIn(toTerminal(checkDocument(await check(path, QUICK)), false));
  expect(lines[0]).toMatch(/^spacing: .*lodash 4\S+ does so by itself/);
  expect(lines.at(-1)).toMatch(/^Minor: .*option-values/);
});

test.each([
  [7, 'a.js:6, a.js:7'],
  [8, 'a.js:6 and 2 more'],
])('a list of %i places ends in "%s"', (length, end) => {
  const places = Array.from({ length }, (_, index) => ({ file: 'a.js', line: index + 1 }));
  expect(placeList(places).slice(-end.length)).toBe(end);
});
