import { fileURLToPath } from 'node:url';
import { precompiled } from '../source/files/precompiled.js';

// The build bundles worker.ts, with all that it imports, into this file.
precompiled(fileURLToPath(new URL('../chunks/worker.cjs', import.meta.url))).run();
