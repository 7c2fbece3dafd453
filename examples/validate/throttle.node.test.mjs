import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { check, formatReport } from 'throttle-spec';

test('the throttle keeps every MUST rule', async () => {
  const result = await check(fileURLToPath(new URL('./leading-only.ts', import.meta.url)));
  assert.ok(result.ok, formatReport(result));
});
