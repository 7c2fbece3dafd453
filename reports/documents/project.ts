import { basename } from 'node:path';
import { type HelperResult, hasFailure, type ProjectResult } from '../../properties/project/results.js';
import { type CheckResult, isExcused, isUnreached, statusOf } from '../../properties/results.js';
import { splitMember } from '../../spec/target-name.js';
import { checkDocument } from './check.js';
import { BADGES, type Badge, type Block, heading, nested, paragraph, section } from './document.js';
import { silencedSentence, silencingBlocks } from './silenced.js';
import { skippedLines } from './skipped.js';
import {
  count,
  formatPlace,
  type Headline,
  isKnown,
  listed,
  newlyWith,
  spokenPath,
  tallyOf,
} from './summary.js';
import { newUseFindings, unjudgedUseSentences, useBlocks, useNotes, useTally } from './uses.js';
import { hasSeriousWarning, warningPhrases } from './warnings.js';

export const whereOf = ({ place, target = '' }: HelperResult): string =>
  place ? formatPlace(place) : target;

/** Empty where the place says it all. */
export function helperName({ name, place, target = '' }: HelperResult): string {
  if (name !== undefined || !place) return name ?? '';
  const [file, member = ''] = splitMember(target);
  return basename(file) === basename(place.file) ? member : target;
}

export const labelOf = (helper: HelperResult): string => `${whereOf(helper)} ${helperName(helper)}`.trim();

/** On one line. What follows the first paragraph is code, which would not survive that. */
export function reasonOf({ reason = '' }: HelperResult): string {
  const [first = '', ...rest] = reason.trim().split('\n\n');
  return `${first.replace(/\s*\n\s*/g, ' ')}${rest.length > 0 ? ' Check it alone to see more.' : ''}`;
}

export function badgeOf({ check }: HelperResult): Badge {
  if (!check) return BADGES.skip;
  if (!check.ok) return BADGES.fail;
  // It passes the check, but its row names a harm such as "jams for good".
  return hasSeriousWarning(check) || isOutOfReach(check) ? BADGES.warn : BADGES.pass;
}

/** It breaks a MUST rule, and no use in the folder can bring that about. */
function isOutOfReach({ results }: CheckResult): boolean {
  const failures = results.flatMap(({ status, findings }) =>
    findings.filter((each) => !isExcused(each) && statusOf(each, status) === 'fail'),
  );
  return failures.length > 0 && failures.every(isUnreached);
}

/** What it breaks, in a few words. */
export function breaksOf({ check }: HelperResult): string {
  if (!check) return 'not judged';
  const { ok, strict, results } = check;
  const [failures, warnings, known] = [
    newlyWith(results, 'fail'),
    newlyWith(results, 'warn'),
    results.filter(isKnown),
  ];
  if (isOutOfReach(check)) return `${failures.join(', ')}, which no use reaches`;
  if (!ok) return [...failures, ...(strict ? warnings : [])].join(', ') || 'differs from the baseline';
  return [...warningPhrases(check), ...(known.length > 0 ? [`${known.length} in the baseline`] : [])].join(
    ', ',
  );
}

export function projectTitle({ helpers, useSites = [], paths }: ProjectResult): string {
  const found = [
    ...(helpers.length > 0 ? [count(helpers.length, 'helper')] : []),
    ...(useSites.length > 0 ? [count(useSites.length, 'use')] : []),
  ];
  return `${listed(found) || 'No throttle or debounce'} in ${paths.length > 3 || paths.length === 0 ? count(paths.length, 'target') : listed(paths.map(spokenPath))}`;
}

export function projectVerdict(result: ProjectResult): Headline {
  const { ok, helpers } = result;
  const ofHelpers = tallyOf({
    failed: helpers.filter(({ check }) => check?.ok === false).length,
    passed: helpers.filter(({ check }) => check?.ok).length,
    'could not be judged': helpers.filter(({ check }) => !check).length,
  });
  const ofUses = useTally(result);
  const tally = ofUses
    ? `Uses: ${ofUses}.${ofHelpers && ` Helpers: ${ofHelpers}.`}`
    : `${ofHelpers || 'There is nothing to judge'}.`;
  const text = tally + silencedSentence(result.silenced);
  if (ok) return { badge: BADGES.pass, text };
  return { badge: hasFailure(result) ? BADGES.fail : { tone: 'warn', label: 'NONE' }, text };
}

export const unjudgedSentences = ({ helpers }: ProjectResult): string[] =>
  helpers.filter(({ check }) => !check).map((helper) => `${labelOf(helper)}: ${reasonOf(helper)}`);

export const checksOf = ({ helpers }: ProjectResult): CheckResult[] =>
  helpers.flatMap(({ check }) => check ?? []);

/** The helper's own report, one level down, under its place. */
const helperBlocks = (helper: HelperResult, check: CheckResult, isVerbose: boolean): Block[] =>
  nested(checkDocument(check, isVerbose)).with(0, heading(2, labelOf(helper)));

function helperTable({ helpers }: ProjectResult): Block[] {
  const rows = helpers.map((helper) => [
    badgeOf(helper).label,
    whereOf(helper),
    helperName(helper),
    breaksOf(helper),
  ]);
  return rows.length > 0 ? [{ type: 'table', header: ['Result', 'Where', 'Helper', 'Breaks'], rows }] : [];
}

/** What a user of the project can meet comes first: failing uses, then failing helpers that some use reaches. */
export function projectDocument(result: ProjectResult, isVerbose: boolean): Block[] {
  const { helpers, baseline } = result;
  const { badge, text } = projectVerdict(result);
  const { failures, warnings, minor } = newUseFindings(result);
  const hasMore = !isVerbose && helpers.some(({ check }) => check?.ok);
  const reports = (isWanted: (check: CheckResult) => boolean): Block[] =>
    helpers.flatMap((helper) =>
      helper.check && isWanted(helper.check) ? helperBlocks(helper, helper.check, isVerbose) : [],
    );
  return [
    heading(1, projectTitle(result)),
    ...helperTable(result),
    ...useBlocks(result, failures, isVerbose),
    ...reports((check) => !check.ok && !isOutOfReach(check)),
    ...useBlocks(result, isVerbose ? [...warnings, ...minor] : warnings, isVerbose),
    ...reports((check) => (check.ok ? isVerbose : isOutOfReach(check))),
    ...section('Could not be judged', [
      ...unjudgedSentences(result),
      ...unjudgedUseSentences(result, isVerbose),
    ]),
    ...section('Skipped, unless you name them', skippedLines(result.skipped ?? [], isVerbose)),
    ...section('In the baseline, but no longer found', baseline?.gone ?? []),
    ...silencingBlocks(result, isVerbose),
    ...useNotes(result, isVerbose),
    paragraph(
      hasMore ? `${text} --verbose shows each helper's warnings, and what was not tried.` : text,
      badge,
    ),
  ];
}
