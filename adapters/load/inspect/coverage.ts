import type { Profiler } from 'node:inspector';
import type { Node, Program } from '@babel/types';
import { placeOf } from '../../../source/files/place.js';
import { Lines } from '../../../source/syntax/lines.js';
import { calledAtOnce, isFunction, walk } from '../../../source/syntax/tree.js';
import type { Place } from '../../target.js';
import type { Bundle } from '../bundle.js';
import { Script } from '../script.js';
import { countBlocks } from './counts.js';

/** Sets `reached` where code ran. V8 lists outer ranges before the inner ones that overrule them. */
function markReached(reached: Uint8Array, { functions }: Profiler.ScriptCoverage): void {
  const ran = new Uint8Array(reached.length);
  for (const { ranges } of functions) {
    for (const { startOffset, endOffset, count } of ranges)
      ran.fill(count > 0 ? 1 : 0, Math.max(0, startOffset - Script.offset), endOffset - Script.offset);
  }
  for (let offset = 0; offset < ran.length; offset++) if (ran[offset]) reached[offset] = 1;
}

/** Leaves out the top level and the wrappers around it, whose branches no schedule can choose. */
function linesOfFunctions(program: Program): Set<number> {
  const lines = new Set<number>();
  const wrappers = new Set<Node>();
  walk(program, (node) => {
    const call = calledAtOnce(node);
    if (call) for (const wrapper of [call.fn, ...call.args]) wrappers.add(wrapper);
    if (!isFunction(node) || wrappers.has(node) || !node.loc) return true;
    for (let line = node.loc.start.line; line <= node.loc.end.line; line++) lines.add(line);
    return false;
  });
  return lines;
}

function linesNotReached({ code, files, originOf }: Bundle, reached: Uint8Array): Place[] {
  const lines = new Lines(code);
  const ranByFile = new Map([...files.keys()].map((path) => [path, new Map<number, boolean>()]));
  for (const { index } of code.matchAll(/[\w$]+/g)) {
    const spot = originOf(lines.positionOf(index), true);
    const ran = spot && ranByFile.get(spot.path);
    if (ran) ran.set(spot.line, ran.get(spot.line) || reached[index] === 1);
  }
  return [...files].flatMap(([path, { program }]) =>
    [...linesOfFunctions(program)]
      .filter((line) => ranByFile.get(path)?.get(line) === false)
      .map((line) => placeOf(path, line)),
  );
}

export function cover(bundle: Bundle, script: Script): () => Place[] {
  if (bundle.files.size === 0) return () => [];
  const reached = new Uint8Array(bundle.code.length);
  const isCounted = script.compileAnew();
  const stop = countBlocks((scripts) => {
    for (const each of scripts) if (isCounted(each.url)) markReached(reached, each);
  });
  return () => {
    stop();
    // Where V8 cannot count, nothing is known, which is not the same as nothing having run.
    return process.features.inspector ? linesNotReached(bundle, reached) : [];
  };
}
