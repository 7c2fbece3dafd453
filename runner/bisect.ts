import semver from 'semver';
import type { TargetInput } from '../adapters/load/resolve-target.js';
import { firstShowing, likeAfter } from '../properties/project/first-release.js';
import type { Comparison, DatedDivergence } from '../properties/project/results.js';
import type { CompareResult, Divergence, NamedTrace } from '../properties/results.js';
import { CannotJudgeError, orRefusal } from '../spec/errors.js';
import { getOrSet } from '../spec/tables.js';
import { parseRelease, type Release, spellRelease } from './fetch/release.js';
import { exactVersion, versionsBetween } from './fetch/versions.js';
import type { Prepared } from './options.js';
import { type Supervisor, withSupervisor } from './supervisor.js';

function twoReleases(targets: readonly TargetInput[]): [Release, Release] {
  const [older, newer] = targets.map((target) =>
    typeof target === 'string' ? parseRelease(target) : undefined,
  );
  if (targets.length === 2 && older && newer?.packageName === older.packageName && newer.rest === older.rest)
    return [older, newer];
  throw new CannotJudgeError(
    '--bisect needs two versions of one function, as in: compare throttle-debounce@4.0.0 throttle-debounce@5.0.2 --bisect',
  );
}

/** Asks releases of one package whether they show a divergence. */
class History {
  readonly unjudged = new Map<string, string>();
  private readonly comparisons = new Map<string, Promise<CompareResult>>();

  constructor(
    private readonly release: Release,
    /** In order, with both ends. */
    private readonly versions: readonly string[],
    private readonly prepared: Prepared,
    private readonly supervisor: Supervisor,
  ) {}

  async date(divergence: Divergence): Promise<DatedDivergence> {
    const shows = await this.testFor(divergence);
    const dates = await firstShowing(this.versions, async (version) => {
      if (this.unjudged.has(version)) return undefined;
      const verdict = await orRefusal(shows(version));
      if (typeof verdict === 'boolean') return verdict;
      this.unjudged.set(version, verdict.message);
      return undefined;
    });
    return { ...divergence, ...dates };
  }

  /** The witness tells most exactly. Where its traces are alike, as for some traits, a comparison must. */
  private async testFor({
    cause,
    title,
    witness,
  }: Divergence): Promise<(version: string) => Promise<boolean>> {
    const replay = (version: string): Promise<NamedTrace> => this.replay(version, witness.schedule);
    const before = await orRefusal(replay(this.versions[0] as string));
    const after = await orRefusal(replay(this.versions.at(-1) as string));
    const isLikeAfter =
      before instanceof Error || after instanceof Error ? undefined : likeAfter(before, after);
    if (isLikeAfter) return async (version) => isLikeAfter(await replay(version));
    return async (version) =>
      (await this.compareWith(version)).divergences.some(
        (each) => each.cause === cause && each.title === title,
      );
  }

  private async replay(version: string, schedule: string): Promise<NamedTrace> {
    const { fetcher, search } = this.prepared;
    const { traces } = await fetcher.with([this.spell(version)], (requests) =>
      this.supervisor.run('run', requests, schedule, search),
    );
    return traces[0] as NamedTrace;
  }

  private compareWith(version: string): Promise<CompareResult> {
    const { fetcher, search } = this.prepared;
    const targets = [this.spell(this.versions[0] as string), this.spell(version)];
    return getOrSet(this.comparisons, version, () =>
      fetcher.with(targets, (requests) => this.supervisor.run('compare', requests, search)),
    );
  }

  private spell(wanted: string): string {
    return spellRelease({ ...this.release, wanted });
  }
}

/** Compares two releases of a package, and names the first release that shows each divergence. */
export async function bisect(targets: readonly TargetInput[], prepared: Prepared): Promise<Comparison> {
  const { fetcher, search, supervision } = prepared;
  const [first, second] = twoReleases(targets);
  const npm = await fetcher.npm();
  const [older, newer] = [await exactVersion(npm, first), await exactVersion(npm, second)];
  if (semver.gt(older, newer))
    throw new CannotJudgeError(
      `--bisect goes forward, and ${older} is later than ${newer}. Give the older one first.`,
    );
  const releases = await versionsBetween(npm, first.packageName, older, newer);
  return withSupervisor(supervision, async (supervisor) => {
    const result = await fetcher.with(targets, (requests) => supervisor.run('compare', requests, search));
    const history = new History(first, [older, ...releases, newer], prepared, supervisor);
    const divergences: DatedDivergence[] = [];
    for (const divergence of result.divergences) divergences.push(await history.date(divergence));
    const unjudged = [...history.unjudged].map(([version, reason]) => ({ version, reason }));
    return { ...result, divergences, bisect: { releases, unjudged } };
  });
}
