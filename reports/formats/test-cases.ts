import {
  type CheckResult,
  isExcused,
  isFailure,
  type RuleResult,
  type Status,
} from '../../properties/results.js';
import { checkDocument, ruleBlocks } from '../documents/check.js';
import { checkVerdict, isKnown, newStatusOf } from '../documents/summary.js';
import { toTerminal } from './terminal.js';

/** A rule or scenario as a test runner sees it. */
export interface TestCase {
  readonly name: string;
  /** The finding as the terminal shows it. */
  readonly detail?: string;
  readonly failure?: { readonly message: string; readonly type: string };
  readonly skipped?: string;
}

function caseOf(
  result: CheckResult,
  name: string,
  status: Status,
  reason: string | undefined,
  culprit: RuleResult | undefined,
): TestCase {
  if (status === 'skip') return { name, skipped: reason };
  if (status === 'pass' || !culprit) return { name };
  if (isKnown(culprit)) return { name, skipped: 'broken, but excused by the baseline' };
  // A test stands alone, so it shows a fault that another rule has too.
  const detail = toTerminal(
    ruleBlocks(result, { ...culprit, findings: culprit.findings.map(({ sameSlipAs, ...own }) => own) }),
    false,
  );
  const message = culprit.findings.find((finding) => !isExcused(finding))?.sentence ?? '';
  return isFailure(status === 'fail' ? (newStatusOf(culprit) ?? status) : status, result.strict)
    ? { name, detail, failure: { message, type: culprit.level } }
    : { name, detail };
}

function ruleCases(result: CheckResult): TestCase[] {
  return result.results.map((each) => caseOf(result, each.rule, each.status, each.reason, each));
}

function scenarioCases(result: CheckResult): TestCase[] {
  return result.scenarios.map(({ title, status, reason, rule }) => {
    const culprit = result.results.find((each) => each.rule === rule);
    const own = culprit?.findings.filter(({ variety }) => variety === title) ?? [];
    return caseOf(
      result,
      `scenario: ${title}`,
      status,
      reason,
      culprit && own.length > 0 ? { ...culprit, findings: own } : culprit,
    );
  });
}

export function testCases(result: CheckResult): TestCase[] {
  const cases = [...ruleCases(result), ...scenarioCases(result)];
  if (result.ok || cases.some(({ failure }) => failure)) return cases;
  // The check can fail with no rule broken, as by a change since the baseline, and that needs a failing case too.
  const failure = { message: checkVerdict(result).text, type: 'MUST' };
  return [...cases, { name: 'verdict', failure, detail: toTerminal(checkDocument(result), false) }];
}
