import { type Convention, ITSELF } from '../../adapters/discover/convention/convention.js';
import { measureEdges, measurePace } from '../../adapters/discover/probes.js';
import type { LibraryTarget } from '../../adapters/libraries/library.js';
import type { TargetRequest } from '../../adapters/load/resolve-target.js';
import type { Subject } from '../../adapters/play/subject.js';
import { EDGES, HOST_NAMES, type HostName, type Mode } from '../../spec/contract.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { formatOptions } from '../../spec/schedule/format.js';
import { callSource } from '../call-source.js';
import { withSubject } from '../with-subject.js';
import { timingPrint } from './print.js';

/** A library's call, with its print on each host that it runs on: Node delays a timer of 0 ms, and browsers do not. */
export type Timing = readonly [library: string, call: string, prints: Partial<Record<HostName, string>>];

const VARIABLES = { fn: 'fn', wait: 'wait', value: 'value', deps: 'deps' };

/** A state hook's caller wants the setter too, so no member of its result is named. */
function spell(name: string, convention: Convention, { options }: Mode): string {
  const shown = convention.form === 'state hook' ? { ...convention, members: ITSELF } : convention;
  return callSource(name, shown, { wait: 0, ...options }, VARIABLES);
}

const isPlain = ({ options, leading, trailing, isRestated, doubt }: Mode): boolean =>
  (leading || trailing) && !isRestated && !doubt && !options.own && options.debounceMode === undefined;

/** A call that has its timing only by a fault is nothing to recommend. */
function isAsPromised({ found: { player } }: Subject, mode: Mode): boolean {
  if (mode.kind !== 'throttle' && mode.kind !== 'debounce') return true;
  const options = formatOptions(mode.options);
  const edges = measureEdges(player, options);
  const otherPace = mode.kind === 'throttle' ? 'starves' : 'paces';
  return EDGES.every((edge) => edges[edge] === mode[edge]) && measurePace(player, options) !== otherPace;
}

function printsByCall(subject: Subject): [call: string, print: string][] {
  const { convention, target } = subject.found;
  if (!convention) return [];
  const { library, libraryName } = target as LibraryTarget;
  return subject.contract.modes
    .filter((mode) => isPlain(mode) && isAsPromised(subject, mode))
    .flatMap((mode) => {
      const print = timingPrint(subject, mode);
      return print ? [[spell(library.exportName ?? libraryName[1], convention, mode), print]] : [];
    });
}

/** One for each way to set the edges of a library's function. None if no convention spells its call. */
export async function timingsOf(target: TargetRequest, library: string): Promise<Timing[]> {
  const byCall = new Map<string, Timing[2]>();
  for (const host of HOST_NAMES) {
    const found = await withSubject(target, { host }, printsByCall).catch((error: unknown) => {
      // A hook, or a function that needs animation frames, runs only in a browser, and some limiters only on Node.
      if (error instanceof CannotJudgeError) return [];
      throw error;
    });
    for (const [call, print] of found) byCall.set(call, { ...byCall.get(call), [host]: print });
  }
  return [...byCall].map(([call, prints]) => [library, call, prints]);
}
