#!/usr/bin/env node
import { crash } from './crash.js';

process.on('uncaughtException', crash);
// With --cache there may be nothing for a worker to do.
if (!process.argv.includes('--cache')) (await import('../runner/thread.js')).startSpareThread();
// Imported only now, so that a dependency that is missing or broken ends in `crash` too.
await import('./program.js');
