import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkDocument } from '../../reports/documents/check.js';
import { toTerminal } from '../../reports/formats/terminal.js';
import { testCases } from '../../reports/formats/test-cases.js';
import { QUICK } from '../testing/results.js';
import { fileWith } from '../testing/scratch.js';
import { SOUND } from '../testing/specimens.js';
import { check } from './check.js';
import { readScenarios } from './read-scenarios.js';

const runs = (...pairs) => pairs.map(([at, call]) => ({ at, call }));
const MET = { title: 'it leads', schedule: 'wait=100 call@0', outcomes: [runs([0, 1])] };
const UNMET = { title: 'it drops', schedule: 'wait=100 call@0 call@10', outcomes: [runs([0, 1])] };
const checked = (entries, source = SOUND) =>
  check(fileWith(source), { ...QUICK, expectations: readScenarios(entries) });

test('a scenario that is not met fails under its title, with a timeline, and as a test of its own', async () => {
  const result = await checked([MET, UNMET]);
  expect([result.ok, result.scenarios.map(({ status }) => status)]).toEqual([false, ['pass', 'fail']]);
  expect(toTerminal(checkDocument(result), false)).toMatch(/FAIL +expectation: it drops.*runs +#1 +\. +#2/s);
  expect(
    testCases(result)
      .filter(({ failure }) => failure)
      .map(({ name }) => name),
  ).toEqual(['expectation', 'scenario: it drops']);
});

test('any of its outcomes meets a scenario', async () => {
  expect((await checked([{ ...UNMET, outcomes: [runs([0, 1]), runs([0, 1], [100, 2])] }])).ok).toBe(true);
});

test('an error meets no scenario, and a missing option is named', async () => {
  const refusing = SOUND.replace('{\n', "{ if (wait === 77) throw new Error('no');\n");
  const { results } = await checked(
    [
      { title: 'silent', schedule: 'wait=77 call@0', outcomes: [[]] },
      { ...UNMET, schedule: 'wait=100 own.drop=true call@0 call@10' },
    ],
    refusing,
  );
  expect(results.find(({ rule }) => rule === 'expectation').findings).toMatchObject([
    { sentence: expect.stringContaining('Creation was refused') },
    { cause: 'The target does not support own.drop=true.' },
  ]);
});

test('every entry of scenarios.json can be read, and titles are made unique', () => {
  const titles = readScenarios('docs/scenarios.json').map(({ title }) => title);
  expect(new Set(titles).size).toBe(JSON.parse(readFileSync('docs/scenarios.json', 'utf8')).scenarios.length);
});

test.each([
  [[MET, { ...UNMET, outcomes: undefined }], /Scenario 2 \("it drops"\).*at outcomes/],
  [[{ ...MET, outcomes: runs([0, 1]) }], /Scenario 1 \("it leads"\).*at outcomes.0: expected a list of runs/],
  [[{ ...MET, retruns: [1] }], /at retruns: there is no such key/],
  [[{ ...MET, schedule: 'call@0' }], /"it leads".*it has no wait/],
  [[7], /Scenario 1 in .*it is no object/],
  [[], /no list of scenarios/],
  [fileWith('[{', 'cut.json'), /cut.json is not valid JSON/],
])('%j is refused by name', (given, message) => {
  expect(() => readScenarios(given)).toThrow(message);
});
