import { join } from 'node:path';
import { run } from '../../../properties/compare/run.js';
import { folderWith } from '../../../properties/testing/scratch.js';
import { formatDeliveries } from '../../../spec/judge/trace.js';
import { inVirtualTime } from '../../hosts/session.js';
import { resolveTarget } from '../resolve-target.js';

/** The body of a leading throttle of `fn` and `wait`, and what `play` gives for it. */
export const BODY = `{
  let last = 0; // dernière exécution
  return function (...args) {
    if (Date.now() - last >= wait) { last = Date.now(); fn.apply(this, args); }
  };
}`;
export const PLAIN = `function throttle(fn, wait) ${BODY}`;
export const THROTTLED = '0#1 120#3';

/** Writes the files, and names the first. */
export const firstOf = (files, name = '') => join(folderWith(files), Object.keys(files)[0]) + name;

export async function play(target) {
  const { traces } = await run([target], 'wait=100 call@0 call@50 call@120');
  return formatDeliveries(traces[0].invocations);
}

export async function withLoaded(request, work) {
  const target = await resolveTarget(request, undefined);
  return inVirtualTime(() => work(target.load(), target));
}
