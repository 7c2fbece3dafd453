import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { node, ROOT } from '../../cli/testing/run-cli.js';
import { checkAndReproduce } from '../../properties/repro/reproduce.js';
import { statusOf } from '../../properties/results.js';
import { QUICK } from '../../properties/testing/results.js';
import { fileWithPeers } from '../../properties/testing/scratch.js';
import { distinctFindings } from '../documents/witness.js';
import { RUNNERS } from '../repro/runners.js';
import { testFiles } from '../repro/test-files.js';

/** A file in a project that has the frameworks, fake-timers and these packages. */
export function projectWith(source, name, ...packages) {
  const path = fileWithPeers(source, name);
  for (const each of ['@sinonjs', ...packages])
    symlinkSync(join(ROOT, 'node_modules', each), join(dirname(path), 'node_modules', each), 'junction');
  return path;
}

/** Checks the target, and gives a function that writes its tests for a runner into a new folder. */
export async function reprosOf(target, options = QUICK, parent = dirname(target)) {
  const [result, reproduction] = await checkAndReproduce(target, options);
  const findings = result.results.flatMap((ofRule) => {
    const listed = distinctFindings(ofRule).map(({ finding }) => finding);
    return ofRule.findings.map((each) => ({
      rule: ofRule.rule,
      status: statusOf(each, ofRule.status),
      isListed: listed.includes(each),
      ...each,
    }));
  });
  return async (runner = 'node') => {
    const directory = join(parent, `repro-${runner}`);
    mkdirSync(directory, { recursive: true });
    const files = await testFiles({ result, reproduction, directory, runner: RUNNERS[runner] });
    for (const { name, source } of files) writeFileSync(join(directory, name), source);
    return findings.map((finding, index) => ({
      ...files[index],
      finding,
      path: join(directory, files[index].name),
    }));
  };
}

export const usesPlayer = ({ source }) => source.includes('./player.cjs');

/** A test must fail on its assertion, or on the very error that the finding is about, and not on a slip of its own. */
export async function expectFailures(tests) {
  for (const { name, path, finding } of tests) {
    const { code, stdout, stderr } = await node([path]);
    const { claim, witness } = finding;
    const isAsserted = stdout.includes("code: 'ERR_ASSERTION'");
    const isCrash = claim.kind === 'no-error' && stdout.includes(`${/\b\w*Error\b/.exec(witness.error)}`);
    expect([name, code, isAsserted || isCrash], stdout + stderr).toEqual([name, 1, true]);
  }
}

export async function expectPasses(tests) {
  for (const { name, path } of tests) {
    const { code, stdout, stderr } = await node([path]);
    expect([name, code], stdout + stderr).toEqual([name, 0]);
  }
}
