import type { SilencingComment } from '../../source/syntax/silencing-comments.js';
import { RULE_IDS } from '../../spec/all-rules.js';
import { noSuchName } from '../nearest-name.js';
import type { Place } from '../results.js';

const FORMS = ['disable-next-line', 'disable-line', 'disable', 'enable'];

/** Why the comment, or one of its rules, cannot mean anything. */
export function misspellingIn({ form }: SilencingComment, rule: string | undefined): string | undefined {
  const spelt = (each: string): string => `throttle-spec-${each}`;
  if (!FORMS.includes(form)) return noSuchName('comment', spelt(form), FORMS.map(spelt));
  return rule === undefined || RULE_IDS.includes(rule) ? undefined : noSuchName('rule', rule, RULE_IDS);
}

const names = ({ rules }: SilencingComment, rule: string): boolean =>
  rules.length === 0 || rules.includes(rule);

/** Whether the comment silences the rule at a place. `disable` holds until one of `all` enables the rule again. */
export function silences(
  comment: SilencingComment,
  all: readonly SilencingComment[],
  rule: string,
  { file, line }: Place,
): boolean {
  const { form, place, lastLine } = comment;
  if (place.file !== file || !names(comment, rule)) return false;
  if (form === 'disable-next-line') return line === lastLine + 1;
  if (form === 'disable-line') return line === place.line;
  if (form !== 'disable') return false;
  const end = all
    .slice(all.indexOf(comment))
    .find((each) => each.form === 'enable' && each.place.file === file && names(each, rule));
  return place.line <= line && line <= (end?.place.line ?? Infinity);
}
