import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../cli/testing/run-cli.js';
import { folderWith } from '../../properties/testing/scratch.js';
import { listedFunctions } from '../../scripts/listed.js';
import { expectFailures, reprosOf, usesPlayer } from '../testing/repro.js';

// With the scoreboard's own search, so that each verdict there is confirmed on a clock that we did not write.
test.each(listedFunctions().map(([target]) => target))(
  'every finding on $name fails on fake-timers',
  async (target) => {
    const project = folderWith({});
    symlinkSync(join(ROOT, 'node_modules'), join(project, 'node_modules'), 'junction');
    const tests = await (await reprosOf(target, {}, project))('fake-timers');
    // The scoreboard lists a fault once for all the option sets that show it. A failure is run under each.
    await expectFailures(tests.filter(({ finding }) => finding.isListed || finding.status === 'fail'));
    // Only for want of a Svelte component may the failure of a MUST rule rest on our own player alone.
    expect(
      tests
        .filter(usesPlayer)
        .filter(({ finding, source }) => finding.status === 'fail' && !source.includes('Svelte component'))
        .map(({ name }) => name),
    ).toEqual([]);
  },
  600_000,
);
