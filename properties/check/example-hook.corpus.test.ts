import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { rulesWith } from '../testing/results.js';
import { fileWithPeers } from '../testing/scratch.js';
import { check } from './check.js';

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

test.each([
  [18, { react: 'react-18', 'react-dom': 'react-dom-18' }],
  [19, {}],
])('the example hook keeps every rule in a full search on React %i', async (_, aliases) => {
  const source = readFileSync(path('../../examples/hook/use-throttled-callback.ts'), 'utf8').replace(
    "'throttle-spec/reference'",
    JSON.stringify(path('../../dist/reference/index.js')),
  );
  const result = await check(fileWithPeers(source, 'hook.ts', aliases), { strict: true });
  expect([...rulesWith(result, 'fail'), ...rulesWith(result, 'warn')]).toEqual([]);
  expect(rulesWith(result, 'pass')).toEqual(
    expect.arrayContaining(['rerender', 'latest-callback', 'strict-mode', 'unmount']),
  );
});
