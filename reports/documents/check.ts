import {
  type CheckResult,
  isExcused,
  isUnreached,
  type RuleResult,
  statusOf,
  type TargetInfo,
} from '../../properties/results.js';
import { type Block, heading, paragraph, rich, type Text } from './document.js';
import {
  checkVerdict,
  contractSentence,
  count,
  levelOfFinding,
  listed,
  newStatusOf,
  optionsPhrase,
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

type Field = readonly [string, Text];

const field = (label: string, text: string, isRich = false): Field[] =>
  text ? [[label, isRich ? rich(text) : text]] : [];

export function targetFields(target: TargetInfo): Field[] {
  return [
    ['Is', target.description],
    ...field('Note', target.notes.join(' '), true),
    ...field('Traits', Object.keys(target.traits).length > 0 ? traitSentence(target) : '', true),
    ...field('Untried', untriedSentence(target)),
  ];
}

export function timingSentence({ sameTiming, results }: CheckResult, isVerbose: boolean): string {
  // Above a failure, "same as underscore" would read as praise.
  if (!sameTiming || results.some(({ status }) => status === 'fail')) return '';
  if (sameTiming.length === 0) return 'No known library times ordinary calls the same.';
  const shown = sameTiming
    .slice(0, isVerbose ? undefined : 1)
    .map(({ library, call }) => `${call} from ${library}`);
  const others = [...new Set(sameTiming.slice(shown.length).map(({ library }) => library))];
  return `Same as ${shown.join('; ')}${others.length > 0 ? `; also ${others.slice(0, 2).join(', ')}${others.length > 2 ? ` and ${others.length - 2} more` : ''}` : ''}.`;
}

/** The findings of a rule that are still to be shown. */
const shownFindings = (ruleResult: RuleResult): ReturnType<typeof distinctFindings> =>
  distinctFindings(ruleResult).filter(({ finding }) => !isExcused(finding) && !finding.sameSlipAs);

function namesOf({ results }: CheckResult, rule: string): string {
  const alike = results.filter(
    ({ findings }) => findings.length > 0 && findings.every(({ sameSlipAs }) => sameSlipAs === rule),
  );
  return listed([rule, ...alike.map((each) => each.rule)]);
}

export function ruleBlocks(result: CheckResult, ruleResult: RuleResult): Block[] {
  const { rule, level, status } = ruleResult;
  const groups = shownFindings(ruleResult);
  const blocks = groups.slice(0, MOST_PER_RULE).flatMap(({ finding, options }) => {
    const tone = statusOf(finding, status);
    const title = `${namesOf(result, rule)} (${levelOfFinding(finding, level)}), with ${optionsPhrase(options, result.search.optionSets)}`;
    return [
      heading(2, title, { tone, label: tone.toUpperCase() }),
      ...witnessBlocks(findingView(result, finding)),
    ];
  });
  const more = groups.slice(MOST_PER_RULE).map(({ finding }) => finding.variety);
  return more.length > 0 ? [...blocks, paragraph(`Also under ${rule}: ${more.join('; ')}.`)] : blocks;
}

function skipsByReason(results: readonly RuleResult[]): string[] {
  const byReason = new Map<string | undefined, string[]>();
  for (const { rule, status, reason, inapplicable } of results)
    if (status === 'skip' && !inapplicable) byReason.set(reason, [...(byReason.get(reason) ?? []), rule]);
  return [...byReason].map(([reason, rules]) => `${rules.join(', ')} (${reason})`);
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
  const lines = [
    ['warn', 'new', marked('newKind')],
    ['warn', 'kept', marked('known')],
    ['pass', 'gone', gone],
    ['pass', 'pass', results.filter(({ status }) => status === 'pass' && isVerbose).map(({ rule }) => rule)],
    ['skip', 'skip', skipsByReason(results)],
  ] as const;
  const lead = {
    new: "Of a kind that the baseline's release did not look for: ",
    kept: 'As in the baseline: ',
    gone: 'In the baseline, but no longer found: ',
    pass: '',
    skip: '',
  };
  return lines.flatMap(([tone, label, items]) =>
    items.length > 0 ? paragraph(lead[label] + items.join(', '), { tone, label }) : [],
  );
}

/** Unless `isVerbose`, or the check is strict, a warning is at most one line, and what is usual is left out. */
export function checkDocument(result: CheckResult, isVerbose = false): Block[] {
  const { target, results, strict, schedules, search } = result;
  const isFull = isVerbose || strict;
  const { badge, text } = checkVerdict(result, !isFull);
  const [description, ...rest] = targetFields(isFull ? target : withUnusualTraits(target));
  const withStatus = (status: string): RuleResult[] =>
    results
      .filter((each) => (newStatusOf(each) ?? each.status) === status)
      .sort(
        (one, other) =>
          Number(one.findings.every(isUnreached)) - Number(other.findings.every(isUnreached)) ||
          harmRank(one.findings) - harmRank(other.findings),
      );
  const kept = count(withStatus('pass').length, 'rule');
  return [
    heading(1, titleOf(target)),
    {
      type: 'fields',
      fields: [
        description as Field,
        ['Held to', contractSentence(result)],
        ...rest,
        ...field('Timing', timingSentence(result, isFull)),
      ],
    },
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
