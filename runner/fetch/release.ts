import { existsSync } from 'node:fs';

/** A target such as `es-toolkit@1.42.0/compat#debounce`. */
export interface Release {
  readonly packageName: string;
  /** A version, a range or a tag, as it was spelt. */
  readonly wanted: string;
  /** What follows the name in the same target without a version, such as `/compat#debounce`. */
  readonly rest: string;
}

// A name starts with no dash or dot, so it is neither a flag nor a path.
const NAME = String.raw`(?:@\w[\w.~-]*/\w|@\w[\w.~-]*/[.-]\w|\w)[\w.~-]*`;
const SUBPATH = '(?:/[^/@#]+)*';
const RELEASE = new RegExp(`^(${NAME})(${SUBPATH})@([^/#]+)(${SUBPATH})(#.*)?$`);

/** Undefined unless a version is spelt. A file of that name wins. */
export function parseRelease(text: string): Release | undefined {
  const [, packageName, before = '', wanted, after = '', member = ''] = RELEASE.exec(text) ?? [];
  if (packageName === undefined || wanted === undefined) return undefined;
  if (existsSync(text) || existsSync(text.slice(0, text.length - member.length))) return undefined;
  return { packageName, wanted, rest: before + after + member };
}

export const spellRelease = ({ packageName, wanted, rest }: Release): string =>
  `${packageName}@${wanted}${rest}`;
