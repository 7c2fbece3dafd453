import { posix } from 'node:path';
import * as v from 'valibot';
import { CannotJudgeError } from '../../spec/errors.js';
import { isSeenBy, REVISION } from '../../spec/revision.js';
import { splitMember } from '../../spec/target-name.js';
import { applyBaseline, type Baseline, BaselineSchema, readBaseline, revisionOf } from '../check/baseline.js';
import type { CheckResult } from '../results.js';
import { readStored } from '../stored.js';
import { INLINE_TIMER, type UseFinding } from '../uses/results.js';
import { projectResult } from './project.js';
import type { HelperResult, ProjectResult } from './results.js';

const StoredHelper = v.object({
  target: v.optional(v.string()),
  check: v.optional(BaselineSchema),
});

const StoredSite = v.object({
  name: v.string(),
  place: v.object({ file: v.string() }),
  reason: v.optional(v.string()),
});

const StoredUse = v.object({ rule: v.string(), status: v.string(), use: StoredSite });

/** The report of several targets has `helpers`, and that of one has `target`. */
const EitherReport = v.object({
  revision: v.optional(v.number(), 2),
  helpers: v.optional(v.array(StoredHelper)),
  uses: v.optional(v.array(StoredUse), []),
  useSites: v.optional(v.array(StoredSite), []),
  target: v.optional(v.object({ name: v.optional(v.string()) })),
});

type Stored = v.InferOutput<typeof StoredHelper>;
type Named = Omit<Stored, 'check'>;

const FILES_OF_REVISION_3 = /\.([cm]?[jt]sx?|vue|svelte|html?)$/i;
const RULES_OF_REVISION_3 =
  'miswired awaited remade flushed-each-time ignored-option shared-wrapper teardown'.split(' ');

/** It has no rule, so every finding is of a kind that was not looked for. */
const NOTHING_SEEN: Baseline = { results: [] };

/** What tells a helper from others. Its line is left out, since lines move with every edit. */
function identityOf({ target = '' }: Named): { file: string; name?: string } {
  const [file, member] = splitMember(target);
  return { file: posix.normalize(file.replaceAll('\\', '/')), name: member };
}

/** For each helper, its entry among the stored ones. Namesakes in one file are paired in order. */
function pair(helpers: readonly Named[], stored: readonly Stored[]): (Stored | undefined)[] {
  const inFile = <Each extends Named>(all: readonly Each[], file: string): Each[] =>
    all.filter((each) => identityOf(each).file === file);
  const taken = new Set<Stored | undefined>();
  return helpers.map((helper) => {
    const { file, name } = identityOf(helper);
    const candidates = inFile(stored, file);
    // A file that was given without a name stands for its only helper.
    const isAlone = candidates.length === 1 && inFile(helpers, file).length === 1;
    const match = candidates.find((each) => {
      const storedName = identityOf(each).name;
      return (
        !taken.has(each) &&
        (storedName === name || (isAlone && (storedName === undefined || name === undefined)))
      );
    });
    taken.add(match);
    return match;
  });
}

/** A use is known by its file and the names around it. A warning that has become a failure is a new finding. */
const useKey = ({ rule, status, use }: v.InferOutput<typeof StoredUse>): string =>
  `${use.place.file} ${use.name} ${rule}${status === 'fail' ? '' : ' (warning)'}`;

/** The stored report of one target or of several. Either kind serves either kind of check. */
export class Baselines {
  /** Of the release that wrote it. */
  readonly revision: number;
  private readonly only: Baseline | undefined;
  private readonly stored: readonly Stored[];
  /** Undefined if the baseline's check did not look at uses. */
  private readonly useKeys: readonly string[] | undefined;
  private readonly sites: readonly v.InferOutput<typeof StoredSite>[];

  constructor(private readonly path: string) {
    const { helpers, uses, useSites, target, revision } = readStored(path, {
      noun: 'baseline',
      command: 'check',
      madeBy: 'throttle-spec check <target> --out FILE.json',
      schema: EitherReport,
    });
    this.only = helpers ? undefined : readBaseline(path);
    this.revision = this.only ? revisionOf(this.only) : revision;
    this.useKeys = helpers && revision >= 3 ? uses.map(useKey) : undefined;
    this.sites = useSites;
    this.stored = helpers ?? [{ target: target?.name, check: this.only }];
  }

  /**
   * Revision 3 only read uses, and misread many. So a use that it lists fails it only by what reading shows, and one
   * that it lacks only if it is of a kind that was found then, and breaks a rule that there was.
   */
  private couldNotSee({ rule, use, evidence }: UseFinding): boolean {
    if (!this.useKeys || this.revision > 3) return !this.useKeys;
    const stored = this.sites.find(({ name, place }) => name === use.name && place.file === use.place.file);
    if (stored) return evidence !== 'read' || stored.reason !== undefined;
    return (
      use.helper === INLINE_TIMER ||
      !FILES_OF_REVISION_3.test(use.place.file) ||
      !RULES_OF_REVISION_3.includes(rule)
    );
  }

  applyToOne(result: CheckResult): CheckResult {
    const { name } = result.target;
    const [match] = pair([{ target: name }], this.stored);
    const baseline =
      this.only ?? match?.check ?? (match && this.revision < REVISION ? NOTHING_SEEN : undefined);
    if (baseline) return applyBaseline(result, baseline);
    throw new CannotJudgeError(
      `${this.path} has several helpers, and no verdict on ${name}. Name the helper as that report does, or check its folder.`,
    );
  }

  /**
   * A helper that the baseline lacks is excused nothing, unless the baseline's release could not find it or could
   * not judge it. One that has lost its verdict is required.
   */
  applyToAll(result: ProjectResult): ProjectResult {
    const { helpers } = result;
    const matches = pair(helpers, this.stored);
    const held = helpers.map((helper, index): HelperResult => {
      const [match, { required: _, ...rest }] = [matches[index], helper];
      const wasUnseen =
        !isSeenBy(this.revision, helper) || (match && !match.check && this.revision < REVISION);
      if (wasUnseen) return rest.check ? { ...rest, check: applyBaseline(rest.check, NOTHING_SEEN) } : rest;
      if (!match) return helper;
      if (!match.check) return rest;
      return helper.check
        ? { ...helper, check: applyBaseline(helper.check, match.check) }
        : { ...helper, required: true };
    });
    const gone = this.stored
      .filter((each) => !matches.includes(each))
      .map((each) => Object.values(identityOf(each)).join(' ').trim());
    // Each stored finding excuses one, so a second use of the same name with the same fault is new.
    const unmatched = [...(this.useKeys ?? [])];
    const uses = result.uses?.map((finding): UseFinding => {
      const index = unmatched.indexOf(useKey(finding));
      if (index >= 0) unmatched.splice(index, 1);
      return {
        ...finding,
        known: index >= 0,
        ...(index < 0 && this.couldNotSee(finding) && { newKind: true }),
      };
    });
    return {
      ...projectResult({ ...result, helpers: held, uses }),
      // A scan does not look at the other files of the baseline.
      baseline: { gone: result.scan ? [] : [...gone, ...unmatched] },
    };
  }
}
