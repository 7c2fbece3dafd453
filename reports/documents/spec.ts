import { FORMAT_VERSION } from '../../properties/results.js';
import { describeEdges } from '../../spec/contract.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { GLOSSARY } from '../../spec/glossary.js';
import { HARMS, LASTING_HARMS } from '../../spec/harm.js';
import { parseDeliveries } from '../../spec/judge/trace.js';
import { POLICY } from '../../spec/policy.js';
import { PROFILES } from '../../spec/profiles/index.js';
import type { Profile, ProfileFunction, Scenario } from '../../spec/profiles/profile.js';
import { RULES } from '../../spec/rules/index.js';
import { type Rule, wrongAndRight } from '../../spec/rules/rule.js';
import { describeTrait, TRAITS } from '../../spec/traits/index.js';
import type { Trait } from '../../spec/traits/trait.js';
import { USE_RULES } from '../../spec/uses/index.js';
import type { UseRule } from '../../spec/uses/use-rule.js';
import { type Block, type Field, heading, paragraph, rich } from './document.js';
import { listed } from './summary.js';
import { timeline } from './timeline.js';

const richList = (items: readonly string[]): Block => ({ type: 'list', items: items.map(rich) });

const codeBlocks = (where: string, { wrong, right }: { wrong: string; right: string }): Block[] => [
  paragraph(rich(`Wrong${where}:`)),
  { type: 'code', lines: wrong.split('\n') },
  paragraph('Right:'),
  { type: 'code', lines: right.split('\n') },
];

function ruleBlocks(rule: Rule): Block[] {
  const { id, level, promise, why, causes, code, example } = rule;
  const trace = { target: '', invocations: parseDeliveries(example.invocations) };
  return [
    heading(3, `${id} (${level})`),
    paragraph(rich(promise)),
    paragraph(rich(`Why it matters: ${why}`)),
    ...codeBlocks(code.profile ? `, under \`--profile ${code.profile}\`` : '', wrongAndRight(rule)),
    paragraph(rich(`A violation, on \`${example.schedule}\`: ${example.remark}`)),
    { type: 'code', lines: timeline(example.schedule, [trace]) },
    paragraph('Common causes:'),
    richList(Object.keys(causes)),
  ];
}

function useRuleBlocks({ id, level, isMinor, promise, why, tolerates, example }: UseRule): Block[] {
  return [
    heading(3, `${id} (${level}${isMinor ? ', minor' : ''})`),
    paragraph(rich(promise)),
    paragraph(rich(`Why it matters: ${why}`)),
    ...codeBlocks(`, in \`${example.file}\``, example),
    paragraph(rich(`Not reported: ${tolerates}`)),
  ];
}

function traitBlocks({ id, question, values }: Trait): Block[] {
  return [
    heading(3, id),
    paragraph(rich(question)),
    richList(Object.entries(values).map(([value, meaning]) => `\`${value}\`: it ${meaning}.`)),
  ];
}

function scenarioLine({
  title,
  schedule,
  expect,
  fallbacks,
  returns,
  promises,
  optional,
  referenceOnly,
}: Scenario): string {
  const words = schedule.split(' ');
  const shown = words.length > 12 ? `${words.slice(0, 6).join(' ')} ... ${words.at(-1)}` : schedule;
  const extras = [
    fallbacks && `the fallback gets \`${fallbacks}\``,
    returns && `the calls return ${returns.map((call) => (call ? `\`#${call}\`` : 'nothing')).join(', ')}`,
    promises && `the promises settle as \`${promises}\``,
    optional && 'only if it has the option',
    referenceOnly && 'for the reference only',
  ].filter(Boolean);
  return [
    `${title}: \`${shown}\` gives ${[expect]
      .flat()
      .map((each) => `\`${each}\``)
      .join(' or ')}`,
    ...extras,
  ].join('; ');
}

function promisedBlocks({
  signature,
  kind,
  defaults,
  features,
  traits,
  scenarios,
}: ProfileFunction): Block[] {
  const promises = Object.entries(traits).map(([id, value]) => describeTrait(id, value));
  const hasEdges = defaults && (kind === 'throttle' || kind === 'debounce');
  const fields: Field[] = [
    ['Function', rich(`\`${signature}\``)],
    ['Kind', hasEdges ? `${kind}, ${describeEdges(defaults)} by default` : kind],
    ['Features', features.join(', ') || 'none'],
  ];
  if (promises.length > 0) fields.push(['Traits', rich(`It ${listed(promises)}.`)]);
  return [{ type: 'fields', fields }, paragraph('Scenarios:'), richList(scenarios.map(scenarioLine))];
}

function profileBlocks({ id, summary, raises, functions, errata }: Profile): Block[] {
  const raised =
    raises.length > 0 ? ` It raises ${listed(raises.map((rule) => `\`${rule}\``))} to MUST.` : '';
  return [
    heading(3, `Profile ${id}`),
    paragraph(rich(summary + raised)),
    ...functions.flatMap(promisedBlocks),
    ...(errata ? [paragraph('Errata:'), richList(errata)] : []),
  ];
}

const policyBlocks = (): Block[] => [
  paragraph(
    rich(
      "A MUST rule fails only where something that a caller can see makes the promise: the helper's name, options, methods or types, a profile, or a library's docs. In these cases the name alone does not, or the text of a use leaves doubt, so the finding is a warning. What a profile or docs expressly allow is no finding.",
    ),
  ),
  {
    type: 'table',
    header: ['Case', 'Why it is a warning', 'It fails with'],
    rows: Object.entries(POLICY).map(([id, { reason, promisedBy }]) => [
      id,
      rich(reason),
      rich(promisedBy?.who ?? ''),
    ]),
  },
];

export function specDocument(): Block[] {
  return [
    heading(1, 'The throttle spec'),
    paragraph(
      rich(
        'Generated from `spec/` by `npm run docs`. `throttle-spec explain ID` prints any one rule, trait or profile.',
      ),
    ),
    heading(2, 'Terms'),
    { type: 'fields', fields: Object.entries(GLOSSARY).map(([term, meaning]) => [term, rich(meaning)]) },
    heading(2, 'Who promises what'),
    ...policyBlocks(),
    heading(2, 'Lasting harm'),
    paragraph(
      rich(
        'A finding has a `harm` if its witness shows one of these. A short report gives such a warning a line of its own.',
      ),
    ),
    {
      type: 'table',
      header: ['Harm', 'The helper'],
      rows: HARMS.map((id) => [id, LASTING_HARMS[id].phrase]),
    },
    heading(2, 'Rules'),
    ...RULES.flatMap(ruleBlocks),
    heading(2, 'Rules on uses'),
    ...USE_RULES.flatMap(useRuleBlocks),
    heading(2, 'Traits'),
    ...TRAITS.flatMap(traitBlocks),
    heading(2, 'Profiles'),
    ...PROFILES.flatMap(profileBlocks),
  ];
}

function indexDocument(): Block[] {
  return [
    heading(2, 'Rules'),
    { type: 'fields', fields: RULES.map(({ id, level, promise }) => [id, rich(`${level}. ${promise}`)]) },
    heading(2, 'Rules on uses'),
    { type: 'fields', fields: USE_RULES.map(({ id, level, promise }) => [id, rich(`${level}. ${promise}`)]) },
    heading(2, 'Traits'),
    { type: 'fields', fields: TRAITS.map(({ id, question }) => [id, rich(question)]) },
    heading(2, 'Profiles'),
    { type: 'fields', fields: PROFILES.map(({ id, summary }) => [id, rich(summary)]) },
    paragraph(
      rich(
        'For more on one: `throttle-spec explain ID`. For what is only a warning: `throttle-spec explain policy`',
      ),
    ),
  ];
}

export interface Explained {
  readonly blocks: readonly Block[];
  /** The same as data. Functions drop out when it is serialised. */
  readonly data: {
    readonly formatVersion: number;
    readonly command: 'explain';
    readonly rules: readonly object[];
    readonly useRules: readonly object[];
    readonly traits: readonly object[];
    readonly profiles: readonly Profile[];
  };
}

/** An id may name both a rule and a profile, as `quota` does. Both are then explained. */
export function explain(id: string | undefined): Explained {
  const named = <T extends { id: string }>(items: readonly T[]): T[] =>
    items.filter((item) => id === undefined || item.id === id);
  const [rules, useRules, traits, profiles] = [
    named(RULES),
    named(USE_RULES),
    named(TRAITS),
    named(PROFILES),
  ];
  const blocks =
    id === undefined
      ? indexDocument()
      : [
          ...(id === 'policy' ? policyBlocks() : []),
          ...rules.flatMap(ruleBlocks),
          ...useRules.flatMap(useRuleBlocks),
          ...traits.flatMap(traitBlocks),
          ...profiles.flatMap(profileBlocks),
        ];
  if (blocks.length === 0)
    throw new CannotJudgeError(
      `There is no rule, trait or profile "${id}". "throttle-spec explain" lists them.`,
    );
  return {
    blocks,
    data: {
      formatVersion: FORMAT_VERSION,
      command: 'explain',
      rules: rules.map(({ id, level, promise, why, causes, example }) => ({
        id,
        level,
        promise,
        why,
        causes: Object.keys(causes),
        example,
      })),
      useRules: useRules.map(({ id, level, promise, why, tolerates, example }) => ({
        id,
        level,
        promise,
        why,
        tolerates,
        example,
      })),
      traits: traits.map(({ id, question, values }) => ({ id, question, values })),
      profiles,
    },
  };
}
