#!/usr/bin/env node
import { crash } from './crash.js';

process.on('uncaughtException', crash);
// Imported only now, so that a dependency that is missing or broken ends in `crash` too.
(await import('../runner/thread.js')).startSpareThread();
await import('./program.js');
