import { isDeepStrictEqual } from 'node:util';
import {
  type Comparison,
  type HelperResult,
  isProject,
  type ProjectResult,
} from '../../properties/project/results.js';
import { type CheckResult, isExcused } from '../../properties/results.js';
import { isBroken, type Swap } from '../../properties/swap/results.js';
import { failsCheck } from '../../properties/uses/results.js';
import { releaseSentence } from '../documents/bisect.js';
import { divergenceBlocks, featureSentences } from '../documents/compare.js';
import { labelOf, reasonOf } from '../documents/project.js';
import { silencedLines, unusedCommentLines } from '../documents/silenced.js';
import { formatPlace, searchSentence, titleOf } from '../documents/summary.js';
import { swapGroupBlocks, swapSentence } from '../documents/swap.js';
import { useFindingBlocks } from '../documents/uses.js';
import { markup, visible } from '../escape.js';
import type { Judged } from './alerts.js';
import { toTerminal } from './terminal.js';
import { type TestCase, testCases } from './test-cases.js';

interface Suite {
  readonly name: string;
  readonly cases: readonly TestCase[];
}

const attribute = (text: string): string => markup(visible(text));

function checkSuite(result: CheckResult): Suite {
  return { name: titleOf(result.target), cases: testCases(result) };
}

function helperSuite(helper: HelperResult): Suite {
  const { check, required, reason } = helper;
  // With `--used`, a helper passes though it breaks a rule where no use reaches.
  const excuse = ({ failure, ...rest }: TestCase): TestCase =>
    failure ? { ...rest, skipped: 'broken, but no use reaches it' } : rest;
  if (check)
    return { name: labelOf(helper), cases: testCases(check).map((each) => (check.ok ? excuse(each) : each)) };
  const message = reasonOf(helper);
  const outcome = required
    ? { failure: { message, type: 'unjudged' }, detail: reason }
    : { skipped: message };
  return { name: labelOf(helper), cases: [{ name: 'can be judged', ...outcome }] };
}

/** A case for each finding, and one for each use that has none. */
function useSuite({ uses = [], useSites = [], strict }: ProjectResult): Suite[] {
  const cases = useSites.flatMap((site): TestCase[] => {
    const name = `${formatPlace(site.place)} ${site.helper}`;
    const own = uses.filter(({ use }) => isDeepStrictEqual(use, site));
    if (own.length === 0) return [{ name, skipped: site.reason }];
    return own.map((finding) => ({
      name: `${name}: ${finding.rule}`,
      detail: toTerminal(useFindingBlocks(finding), false),
      ...(isExcused(finding) && { skipped: 'broken, but excused by the baseline' }),
      ...(failsCheck(finding, strict) && { failure: { message: finding.sentence, type: finding.level } }),
    }));
  });
  return cases.length > 0 ? [{ name: 'uses', cases }] : [];
}

function silencingSuite(result: ProjectResult): Suite[] {
  const cases = [
    ...silencedLines(result).map((name): TestCase => ({ name, skipped: 'silenced' })),
    ...unusedCommentLines(result).map((name): TestCase => ({ name, detail: name })),
  ];
  return cases.length > 0 ? [{ name: 'silencing', cases }] : [];
}

function compareSuite(result: Comparison): Suite {
  const cases: TestCase[] = result.divergences.map((divergence, index) => ({
    name: `${index + 1}. ${divergence.title}`,
    failure: {
      message: [divergence.sentence, releaseSentence(result, divergence)].join(' ').trimEnd(),
      type: divergence.cause,
    },
    detail: toTerminal(divergenceBlocks(result, divergence), false),
  }));
  for (const message of result.strict ? featureSentences(result.features) : [])
    cases.push({ name: 'the same features', failure: { message, type: 'features' } });
  return {
    name: result.survey ? 'installed libraries' : result.targets.map(titleOf).join(' against '),
    cases:
      cases.length > 0
        ? cases
        : [{ name: 'no divergence', detail: searchSentence(result.schedules, result.search) }],
  };
}

function swapSuite({ from, to, groups }: Swap): Suite {
  const cases = groups.flatMap((group) =>
    group.uses.map(
      (use): TestCase => ({
        name: `${formatPlace(use.place)} ${use.call}`,
        detail: toTerminal(swapGroupBlocks({ ...group, uses: [use] }), false),
        ...(group.outcome === 'unjudged' && { skipped: group.reason }),
        ...(isBroken(group) && { failure: { message: swapSentence(group), type: group.outcome } }),
      }),
    ),
  );
  return { name: `${from} against ${to}`, cases };
}

function caseXml(suite: Suite, { name, failure, skipped, detail }: TestCase): string {
  const open = `    <testcase name="${attribute(name)}" classname="${attribute(suite.name)}" time="0"`;
  const body =
    (failure &&
      `<failure message="${attribute(failure.message)}" type="${failure.type}">${markup(detail ?? '')}</failure>`) ||
    (skipped && `<skipped message="${attribute(skipped)}"/>`) ||
    (detail && `<system-out>${markup(detail)}</system-out>`);
  return body ? `${open}>\n      ${body}\n    </testcase>` : `${open}/>`;
}

function totals(cases: readonly TestCase[]): string {
  const failures = cases.filter(({ failure }) => failure).length;
  return `tests="${cases.length}" failures="${failures}" errors="0" skipped="${cases.filter(({ skipped }) => skipped).length}" time="0"`;
}

function suitesOf(result: Judged): Suite[] {
  if (isProject(result))
    return [...result.helpers.map(helperSuite), ...useSuite(result), ...silencingSuite(result)];
  if (result.command === 'check') return [checkSuite(result)];
  if (result.swap) return [swapSuite(result.swap)];
  return [compareSuite(result), ...(result.checks ?? []).map(checkSuite)];
}

export function toJunit(result: Judged): string {
  const suites = suitesOf(result);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="throttle-spec" ${totals(suites.flatMap(({ cases }) => cases))}>`,
    ...suites.flatMap((suite) => [
      `  <testsuite name="${attribute(suite.name)}" ${totals(suite.cases)}>`,
      ...suite.cases.map((testCase) => caseXml(suite, testCase)),
      '  </testsuite>',
    ]),
    '</testsuites>\n',
  ].join('\n');
}
