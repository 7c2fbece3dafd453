import { expect, test } from 'vitest';
import { checkAll } from '../../index.js';
import { check } from '../../properties/check/check.js';
import { BUCKET, WAITING_GATE } from '../../properties/testing/limiters.js';
import { QUICK } from '../../properties/testing/results.js';
import { fileWith, folderWith } from '../../properties/testing/scratch.js';
import { findHelpers } from './find-helpers.js';

const STATUS = '\nexport const getRateLimitStatus = (limiter) => limiter.at - Date.now();';

const FILES = {
  'bucket.js': BUCKET + STATUS,
  'gate.js': WAITING_GATE.replace('while (left', 'if (left'),
  'remote.js': 'export const checkRateLimit = async (store, key) => (await store.incr(key, Date.now())) < 5;',
};

test('limiters are found by their names, as candidates that probing must confirm', async () => {
  expect(await findHelpers([folderWith(FILES)], true)).toMatchObject(
    ['TokenBucket', 'RateLimiter', 'checkRateLimit'].map((name) => ({ name, isByShape: true, since: 4 })),
  );
});

test('a faulty limiter fails its project, and one that needs a database is left out', async () => {
  const result = await checkAll([folderWith(FILES)], { runs: 0 });
  expect(result.ok).toBe(false);
  expect(JSON.stringify(result)).not.toContain('checkRateLimit');
});

test("a file's one limiter needs no name", async () => {
  expect((await check(fileWith(BUCKET + STATUS), QUICK)).target.member).toBe('TokenBucket');
});
