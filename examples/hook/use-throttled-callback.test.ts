import { fileURLToPath } from 'node:url';
import { describeThrottle } from 'throttle-spec/vitest';

describeThrottle(fileURLToPath(new URL('use-throttled-callback.ts', import.meta.url)), {
  strict: true,
  runs: 300,
});
