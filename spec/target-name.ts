/** Splits a target such as `./a.js#debounce`. A `#` before a slash belongs to the name of a folder. */
export function splitMember(target: string): [location: string, member: string | undefined] {
  const [, location = target, member] = /^(.+)#([^#/\\]*)$/.exec(target) ?? [];
  return [location, member];
}
