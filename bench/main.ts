import { availableParallelism, cpus } from 'node:os';
import { callCost } from './call-cost.js';
import { commands } from './commands.js';
import { lengthScaling, throughput } from './throughput.js';

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores, ${cpus()[0]?.model}`);
const handRate = await throughput();
await lengthScaling();
await callCost();
await commands(handRate);
