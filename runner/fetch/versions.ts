import semver from 'semver';
import { CannotJudgeError } from '../../spec/errors.js';
import type { Npm, Published } from './npm.js';
import type { Release } from './release.js';

/** npm takes a name or a version with this ending for a local archive. */
const ARCHIVE = /\.(tgz|tar|tar\.gz)$/i;
const TAG = /^[a-z][\w.-]*$/i;

function unknownVersion({ packageName, wanted }: Release, { versions, tags }: Published): CannotJudgeError {
  const newest = semver.sort(versions.filter((version) => semver.valid(version))).slice(-5);
  return new CannotJudgeError(
    `${packageName} has no release "${wanted}" that npm would install. Choose another version or tag. The newest: ${[...newest, ...Object.keys(tags).slice(0, 5)].join(', ') || 'none'}.`,
  );
}

/** The one version that a release means. The registry is asked only about a tag or a range. */
export async function exactVersion(npm: Npm, release: Release): Promise<string> {
  const { packageName, wanted } = release;
  if (ARCHIVE.test(packageName) || ARCHIVE.test(wanted) || !(semver.validRange(wanted) || TAG.test(wanted))) {
    throw new CannotJudgeError(
      `"${packageName}@${wanted}" is neither a file nor a release. After the @ comes a version, a range or a tag, as in lodash@4.17.21.`,
    );
  }
  const spelt = semver.valid(wanted);
  if (spelt) return spelt;
  const version = semver.valid(await npm.choose(packageName, wanted));
  if (!version || ARCHIVE.test(version)) throw unknownVersion(release, await npm.published(packageName));
  return version;
}

/** In order, without the ends. Pre-releases count only on the way from or to one. */
export async function versionsBetween(
  npm: Npm,
  packageName: string,
  older: string,
  newer: string,
): Promise<string[]> {
  const { versions } = await npm.published(packageName);
  const range = `>${older} <${newer}`;
  return semver.sort(versions.filter((version) => semver.satisfies(version, range)));
}
