import { check } from '../../properties/check/check.js';
import type { CheckResult } from '../../properties/results.js';
import { fileWith } from '../../properties/testing/scratch.js';
import { edited } from '../../properties/testing/specimens.js';

export const HOSTILE =
  '<img src=x onerror="window.pwned=1"></script><script>window.pwned=1</script> ]]> ``` *a* ~~b~~ [c](d) | \x1b[2J';

/** A failing check with markup in the target's name and in an error message. */
export async function hostileCheck(): Promise<CheckResult> {
  const source = edited(
    '{ cancel, flush }',
    `{ cancel, flush() { throw new Error(${JSON.stringify(HOSTILE).replace('</script', '<\\/script')}); } }`,
  );
  const result = await check(fileWith(source), { runs: 0 });
  return { ...result, target: { ...result.target, name: HOSTILE } };
}
