import { execFileSync } from 'node:child_process';
import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { check } from '../../properties/check/check.js';
import { compare } from '../../properties/compare/compare.js';
import { QUICK } from '../../properties/testing/results.js';
import { fileWith } from '../../properties/testing/scratch.js';
import { edited, SOUND } from '../../properties/testing/specimens.js';
import { timeline } from '../documents/timeline.js';
import { shellWord } from '../escape.js';
import { HOSTILE, hostileCheck } from '../testing/hostile.js';
import { FORMATS, formatReport } from './index.js';

function parseXml(xml) {
  expect(XMLValidator.validate(xml)).toBe(true);
  return new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '', htmlEntities: true }).parse(xml)
    .testsuites;
}

test('JUnit counts its cases, and fails warnings only when strict', async () => {
  const result = await check('lodash.throttle', QUICK);
  const failed = (report) =>
    parseXml(formatReport(report, 'junit')).testsuite.testcase.filter(({ failure }) => failure);
  const { tests, failures, skipped, testsuite } = parseXml(formatReport(result, 'junit'));
  expect([tests, failures, skipped].map(Number)).toEqual([
    testsuite.testcase.length,
    1,
    testsuite.testcase.filter((each) => each.skipped).length,
  ]);
  expect(failed(result)[0].failure['#text']).toContain('call@120');
  expect(failed({ ...result, strict: true }).map(({ name }) => name)).toEqual(['spacing', 'timer-leak']);
});

test('JUnit has a case for each divergence, or one that passes', async () => {
  const differing = await compare(['throttleit', 'debounce'], QUICK);
  expect(parseXml(formatReport(differing, 'junit'))).toMatchObject({ tests: '1', failures: '1' });
  expect(parseXml(formatReport(await compare(['throttleit', 'throttleit'], QUICK), 'junit'))).toMatchObject({
    tests: '1',
    failures: '0',
  });
});

test("users' text stays text in XML, Markdown and the terminal", async () => {
  const result = await hostileCheck();
  expect(parseXml(formatReport(result, 'junit')).testsuite.name).toContain(
    '<img src=x onerror="window.pwned=1">',
  );
  const page = marked.parse(formatReport(result, 'markdown'));
  expect(page).not.toMatch(/<(img|script|a |em|del)/);
  expect(page).toContain('&lt;img src=x');
  expect(formatReport(result)).not.toContain('\x1b');
  expect(FORMATS.text.render(result, { hasColour: true, isVerbose: false })).toContain('\x1b[31mFAIL');
});

test.skipIf(process.platform === 'win32')('a shell reads each printed word back as it was', () => {
  const words = [HOSTILE, "it's $(x) !!", 'a b', '#x', '~', '*', './é.ts#a'];
  expect(
    execFileSync('sh', ['-c', `printf '%s\\0' ${words.map(shellWord).join(' ')}`], { encoding: 'utf8' }),
  ).toBe(`${words.join('\0')}\0`);
});

test('a timeline is aligned, and a long one goes on in blocks', () => {
  const trace = {
    target: 't',
    invocations: [
      { at: 0, call: 1 },
      { at: 100, call: 2 },
    ],
  };
  expect(timeline('wait=100 call@0 call@0 cancel@150', [trace], 100)).toEqual([
    'ms      0       100   150',
    'calls   #1 #2   .     cancel',
    'runs    #1      #2    .',
    '                ^',
  ]);
  const long = timeline(
    `wait=1 ${Array.from({ length: 40 }, (_, index) => `call@${index * 1000}`).join(' ')}`,
    [trace],
  );
  expect(Math.max(...long.map(({ length }) => length))).toBeLessThanOrEqual(76);
  expect(long.join(' ')).toContain('#40');
});

test('under strict, JUnit fails a difference in features', async () => {
  const targets = [SOUND, edited('{ cancel, flush }', '{ cancel }')].map((source) => fileWith(source));
  const result = await compare(targets, { ...QUICK, strict: true });
  expect(parseXml(formatReport(result, 'junit'))).toMatchObject({ tests: '1', failures: '1' });
});
