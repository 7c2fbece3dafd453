import { expect, test } from 'vitest';
import { fileWith } from '../properties/testing/scratch.js';
import { SOUND } from '../properties/testing/specimens.js';
import { withSupervisor } from './supervisor.js';

test('a worker goes on to the next target, unless the last one changed a built-in', async () => {
  const spoiler = `Array.prototype.spoilt = true;\n${SOUND}`.replace(
    'let readyAt',
    'if (![].spoilt) return; let readyAt',
  );
  const victim = `if ([].spoilt) throw new Error('spoilt');\n${SOUND}`.replace(
    'let readyAt',
    'if ([].spoilt) return; let readyAt',
  );
  await withSupervisor({ timeout: 60 }, async (supervisor) => {
    const play = (source) => supervisor.run('run', [fileWith(source)], 'wait=100 call@0');
    await play(SOUND);
    expect(supervisor.thread).toBeDefined();
    await play(spoiler);
    expect((await play(victim)).traces[0].invocations).toHaveLength(1);
  });
});
