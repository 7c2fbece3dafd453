import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';
import { build } from 'esbuild';
import { installedLibraries } from '../../adapters/libraries/index.js';
import type { HostName } from '../../spec/contract.js';
import { chromiumPath, launchChromium } from '../chromium.js';
import { PLANNED_ERROR } from './play.js';
import { SCALE, type Trial, trialsOf } from './trials.js';

// Replays the libraries' witnesses on real timers, to show that the virtual clock tells the truth.

/** A busy machine makes a real timer late now and then, so a miss is played again. */
const ROUNDS = 3;

/** A script whose value is a promise of each trial's deliveries. */
async function scriptFor(trials: readonly Trial[]): Promise<string> {
  const entries = trials.map(
    ({ events, endsAt, specifier, exportName, convention, options }) =>
      `[${JSON.stringify({ events, endsAt })}, (callback) => {
        const module = require(${JSON.stringify(specifier)});
        const target = module.${exportName} ?? module.default?.${exportName} ?? module;
        return fromFunction({ ...${JSON.stringify({ convention, options })}, helper: target, callback, objects: new Map() });
      }]`,
  );
  const { outputFiles } = await build({
    stdin: {
      contents: `import { playAll } from './play.js'; import { fromFunction } from '../../adapters/discover/convention/forms/function.js'; export const orders = playAll([${entries}]);`,
      resolveDir: fileURLToPath(new URL('.', import.meta.url)),
    },
    bundle: true,
    write: false,
    globalName: 'replay',
  });
  return `(() => { ${outputFiles[0]?.text}; return replay.orders; })()`;
}

const HOSTS: Record<HostName, (script: string) => Promise<string[]>> = {
  node: (script) => runInThisContext(script) as Promise<string[]>,
  async browser(script) {
    const browser = await launchChromium();
    try {
      return await (await browser.newPage()).evaluate<string[]>(script);
    } finally {
      await browser.close();
    }
  },
};

if (!chromiumPath) throw new Error('This needs Chromium on PATH.');
process.on('uncaughtException', (error: unknown) => {
  if (error !== PLANNED_ERROR) throw error;
});

const trials: Trial[] = [];
let [targets, witnesses] = [0, 0];
for (const target of process.argv.length > 2 ? process.argv.slice(2) : installedLibraries()) {
  const found = await trialsOf(target);
  if (!found) continue;
  targets++;
  witnesses += found.witnesses;
  trials.push(...found.trials);
}
console.log(
  `${trials.length} of the ${witnesses} witnesses of ${targets} targets can be replayed. Time is scaled by ${SCALE}.`,
);

for (const [host, playOn] of Object.entries(HOSTS)) {
  let misses = trials.filter(({ hosts }) => hosts.includes(host as HostName));
  for (let round = 1; round <= ROUNDS && misses.length > 0; round++) {
    const orders = await playOn(await scriptFor(misses));
    const lines = misses.flatMap(({ title, expected }, index) =>
      orders[index] === expected ? [] : `  ${title}: virtual "${expected}", real "${orders[index]}"`,
    );
    const score = `${misses.length - lines.length} of ${misses.length}`;
    console.log(
      [`${host}, round ${round}: ${score} delivered the same calls in the same order.`, ...lines].join('\n'),
    );
    misses = misses.filter(({ expected }, index) => orders[index] !== expected);
  }
  if (misses.length > 0) process.exitCode = 1;
}
// Some of the libraries hold an interval for life.
process.exit();
