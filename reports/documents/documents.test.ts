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
import { timeline } from './timeline.js';

const TEXTBOOK = `export function throttle(fn, wait) {
  let shut;
  return (...args) => { if (shut) return; fn(...args); shut = true; setTimeout(() => { shut = false; }, wait); };
}`;

test('a pass fits in 20 lines, with one for each warning and the likeliest harm first', async () => {
  const result = await check(fileWith(TEXTBOOK), WIDE);
  const lines = toTerminal(checkDocument(result), false).trimEnd().split('\n');
  expect(lines.length).toBeLessThanOrEqual(20);
  expect(
    lines.filter((line) => line.startsWith('WARN')).map((line) => /WARN {2}(.*?):/.exec(line)[1]),
  ).toEqual(['this', 'reentrancy and exceptions', 'late-timers', 'zero-wait']);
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
