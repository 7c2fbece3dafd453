import { fitness, isLikeOptions, isNamedFor, type Role } from '../../../source/signature/names.js';
import { frameworkNamed } from '../../hosts/frameworks/index.js';
import { type Convention, mapSlots, type Slot } from '../convention/convention.js';
import { memberNames, methodNames } from '../convention/members.js';
import type { ConventionProber } from '../convention-prober.js';
import { isPrivate, MOST_FIRST_STEPS, MOST_MEMBERS, NOT_THE_CALL, withMain } from './callables.js';
import { placements } from './placements.js';

// Candidates for the hooks whose calls are values. `timing` is ['wait'], or empty for one whose wait is built in.

/** React calls a function that is set as state, so a value hook would seem to run it. */
const isValueAsCallback = ({ role, declared }: Slot): boolean =>
  role === 'fn' && declared !== undefined && isNamedFor('value', declared) && fitness('fn', declared) <= 0;

/** A list in the place of an options object would switch every option off unseen. */
const isOptionsAsDeps = ({ role, declared }: Slot): boolean =>
  role === 'deps' && declared !== undefined && isLikeOptions(declared);

const listsFor = (prober: ConventionProber, roles: readonly Role[], timing: readonly Role[]): Slot[][] =>
  placements(prober.reading, roles).slice(0, timing.length > 0 ? MOST_FIRST_STEPS : 1);

/** For React and Preact, where a value comes in with a render and goes out in what the hook returns. */
function* rendered(
  prober: ConventionProber,
  base: Convention,
  timing: readonly Role[],
): Generator<Convention> {
  for (const slots of listsFor(prober, ['value', ...timing], timing)) {
    const convention: Convention = { ...base, form: 'value hook', stages: [slots] };
    const { made } = prober.peek(convention);
    const setters = methodNames(made);
    const outputs = memberNames(made)
      .filter((name) => !setters.includes(name) && !isPrivate(name))
      .slice(0, MOST_MEMBERS - 1);
    for (const main of ['', ...outputs]) yield withMain(convention, main);
    for (const setter of setters.filter((name) => !NOT_THE_CALL.test(name) && !isPrivate(name)))
      for (const main of outputs) yield { ...convention, form: 'state hook', members: { main, setter } };
  }
  for (const slots of listsFor(prober, ['fn', ...timing, 'deps'], timing))
    if (!slots.some(isValueAsCallback) && !slots.some(isOptionsAsDeps))
      yield { ...base, form: 'effect hook', stages: [slots] };
  // With no dependency list, a new callback is the call, unless every render is one.
  for (const slots of listsFor(prober, ['fn', ...timing], timing).slice(0, MOST_MEMBERS)) {
    const convention: Convention = { ...base, form: 'effect hook', stages: [slots] };
    const runsFor = (renders: string): number =>
      prober.play(convention, `wait=100 call@1000 ${renders}`).invocations.length;
    if (!slots.some(isValueAsCallback) && runsFor('render@2000') === runsFor('')) yield convention;
  }
}

/** The thing itself, and its members: any of them may be a ref, a getter, a store or a reactive property. */
function pathsIn(made: unknown): string[] {
  const isOneContainer = memberNames(made).includes('__v_isRef');
  const members = isOneContainer
    ? []
    : memberNames(made).filter((name) => !NOT_THE_CALL.test(name) && !isPrivate(name));
  return ['', ...members.slice(0, MOST_MEMBERS + 1)];
}

/** For Vue, Solid and Svelte, where values come in and go out in containers. */
function* reactive(
  prober: ConventionProber,
  base: Convention,
  timing: readonly Role[],
): Generator<Convention> {
  const containers = frameworkNamed(base.framework).reactivity?.containers ?? [];
  const contained = (convention: Convention): Convention[] =>
    containers.map((container) =>
      mapSlots(convention, (slot) => (slot.role === 'value' ? { ...slot, container } : slot)),
    );
  const takesCallback = prober.reading.parameters.slice(1).some((each) => fitness('fn', each) > 0);
  const watchers = listsFor(prober, ['value', 'fn', ...timing], timing).flatMap((slots) =>
    contained({ ...base, form: 'effect hook', stages: [slots] }),
  );
  if (takesCallback) yield* watchers;
  for (const slots of listsFor(prober, ['value', ...timing], timing)) {
    const state: Convention = { ...base, form: 'state hook', stages: [slots] };
    const paths = pathsIn(prober.peek(state).made);
    for (const convention of contained({ ...state, form: 'value hook' }))
      for (const main of pathsIn(prober.peek(convention).made)) yield withMain(convention, main);
    for (const main of paths) for (const setter of paths) yield { ...state, members: { main, setter } };
  }
  if (!takesCallback) yield* watchers;
}

export const valueHooks = (
  prober: ConventionProber,
  base: Convention,
  timing: readonly Role[],
): Generator<Convention> =>
  (frameworkNamed(base.framework).reactivity ? reactive : rendered)(prober, base, timing);
