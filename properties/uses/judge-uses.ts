import { inVirtualTime } from '../../adapters/hosts/session.js';
import { type HelperFacts, recordOf } from '../../adapters/uses/helper-facts.js';
import { type HelperSide, probedSide } from '../../adapters/uses/helper-side.js';
import { standIn } from '../../adapters/uses/stand-in.js';
import { usedHelper } from '../../adapters/uses/used-helper.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { observe } from '../../spec/judge/observation.js';
import { USE_RULES } from '../../spec/uses/index.js';
import type { Use } from '../../spec/uses/use.js';
import type { UsedHelper } from '../../spec/uses/use-rule.js';
import type { SearchOptions } from '../search/budget.js';
import { withSubject } from '../with-subject.js';
import type { UseGroup } from './groups.js';
import {
  findingOf,
  siteOf,
  type UseFinding,
  type UseSite,
  type UseVerdict,
  unjudged,
  withSite,
} from './results.js';

type Source = Pick<HelperFacts, 'request' | 'standIn'>;

function readFindings(use: Use, helper: UsedHelper, site: UseSite): UseFinding[] {
  return USE_RULES.flatMap((rule) => {
    const violation = rule.read?.(use, helper);
    if (!violation) return [];
    const { schedule, trace } = violation.play;
    return withSite(findingOf(rule, helper.kind, violation, 'read', { schedule, ...observe(trace) }), site);
  });
}

function judgeUse(side: HelperSide, helperName: string, use: Use, source: Source): UseVerdict {
  const site: UseSite = { ...siteOf(helperName, use), ...(side.recorded && { byRecord: true }) };
  try {
    const helper = usedHelper(side, use.args ?? []);
    const { kind, form, isOwn, showsResults, members, convention, isWaitKnown, wait } = helper;
    const facts = {
      kind,
      form,
      isOwn,
      isStandIn: helper.isStandIn,
      isByCallback: convention.isByCallback,
      showsResults,
      members,
      convention,
      ...source,
      wait: isWaitKnown ? wait : undefined,
    };
    // The reference can stand in for a plain function, and not for a hook or an operator.
    const notRun =
      source.standIn && convention.form !== 'function'
        ? `${source.standIn.name} is not installed`
        : undefined;
    const known = { id: use.id, ...(notRun ? { notRun } : { facts }) };
    if (!use.args) return { ...unjudged(helperName, use, 'Its arguments are spread from a list.'), ...known };
    const findings = readFindings(use, helper, site);
    const { refusal, crash } = helper.play('call@0').trace;
    const error = refusal ?? crash?.message;
    if (findings.length > 0 || error === undefined) return { site, findings, ...known };
    // What a stand-in throws is our reference's own error, so it is neither shown nor let into the owner's run.
    if (source.standIn)
      return unjudged(
        helperName,
        use,
        `${source.standIn.name} is not installed, and its docs do not cover these arguments.`,
      );
    return {
      ...unjudged(helperName, use, `With the arguments that the text shows, the helper throws: ${error}`),
      ...known,
    };
  } catch (error) {
    if (error instanceof CannotJudgeError) return unjudged(helperName, use, error.message);
    throw error;
  }
}

/** Use it inside `inVirtualTime`. */
export const judgeOn = (
  side: HelperSide,
  helperName: string,
  uses: readonly Use[],
  source: Source,
): UseVerdict[] => uses.map((use) => judgeUse(side, helperName, use, source));

/** What the text shows of the uses of a helper that is only probed and not checked: a package's, or one outside the folder. */
export async function judgeUses(
  { helper, request, notInstalled, reason, uses }: UseGroup,
  call: Pick<SearchOptions, 'as' | 'profile' | 'host'> = {},
): Promise<UseVerdict[]> {
  if (uses[0]?.inline) return uses.map((use) => ({ id: use.id, site: siteOf(helper, use), findings: [] }));
  if (request)
    return withSubject(request, { ...call, uses }, (subject) =>
      judgeOn(probedSide(subject), helper, uses, { request }),
    );
  const recorded = notInstalled && recordOf(notInstalled);
  const side = recorded && standIn(helper, recorded);
  if (side) return inVirtualTime(() => judgeOn(side, helper, uses, { standIn: notInstalled }));
  throw new CannotJudgeError(
    notInstalled
      ? `${notInstalled.name} is not installed.`
      : (reason ?? 'Where it comes from cannot be seen.'),
  );
}
