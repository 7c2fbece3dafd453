import type { SilencingComment } from '../../source/syntax/silencing-comments.js';
import { RULE_IDS } from '../../spec/all-rules.js';
import { ruleNamed } from '../../spec/rules/index.js';
import {
  type CheckResult,
  type Finding,
  isFailure,
  type Place,
  type RuleResult,
  type Silenced,
  statusOf,
} from '../results.js';
import type { UseFinding } from '../uses/results.js';
import { misspellingIn, silences } from './comment-ranges.js';
import { projectResult } from './project.js';
import type { ProjectResult, UnusedComment } from './results.js';

export type RuleSetting = 'off' | 'warn' | 'error';

const LEVELS = {
  warn: { level: 'SHOULD', status: 'warn' },
  error: { level: 'MUST', status: 'fail' },
} as const;

/** Lays the user's comments and rule settings over a result. It comes after the cache, and before a baseline. */
export class Silencing {
  /** For each comment, the rules that it has silenced. */
  private readonly used = new Map<SilencingComment, Set<string>>();

  constructor(
    private readonly comments: readonly SilencingComment[],
    private readonly settings: Readonly<Partial<Record<string, RuleSetting>>> = {},
  ) {}

  /** A comment may stand at any of the `places`: the line at fault, or where the wrapper or helper is made. */
  private silenced(rule: string, places: readonly (Place | undefined)[]): Silenced | undefined {
    const known = places.filter((place) => place !== undefined);
    const comments = this.comments.filter((comment) =>
      known.some((place) => silences(comment, this.comments, rule, place)),
    );
    for (const comment of comments) this.used.set(comment, new Set(this.used.get(comment)).add(rule));
    const where = { rule, ...(known[0] && { place: known[0] }) };
    const reason = comments.find((comment) => comment.reason)?.reason;
    if (comments.length > 0) return { ...where, by: 'comment', ...(reason && { reason }) };
    return this.settings[rule] === 'off' ? { ...where, by: 'config' } : undefined;
  }

  private levelled(result: RuleResult): RuleResult {
    const setting = this.settings[result.rule];
    if (setting === undefined || setting === 'off' || result.findings.length === 0) return result;
    const raised = ({ mild, leniency, ...finding }: Finding): Finding => finding;
    const findings = setting === 'error' ? result.findings.map(raised) : result.findings;
    return { ...result, ...LEVELS[setting], findings };
  }

  private applyToHelper(check: CheckResult, declared: Place | undefined): CheckResult {
    const silenced: Silenced[] = [];
    const remaining = check.results.map((result): RuleResult => {
      const { rule, level, status } = result;
      const answers = result.findings.map(({ place }) =>
        this.silenced(rule, [place, check.target.place, declared]),
      );
      const [first] = answers.filter((answer) => answer !== undefined);
      if (!first) return this.levelled(result);
      // A rule that is broken under several option sets counts once.
      silenced.push(first);
      const findings = result.findings.filter((_, index) => !answers[index]);
      if (!findings[0]) {
        const reason = first.by === 'comment' ? 'silenced by a comment' : 'off in the configuration';
        return { rule, level, status: 'skip', reason, findings };
      }
      const isMild = findings.every((finding) => statusOf(finding, status) === 'warn');
      return this.levelled({ ...result, ...(isMild && LEVELS.warn), witness: findings[0].witness, findings });
    });
    if (remaining.every((result, index) => result === check.results[index])) return check;
    const resultOf = (id: string | undefined): RuleResult | undefined =>
      remaining.find(({ rule }) => rule === id);
    // Text reports show a shared slip under one rule only, which must then be shown at the same level.
    const results = remaining.map((result) => ({
      ...result,
      findings: result.findings.map(({ sameSlipAs, ...finding }) =>
        resultOf(sameSlipAs)?.status === result.status ? { ...finding, sameSlipAs } : finding,
      ),
    }));
    return {
      ...check,
      ok: !results.some(({ status }) => isFailure(status, check.strict)),
      results,
      scenarios: check.scenarios.map((scenario) => {
        const culprit = ['fail', 'warn'].includes(scenario.status) ? resultOf(scenario.rule) : undefined;
        if (!culprit) return scenario;
        return { ...scenario, status: culprit.status, ...(culprit.reason && { reason: culprit.reason }) };
      }),
      ...(silenced.length > 0 && { silenced }),
    };
  }

  /** `isTried` tells whether a comment's rule was put to the test where the comment stands. */
  private unused(isTried: (comment: SilencingComment, rule: string) => boolean): UnusedComment[] {
    return this.comments.flatMap((comment) =>
      (comment.rules.length > 0 ? comment.rules : [undefined]).flatMap((rule) => {
        const { place } = comment;
        const misspelling = misspellingIn(comment, rule);
        if (misspelling) return { place, sentence: `This comment silences nothing. ${misspelling}` };
        const isIdle = (id: string): boolean => !this.used.get(comment)?.has(id) && isTried(comment, id);
        if (comment.form === 'enable' || !(rule === undefined ? RULE_IDS : [rule]).every(isIdle)) return [];
        return { place, sentence: `This comment silences nothing${rule ? ` of ${rule}` : ''}. Remove it.` };
      }),
    );
  }

  /** The check of one helper sees no uses and no other helper, so only a comment at its declaration can be called unused. */
  applyToOne(check: CheckResult): CheckResult {
    const result = this.applyToHelper(check, undefined);
    const { place, notes } = check.target;
    const unused = this.unused(
      (comment, rule) =>
        comment.form !== 'disable' &&
        !!place &&
        !!ruleNamed(rule) &&
        silences(comment, this.comments, rule, place),
    );
    if (unused.length === 0) return result;
    // A note is rich text, and what a comment says must stay plain.
    const added = unused.map((each) => `\`Line ${each.place.line}: ${each.sentence.replaceAll('`', '')}\``);
    return { ...result, target: { ...result.target, notes: [...notes, ...added] } };
  }

  applyToAll(result: ProjectResult): ProjectResult {
    const helpers = result.helpers.map((helper) =>
      helper.check ? { ...helper, check: this.applyToHelper(helper.check, helper.place) } : helper,
    );
    const silenced = helpers.flatMap(({ check }) => check?.silenced ?? []);
    const uses = result.uses?.flatMap((finding): UseFinding[] => {
      const answer = this.silenced(finding.rule, [finding.place, finding.use.place]);
      if (answer) silenced.push(answer);
      const [setting, { minor, ...shown }] = [this.settings[finding.rule], finding];
      if (answer || setting === 'off') return [];
      return [setting ? { ...shown, ...LEVELS[setting] } : finding];
    });
    const unjudged = [...helpers, ...(result.useSites ?? [])].flatMap(({ place, reason }) =>
      place && reason !== undefined ? [place] : [],
    );
    const unusedComments = this.unused(
      (comment, rule) => !unjudged.some((place) => silences(comment, this.comments, rule, place)),
    );
    return projectResult({ ...result, helpers, uses, silenced, unusedComments });
  }
}
