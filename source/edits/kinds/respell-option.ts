import type { Node } from '@babel/types';
import { OPTION_WORDS, type OptionRequest, optionWordFor } from '../../../spec/uses/option-words.js';
import { keyOf } from '../../syntax/tree.js';
import type { Candidate, EditKind, EditSite } from '../edit-kind.js';
import { quoted, removeEntry, replace } from '../layout.js';

type Edges = Partial<Record<'leading' | 'trailing', boolean>>;

/** Underscore's `immediate` also drops the trailing call, and whoever wrote it may or may not want that. */
const IMMEDIATE = /^(immediate|atBegin|isImmediate)$/;

/** The entries of an options object that ask this helper for the edges. Undefined if it has no key for one of them. */
function spelt({ file, optionKeys }: EditSite, edges: Edges): string[] | undefined {
  if (optionKeys.includes('edges')) {
    const list = (['leading', 'trailing'] as const).filter(
      (edge) => edges[edge] ?? (edge === 'trailing' || undefined),
    );
    return [`edges: [${list.map((edge) => quoted(file, edge)).join(', ')}]`];
  }
  const entries = Object.entries(edges).map(([edge, isOn]) => {
    const asks = ([only]: OptionRequest[]): boolean =>
      only?.of === edge && 'isOn' in only && only.isOn === isOn;
    return optionKeys.flatMap((key) =>
      [true, false].flatMap((value) =>
        Object.hasOwn(OPTION_WORDS, key) && asks(OPTION_WORDS[key]?.(value) ?? []) ? `${key}: ${value}` : [],
      ),
    )[0];
  });
  const found = entries.filter((entry) => entry !== undefined);
  const isImplied =
    edges.trailing === false && found.some((entry) => IMMEDIATE.test(entry.split(':')[0] as string));
  return found.length === entries.length || isImplied ? found : undefined;
}

function readings(edges: Edges, isImmediate: boolean): { edges: Edges; text: string; meaning?: string }[] {
  if (!isImmediate || edges.trailing !== undefined)
    return [{ edges, text: 'Spell the option as this helper does.' }];
  return [
    { edges: { ...edges, trailing: false }, text: 'Run only the first call of a burst.', meaning: 'first' },
    {
      edges: { ...edges, trailing: true },
      text: 'Run the first call of a burst at once, and the last after it.',
      meaning: 'both',
    },
  ];
}

function inObject(
  site: EditSite,
  object: Extract<Node, { type: 'ObjectExpression' }>,
  index: number,
): Candidate[] {
  const { use, optionKeys, file } = site;
  const given = use.args?.[index];
  const foreign = object.properties.flatMap((property) => {
    const key = keyOf(property) ?? '';
    const [word, value] = [optionWordFor(key), given?.kind === 'object' ? given.keys[key] : undefined];
    if (property.type !== 'ObjectProperty' || !word || value?.kind !== 'constant' || optionKeys.includes(key))
      return [];
    return { property, word, requests: OPTION_WORDS[word]?.(value.value) ?? [] };
  });
  const slips = foreign.filter(({ word }) => optionKeys.includes(word));
  if (slips.length > 0) {
    const edits = slips.map(({ property, word }) =>
      replace(property, `${word}: ${file.textOf(property.value)}`),
    );
    return [{ text: 'Spell the option as this helper does.', edits }];
  }
  const [first, ...others] = foreign.filter(({ requests }) => requests.some((each) => 'isOn' in each));
  if (!first) return [];
  const asked: Edges = Object.fromEntries(
    [first, ...others].flatMap(({ requests }) =>
      requests.flatMap((each) => ('isOn' in each ? [[each.of, each.isOn]] : [])),
    ),
  );
  // A throttle leads unless it is told not to, and a list of edges must say so.
  const edges =
    optionKeys.includes('edges') && /throttle/i.test(use.callee) ? { leading: true, ...asked } : asked;
  return readings(edges, IMMEDIATE.test(first.word)).flatMap(({ edges: wanted, ...said }): Candidate[] => {
    const entries = spelt(site, wanted);
    const removals = others.map(({ property }) => removeEntry(object.properties, property));
    return entries ? [{ ...said, edits: [replace(first.property, entries.join(', ')), ...removals] }] : [];
  });
}

/** Another library's key, a misspelt one, or underscore's `true`, in the words of this helper. */
export const respellOption: EditKind = {
  rules: ['ignored-option'],
  candidates: (site) =>
    site.call.arguments.flatMap((argument, index) => {
      if (argument.type === 'ObjectExpression') return inObject(site, argument, index);
      if (argument.type !== 'BooleanLiteral' || !argument.value) return [];
      return readings({ leading: true }, true).flatMap(({ edges, ...said }): Candidate[] => {
        const entries = spelt(site, edges);
        return entries ? [{ ...said, edits: [replace(argument, `{ ${entries.join(', ')} }`)] }] : [];
      });
    }),
};
