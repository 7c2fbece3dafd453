import { expect, onTestFinished, test } from 'vitest';
import { check } from '../index.js';

test('on Deno the runtime is blamed, and not the target', async () => {
  process.versions.deno = '2.0.0';
  onTestFinished(() => void delete process.versions.deno);
  await expect(check('reference')).rejects.toThrow(
    /^Deno 2\.0\.0 cannot run throttle-spec.*\nRun it with Node/,
  );
});
