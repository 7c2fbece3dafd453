import { inVirtualTime } from '../../adapters/hosts/session.js';
import { type HelperSide, probedSide } from '../../adapters/uses/helper-side.js';
import { standIn } from '../../adapters/uses/stand-in.js';
import { usedHelper } from '../../adapters/uses/used-helper.js';
import type { Kind } from '../../spec/contract.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { observe } from '../../spec/judge/observation.js';
import { levelOfUse } from '../../spec/policy.js';
import { USE_RULES } from '../../spec/uses/index.js';
import type { Use } from '../../spec/uses/use.js';
import type { UseRule, UseViolation } from '../../spec/uses/use-rule.js';
import { withSubject } from '../with-subject.js';
import { recordOf, type UseGroup } from './groups.js';
import { siteOf, type UseFinding, type UseSite, type UseVerdict, unjudged } from './results.js';

function findingOf(rule: UseRule, use: UseSite, kind: Kind, violation: UseViolation): UseFinding {
  const { sentence, play, mended, wayOut, at } = violation;
  return {
    rule: rule.id,
    level: rule.level,
    status: levelOfUse(rule, violation) === 'MUST' ? 'fail' : 'warn',
    ...((rule.isMinor || violation.isMinor) && { minor: true }),
    place: at ? { file: at.file, line: at.line } : use.place,
    use,
    kind,
    sentence,
    witness: {
      schedule: play.schedule,
      ...observe(play.trace),
      ...(mended && { mended: observe(mended.trace).invocations }),
    },
    wayOut,
  };
}

function judgeUse(side: HelperSide, helperName: string, use: Use): UseVerdict {
  if (!use.args) return unjudged(helperName, use, 'Its arguments are spread from a list.');
  const site: UseSite = { ...siteOf(helperName, use), ...(side.recorded && { byRecord: true }) };
  try {
    const helper = usedHelper(side, use.args);
    const findings: UseFinding[] = [];
    for (const rule of USE_RULES) {
      const violation = rule.isMinor && findings.length > 0 ? undefined : rule.check(use, helper);
      if (violation) findings.push(findingOf(rule, site, side.kind, violation));
      if (violation && rule.hidesOthers) break;
    }
    if (findings.length > 0) return { site, findings };
    const { refusal, crash } = helper.play('call@0').trace;
    const error = refusal ?? crash?.message;
    return error === undefined
      ? { site, findings: [] }
      : unjudged(helperName, use, `With the arguments that the text shows, the helper throws: ${error}`);
  } catch (error) {
    if (error instanceof CannotJudgeError) return unjudged(helperName, use, error.message);
    throw error;
  }
}

/** Use it inside `inVirtualTime`. */
export const judgeOn = (side: HelperSide, helperName: string, uses: readonly Use[]): UseVerdict[] =>
  uses.map((use) => judgeUse(side, helperName, use));

/** For a helper that is only probed and not checked: a package's, or one outside the folder. */
export async function judgeUses({ helper, request, notInstalled, uses }: UseGroup): Promise<UseVerdict[]> {
  if (request) return withSubject(request, { uses }, (subject) => judgeOn(probedSide(subject), helper, uses));
  const recorded = notInstalled && recordOf(notInstalled);
  const side = recorded && standIn(helper, recorded);
  if (side) return inVirtualTime(() => judgeOn(side, helper, uses));
  throw new CannotJudgeError(
    notInstalled ? `${notInstalled.name} is not installed.` : 'Where it comes from cannot be seen.',
  );
}
