import { fitness, isNamedFor, type Role } from '../../../source/signature/names.js';
import { type FunctionFacts, readFunction } from '../../../source/signature/parameters.js';
import type { Convention, Slot } from '../convention/convention.js';
import { memberAt } from '../convention/members.js';
import type { ConventionProber } from '../convention-prober.js';
import { runTimes } from '../probes.js';
import { callablesOf, MOST_MEMBERS, withMain } from './callables.js';
import { placements } from './placements.js';

const takesCallback = ({ parameters }: FunctionFacts): boolean =>
  parameters.some((each) => isNamedFor('fn', each) || each.kind === 'function');

/** The arguments of one call of the gate, if they leave no required parameter out. */
function askingLists(reading: FunctionFacts, roles: readonly Role[]): Slot[][] {
  if (takesCallback(reading)) return [];
  return placements(reading, roles, ['key'])
    .filter((slots) => slots.every(({ role, declared }) => role !== '_' || !declared || declared.isOptional))
    .filter((slots) => slots.every(({ role, declared }) => role !== 'wait' || fitness(role, declared) > 0))
    .slice(0, MOST_MEMBERS);
}

function* shapes(prober: ConventionProber, base: Convention, timing: readonly Role[]): Generator<Convention> {
  function* onMembers(slots: Slot[], roles: readonly Role[]): Generator<Convention> {
    const first = { ...base, stages: [slots] };
    const { made } = prober.peek(first);
    for (const path of callablesOf(made))
      for (const each of askingLists(readFunction(memberAt(made, path)), roles))
        yield { ...withMain(first, path), form: 'gate', each };
  }
  for (const slots of placements(prober.reading, timing).slice(0, 2 * MOST_MEMBERS))
    yield* onMembers(slots, []);
  if (timing.length > 0 && prober.reading.parameters.every(({ isOptional }) => isOptional))
    yield* onMembers([], timing);
  if (!base.isNew)
    for (const each of askingLists(prober.reading, timing)) yield { ...base, form: 'gate', each };
}

/** Candidates for gates, which take no callback. `timing` is ['wait'], or empty for one whose wait is built in. */
export function* gates(
  prober: ConventionProber,
  base: Convention,
  timing: readonly Role[],
): Generator<Convention> {
  if (takesCallback(prober.reading)) return;
  for (const gate of shapes(prober, base, timing)) {
    const timesFor = (calls: string): number[] => runTimes(prober.player(gate), `wait=100 ${calls}`);
    // `isThrottled()` answers the other way round, and would seem to turn a lone caller away.
    if (timesFor('call@100000').length === 0) continue;
    // `await throttle(100)` that only sleeps paces a loop, and promises nothing to callers that overlap.
    const [first = 0, second] = timesFor('call@1000 call@1010');
    if (gate.stages.length > 0 || first === 1000 || second !== first + 10) yield gate;
  }
}
