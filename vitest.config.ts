import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    exclude: ['node_modules', 'dist', 'examples/**/*.node.test.mjs'],
    testTimeout: 120_000,
    // The built package is loaded by Node, as it is in a user's project.
    server: { deps: { external: [/\/dist\//] } },
  },
});
