import schema from '@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json' with { type: 'json' };
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { expect, test } from 'vitest';
import { applyBaseline } from '../../properties/check/baseline.js';
import { check } from '../../properties/check/check.js';
import { compare } from '../../properties/compare/compare.js';
import { projectResult } from '../../properties/project/project.js';
import { QUICK } from '../../properties/testing/results.js';
import { fileWith } from '../../properties/testing/scratch.js';
import { hostileCheck } from '../testing/hostile.js';
import { FORMATS } from './index.js';

const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
const validate = ajv.compile(schema);

function sarif(result, folder) {
  const log = JSON.parse(FORMATS.sarif.render(result, { folder }));
  expect(validate(log), ajv.errorsText(validate.errors)).toBe(true);
  for (const { shortDescription, fullDescription, help } of log.runs[0].tool.driver.rules)
    for (const { text } of [shortDescription, fullDescription, help])
      expect(text).toMatch(help.text === text ? /./ : /^.{1,1024}$/);
  return log.runs[0];
}

const lodash = await check('lodash.throttle', QUICK);
const placed = (line, findingLine) => ({
  ...lodash,
  target: { ...lodash.target, name: './my lib/é.ts', place: { file: 'my lib/é.ts', line } },
  results: lodash.results.map((each) => ({
    ...each,
    findings: each.findings.map((finding) => ({
      ...finding,
      place: each.rule === 'spacing' ? { file: 'core.ts', line: findingLine } : undefined,
    })),
  })),
});
const where = ({ locations: [{ physicalLocation }] }) =>
  `${physicalLocation.artifactLocation.uri}:${physicalLocation.region.startLine}`;
const of = (run, rule) => run.results.find(({ ruleId }) => ruleId === rule);

test("a result is on its finding's line, else its helper's, from the root of the repository", () => {
  const run = sarif(placed(3, 9), 'app');
  expect([of(run, 'spacing'), of(run, 'timer-leak')].map((each) => [each.level, where(each)])).toEqual([
    ['error', 'app/core.ts:9'],
    ['warning', 'app/my%20lib/%C3%A9.ts:3'],
  ]);
  for (const { ruleId, ruleIndex } of run.results) expect(run.tool.driver.rules[ruleIndex].id).toBe(ruleId);
  expect(where(of(sarif(lodash), 'spacing'))).toBe('package.json:1');
});

test('fingerprints differ between results, and stay when lines move', () => {
  const prints = (result) =>
    sarif(result).results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);
  expect(prints(placed(30, 90))).toEqual([...new Set(prints(placed(3, 9)))]);
});

test("on a line that can be read, the fingerprint is GitHub's own, and the region is the line", () => {
  const spacingIn = (text, line) => {
    const place = { file: fileWith(text), line };
    const results = lodash.results.map((each) => ({
      ...each,
      findings: each.findings.map((finding) => ({ ...finding, place })),
    }));
    return of(sarif({ ...lodash, results }), 'spacing');
  };
  // The values are those that github/codeql-action expects of its own hash.
  const { partialFingerprints, locations } = spacingIn(' a\nb\n  \t\tc\n d', 3);
  expect(partialFingerprints.primaryLocationLineHash).toBe('180aee12dab6264:1');
  expect(locations[0].physicalLocation.region).toEqual({
    startLine: 3,
    startColumn: 5,
    endLine: 3,
    endColumn: 6,
  });
  const repeated = 'Lorem ipsum dolor sit amet.\r\n'.repeat(10);
  expect([4, 7].map((line) => spacingIn(repeated, line).partialFingerprints.primaryLocationLineHash)).toEqual(
    ['a7f2ff13bc495cf2:4', 'a7f2ff1481e87703:1'],
  );
});

test('what a baseline excuses is no result, and a change against it is one', () => {
  expect(sarif(applyBaseline(lodash, lodash)).results).toEqual([]);
  const changed = applyBaseline(lodash, { ...lodash, target: { ...lodash.target, kind: 'debounce' } });
  expect(sarif(changed).results).toMatchObject([{ ruleId: 'baseline', level: 'error' }]);
});

test('a project has the results of each helper, and a notification for one without a verdict', () => {
  const place = { file: 'a.ts', line: 2 };
  const run = sarif(
    projectResult({
      paths: ['.'],
      strict: false,
      helpers: [
        { target: './a.ts#one', name: 'one', place, check: lodash },
        { place, reason: 'It needs {wx}.' },
      ],
    }),
  );
  expect(where(of(run, 'spacing'))).toBe('a.ts:2');
  expect(run.invocations[0].toolExecutionNotifications[0].message.text).toBe(
    'a.ts:2 could not be judged: It needs {{wx}}.',
  );
});

test('a comparison has a result for each divergence, a hostile name is no link, and run is refused', async () => {
  const result = await compare(['lodash.throttle', 'throttleit'], QUICK);
  expect(sarif(result).results.filter(({ ruleId }) => ruleId === 'divergence')).toHaveLength(
    result.divergences.length,
  );
  expect(sarif(await hostileCheck()).results[0].message.text).not.toContain('](');
  expect(() => sarif({ command: 'run' })).toThrow('no verdict to put in SARIF');
});
