import { availableParallelism, cpus } from 'node:os';
import { callCost } from './call-cost.js';
import { commands } from './commands.js';
import { lengthScaling, throughput } from './throughput.js';

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores, ${cpus()[0]?.model}`);
// First: once globals have been replaced and restored, V8 reads them more slowly.
await callCost();
const handRate = await throughput();
await lengthScaling();
commands(handRate);
