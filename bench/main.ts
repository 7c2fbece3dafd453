import { availableParallelism, cpus } from 'node:os';
import { callCost } from './call-cost.js';
import { commands, folder, runsScaling } from './commands.js';
import { eslintPlugin } from './eslint.js';
import { owners } from './owners.js';
import { lengthScaling, throughput } from './throughput.js';
import { usesReading } from './uses.js';

const PARTS: Record<string, () => Promise<void>> = {
  engine: throughput,
  length: lengthScaling,
  call: callCost,
  commands,
  runs: runsScaling,
  folder,
  uses: usesReading,
  owners,
  eslint: eslintPlugin,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = wanted.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part "${unknown}". Choose from ${Object.keys(PARTS).join(', ')}.`);

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores, ${cpus()[0]?.model}`);
for (const name of wanted) await PARTS[name]?.();
