import type { CheckResult, RuleResult, TargetInfo } from '../../properties/results.js';
import { isExcused } from '../../properties/results.js';
import { type Block, heading, paragraph, rich, type Text } from './document.js';
import {
  checkVerdict,
  contractSentence,
  optionsPhrase,
  searchSentence,
  titleOf,
  traitSentence,
} from './summary.js';
import { distinctFindings, findingView, witnessBlocks } from './witness.js';

/** A profile can have a dozen scenarios that miss for one reason. JSON and HTML hold them all. */
const MOST_PER_RULE = 3;

export function targetFields(target: TargetInfo): (readonly [string, Text])[] {
  return [
    ['Is', target.description],
    ['Traits', rich(traitSentence(target))],
    ...target.notes.map((note) => ['Note', rich(note)] as const),
  ];
}

export function ruleBlocks(result: CheckResult, ruleResult: RuleResult): Block[] {
  const { rule, level, status } = ruleResult;
  const groups = distinctFindings(ruleResult).filter(({ finding }) => !isExcused(finding));
  const badge = { tone: status, label: status.toUpperCase() };
  const blocks = groups
    .slice(0, MOST_PER_RULE)
    .flatMap(({ finding, options }) => [
      heading(2, `${rule} (${level}), with ${optionsPhrase(options, result.search.optionSets)}`, badge),
      ...witnessBlocks(findingView(result, finding)),
    ]);
  const more = groups.slice(MOST_PER_RULE).map(({ finding }) => finding.variety);
  return more.length > 0 ? [...blocks, paragraph(`Also under ${rule}: ${more.join('; ')}.`)] : blocks;
}

function skipsByReason(results: readonly RuleResult[]): string[] {
  const byReason = new Map<string | undefined, string[]>();
  for (const { rule, status, reason } of results)
    if (status === 'skip') byReason.set(reason, [...(byReason.get(reason) ?? []), rule]);
  return [...byReason].map(([reason, rules]) => `${rules.join(', ')} (${reason})`);
}

function tally(result: CheckResult): Block[] {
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
    ['pass', 'pass', results.filter(({ status }) => status === 'pass').map(({ rule }) => rule)],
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

export function checkDocument(result: CheckResult, _isVerbose = false): Block[] {
  const { target, results } = result;
  const { badge, text } = checkVerdict(result);
  const [description, ...rest] = targetFields(target);
  const withStatus = (status: string): Block[] =>
    results.filter((each) => each.status === status).flatMap((each) => ruleBlocks(result, each));
  return [
    heading(1, titleOf(target)),
    {
      type: 'fields',
      fields: [description as [string, Text], ['Held to', contractSentence(result)], ...rest],
    },
    paragraph(text, badge),
    ...withStatus('fail'),
    ...withStatus('warn'),
    ...tally(result),
    paragraph(searchSentence(result.schedules, result.search)),
  ];
}
