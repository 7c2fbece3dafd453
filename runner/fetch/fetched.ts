import { existsSync } from 'node:fs';
import type { TargetInput, TargetRequest } from '../../adapters/load/resolve-target.js';
import { CannotJudgeError } from '../../spec/errors.js';
import type { Npm } from './npm.js';
import { parseRelease, type Release } from './release.js';
import type { Fetched } from './revision.js';

export const isRevision = (text: string): boolean => text.startsWith('git:') && !existsSync(text);

/** Fetches the releases and revisions among targets. What that needs is imported only if there are any. */
export class Fetcher {
  private client: Promise<Npm> | undefined;

  /** `onFetch` is told of each target that may take a while. */
  constructor(private readonly onFetch?: (name: string) => void) {}

  npm(): Promise<Npm> {
    this.client ??= import('./npm.js').then(({ Npm }) => new Npm());
    return this.client;
  }

  /** Runs `work` on the targets, and keeps temporary paths out of its result and its errors. */
  async with<T>(
    targets: readonly TargetInput[],
    work: (requests: TargetRequest[]) => Promise<T>,
  ): Promise<T> {
    const outcomes = await Promise.allSettled(targets.map((target) => this.fetch(target)));
    const fetched = outcomes.flatMap((outcome) => (outcome.status === 'fulfilled' ? outcome.value : []));
    const aliases = fetched.flatMap((each) => each.aliases ?? []);
    const shown = (text: string): string =>
      aliases.reduce((result, [path, shownAs]) => result.replaceAll(path, () => shownAs), text);
    try {
      for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
      const result = await work(fetched.map(({ request }) => request));
      if (aliases.length === 0) return result;
      return JSON.parse(JSON.stringify(result), (_, value) =>
        typeof value === 'string' ? shown(value) : value,
      );
    } catch (error) {
      throw error instanceof CannotJudgeError ? new CannotJudgeError(shown(error.message)) : error;
    } finally {
      for (const { dispose } of fetched) dispose?.();
    }
  }

  withOne<T>(target: TargetInput, work: (request: TargetRequest) => Promise<T>): Promise<T> {
    return this.with([target], ([request]) => work(request as TargetRequest));
  }

  private async fetch(target: TargetInput): Promise<Fetched> {
    if (typeof target !== 'string') return { request: target };
    if (isRevision(target)) return (await import('./revision.js')).fetchRevision(target);
    const release = parseRelease(target);
    return release ? this.fetchRelease(target, release) : { request: target };
  }

  private async fetchRelease(name: string, release: Release): Promise<Fetched> {
    this.onFetch?.(name);
    const [npm, { exactVersion }, { cachedRelease }] = await Promise.all([
      this.npm(),
      import('./versions.js'),
      import('./cache.js'),
    ]);
    const folder = await cachedRelease(npm, release.packageName, await exactVersion(npm, release));
    // The bare word would mean our own reference.
    const location = release.packageName === 'reference' ? './node_modules/reference' : release.packageName;
    return { request: { name, text: location + release.rest, folder } };
  }
}
