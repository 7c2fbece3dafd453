import { channel } from 'node:diagnostics_channel';
import { createRequire } from 'node:module';

// Loaded on demand, and by `require`: `import` would first scan it for exports, which takes longer than running it.
export const esbuild = (): typeof import('esbuild') => createRequire(import.meta.url)('esbuild');

/** Is told the absolute paths of the files that went into each bundle. */
export const BUNDLED_FILES = channel('throttle-spec:bundled-files');
