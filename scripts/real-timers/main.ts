import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';
import { build } from 'esbuild';
import { installedLibraries } from '../../adapters/libraries/index.js';
import { chromiumPath, launchChromium } from '../chromium.js';
import { PLANNED_ERROR } from './play.js';
import { SCALE, type Trial, trialsOf } from './trials.js';

// Replays the libraries' witnesses on real timers, to show that the virtual clock tells the truth.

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

const HOSTS: Record<string, (script: string) => Promise<string[]>> = {
  Node: (script) => runInThisContext(script) as Promise<string[]>,
  async Chromium(script) {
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
let witnesses = 0;
for (const target of installedLibraries()) {
  const found = await trialsOf(target);
  witnesses += found.witnesses;
  trials.push(...found.trials);
}
console.log(
  `${trials.length} of ${witnesses} witnesses need no tie and no clock change. Time is scaled by ${SCALE}.`,
);

const script = await scriptFor(trials);
for (const [host, playOn] of Object.entries(HOSTS)) {
  const orders = await playOn(script);
  const misses = trials.flatMap(({ title, expected }, index) =>
    orders[index] === expected ? [] : `  ${title}: virtual "${expected}", real "${orders[index]}"`,
  );
  console.log(
    [
      `${host}: ${trials.length - misses.length} of ${trials.length} delivered the same calls in the same order.`,
      ...misses,
    ].join('\n'),
  );
  if (misses.length > 0) process.exitCode = 1;
}
// Some of the libraries hold an interval for life.
process.exit();
