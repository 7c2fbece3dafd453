import {
  type CheckResult,
  isExcused,
  isUnreached,
  type RuleResult,
  statusOf,
} from '../../properties/results.js';
import { expectation } from '../../spec/rules/expectation.js';
import { groupBy } from '../../spec/tables.js';
import { type Block, type Field, field, fieldBlocks, heading, paragraph, type Tone } from './document.js';
import {
  checkVerdict,
  contractSentence,
  count,
  firstFew,
  levelOfFinding,
  listed,
  newStatusOf,
  optionsPhrase,
  rulesWith,
  searchSentence,
  titleOf,
  traitSentence,
  withUnusualTraits,
} from './summary.js';
import { untriedSentence } from './untried.js';
import { harmRank, warningLines } from './warnings.js';
import { distinctFindings, findingView, witnessBlocks } from './witness.js';

/** A profile can have a dozen scenarios that miss for one reason. JSON and HTML hold them all. */
const MOST_PER_RULE = 3;

/** What heads the report of a check. */
export function checkFields(result: CheckResult, hasAllTraits: boolean, hasAllTimings: boolean): Field[] {
  const target = hasAllTraits ? result.target : withUnusualTraits(result.target);
  return [
    ['Is', target.description],
    ['Held to', contractSentence(result)],
    ...field('Note', target.notes.join(' '), true),
    ...field('Traits', Object.keys(target.traits).length > 0 ? traitSentence(target) : '', true),
    ...field('Untried', untriedSentence(target)),
    ...field('Timing', timingSentence(result, hasAllTimings)),
  ];
}

function timingSentence({ sameTiming, results }: CheckResult, isVerbose: boolean): string {
  // Above a failure, "same as underscore" would read as praise.
  if (!sameTiming || results.some(({ status }) => status === 'fail')) return '';
  if (sameTiming.length === 0) return 'No known library times ordinary calls the same.';
  const shown = sameTiming
    .slice(0, isVerbose ? undefined : 1)
    .map(({ library, call }) => `${call} from ${library}`);
  const others = [...new Set(sameTiming.slice(shown.length).map(({ library }) => library))];
  return `Same as ${shown.join('; ')}${others.length > 0 ? `; also ${firstFew(others, 2)}` : ''}.`;
}

function namesOf({ results }: CheckResult, rule: string): string {
  const alike = results.filter(
    ({ findings }) => findings.length > 0 && findings.every(({ sameSlipAs }) => sameSlipAs === rule),
  );
  return listed([rule, ...alike.map((each) => each.rule)]);
}

export function ruleBlocks(result: CheckResult, ruleResult: RuleResult): Block[] {
  const { rule, level, status } = ruleResult;
  const groups = distinctFindings(ruleResult).filter(
    ({ finding }) => !isExcused(finding) && !finding.sameSlipAs,
  );
  const isUsersOwn = rule === expectation.id;
  const most = isUsersOwn ? groups.length : MOST_PER_RULE;
  const blocks = groups.slice(0, most).flatMap(({ finding, options }) => {
    const tone = statusOf(finding, status);
    const title = `${namesOf(result, rule)} (${levelOfFinding(finding, level)}), with ${optionsPhrase(options, result.search.optionSets)}`;
    return [
      heading(2, isUsersOwn ? `${rule}: ${finding.variety}` : title, { tone, label: tone.toUpperCase() }),
      ...witnessBlocks(findingView(result, finding)),
    ];
  });
  const more = groups.slice(most).map(({ finding }) => finding.variety);
  return more.length > 0 ? [...blocks, paragraph(`Also under ${rule}: ${more.join('; ')}.`)] : blocks;
}

function skipsByReason(results: readonly RuleResult[]): string[] {
  const skips = results.filter(({ status, inapplicable }) => status === 'skip' && !inapplicable);
  return groupBy(skips, ({ reason }) => reason).map(
    (alike) => `${alike.map(({ rule }) => rule).join(', ')} (${alike[0].reason})`,
  );
}

function tally(result: CheckResult, isVerbose: boolean): Block[] {
  const { results, baseline } = result;
  const marked = (mark: 'known' | 'newKind'): string[] =>
    results.flatMap(({ rule, findings }) => {
      const options = new Set(findings.filter((finding) => finding[mark]).map((finding) => finding.options));
      return options.size > 0 ? `${rule} (${[...options].join('; ')})` : [];
    });
  const gone =
    baseline?.gone.map(
      ({ rule, options, variety }) => `${rule} (${[options, variety].filter(Boolean).join(', ')})`,
    ) ?? [];
  const line = (tone: Tone, label: string, items: readonly string[], lead = ''): Block[] =>
    items.length > 0 ? [paragraph(lead + items.join(', '), { tone, label })] : [];
  return [
    ...line('warn', 'new', marked('newKind'), "Of a kind that the baseline's release did not look for: "),
    ...line('warn', 'kept', marked('known'), 'As in the baseline: '),
    ...line('pass', 'gone', gone, 'In the baseline, but no longer found: '),
    ...line('pass', 'pass', isVerbose ? rulesWith(result, 'pass') : []),
    ...line('skip', 'skip', skipsByReason(results)),
  ];
}

/** Unless `isVerbose`, or the check is strict, a warning is at most one line, and what is usual is left out. */
export function checkDocument(result: CheckResult, isVerbose = false): Block[] {
  const { target, results, strict, schedules, search } = result;
  const isFull = isVerbose || strict;
  const { badge, text } = checkVerdict(result, !isFull);
  const withStatus = (status: string): RuleResult[] =>
    results
      .filter((each) => (newStatusOf(each) ?? each.status) === status)
      .sort(
        (one, other) =>
          Number(one.findings.every(isUnreached)) - Number(other.findings.every(isUnreached)) ||
          harmRank(one) - harmRank(other),
      );
  const kept = count(withStatus('pass').length, 'rule');
  return [
    heading(1, titleOf(target)),
    ...fieldBlocks(checkFields(result, isFull, isFull)),
    paragraph(text, badge),
    ...withStatus('fail').flatMap((each) => ruleBlocks(result, each)),
    ...(isFull ? withStatus('warn').flatMap((each) => ruleBlocks(result, each)) : warningLines(result)),
    ...tally(result, isFull),
    paragraph(
      isFull
        ? searchSentence(schedules, search)
        : `It kept ${kept} on ${count(schedules, 'schedule')}. --verbose shows more.`,
    ),
  ];
}
