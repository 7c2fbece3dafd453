import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { node } from '../../cli/testing/run-cli.js';
import { checkAndReproduce } from '../../properties/check/reproduce.js';
import { QUICK } from '../../properties/testing/results.js';
import { formatDeliveries } from '../../spec/judge/trace.js';
import { testFiles } from '../repro/test-files.js';

/** Emits a test for the first finding of each rule, or of each of `rules`, and expects each to fail on the trace that the search saw. */
export async function expectFailures(target, directory, profile, rules) {
  const [result, reproduction] = await checkAndReproduce(target, {
    ...QUICK,
    profile,
    bounds: { ...QUICK.bounds, conditions: 3, isBrief: false },
  });
  const firsts = {
    ...result,
    results: result.results.map((each) => ({
      ...each,
      findings: each.findings.slice(0, (rules?.includes(each.rule) ?? true) ? 1 : 0),
    })),
  };
  const findings = firsts.results.flatMap((each) => each.findings);
  const paths = [];
  expect(findings.length).toBeGreaterThan(0);
  for (const [index, { name, source }] of testFiles(firsts, reproduction, directory).entries()) {
    const path = join(directory, name);
    writeFileSync(path, source);
    const { code, stdout } = await node([path], directory);
    expect([name, code, stdout]).toEqual([
      name,
      1,
      expect.stringContaining(`were: ${formatDeliveries(findings[index].witness.invocations)}'`),
    ]);
    paths.push(path);
  }
  return paths;
}
