import { createRequire } from 'node:module';

// Loaded on demand, and by `require`: `import` would first scan it for exports, which takes longer than running it.
export const esbuild = (): typeof import('esbuild') => createRequire(import.meta.url)('esbuild');
