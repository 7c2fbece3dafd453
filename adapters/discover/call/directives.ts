import { isNamedFor, type Role } from '../../../source/signature/names.js';
import type { Convention, Slot } from '../convention/convention.js';
import type { ConventionProber } from '../convention-prober.js';
import { MOST_FIRST_STEPS } from './callables.js';
import { placements } from './placements.js';

const FN: Slot = { role: 'fn' };
const WAIT: Slot = { role: 'wait' };

const named = (name: string, slot: Slot): Slot => ({ ...slot, name });
const objectOf = (...keys: Slot[]): Slot => ({ role: 'object', keys });
const arrayOf = (...entries: Slot[]): Slot => ({
  ...objectOf(...entries.map((entry, index) => named(`${index}`, entry))),
  isArray: true,
});

/** Whether its first parameter is an element on which it listens. */
export function isLikeDirective({ reading: { parameters, text } }: ConventionProber): boolean {
  const isElement = /^\$?(el|elem|element|node|dom|target)$/.test(parameters[0]?.name ?? '');
  return isElement && (/addEventListener|\.on[a-z]+\s*=/.test(text) || parameters[1]?.name === 'binding');
}

/** The keys that may be read from `binding.value`: those that follow a dot, or stand in a pattern. */
function keysNamedFor(role: Role, text: string): string[] {
  const words = [...text.matchAll(/[.{,]\s*([A-Za-z]\w*)\b/g)].map(([, word]) => word as string);
  return [...new Set(words)].filter(
    (name) => isNamedFor(role, { name }) && !/^(set|clear|add|remove)[A-Z]/.test(name),
  );
}

/** What `v-debounce:300="save"`, `v-debounce="{ fn: save, delay: 300 }"` and `v-debounce="[save, 300]"` bind. */
function bindings(text: string, hasWait: boolean): Slot[] {
  const callbacks = keysNamedFor('fn', text).map((key) => named(key, FN));
  const valued = (value: Slot, ...more: Slot[]): Slot => objectOf(named('value', value), ...more);
  if (!hasWait) return [FN, ...callbacks.map((key) => objectOf(key))].map((value) => valued(value));
  const waits = keysNamedFor('wait', text).map((key) => named(key, WAIT));
  return [
    valued(FN, named('arg', WAIT)),
    ...callbacks.flatMap((fn) => waits.map((wait) => valued(objectOf(fn, wait)))).slice(0, MOST_FIRST_STEPS),
    valued(arrayOf(FN, WAIT)),
    valued(arrayOf(FN, { role: 'literal', orElse: 'click' }, WAIT)),
  ];
}

/** Candidates for Vue's directives and Svelte's actions. `timing` is ['wait'], or empty for one whose wait is built in. */
export function* directives(
  prober: ConventionProber,
  base: Convention,
  timing: readonly Role[],
): Generator<Convention> {
  if (!isLikeDirective(prober)) return;
  const { reading } = prober;
  const lists = [
    ...bindings(reading.text, timing.length > 0).map((binding): Slot[] => [{ role: 'element' }, binding]),
    ...placements(reading, ['element', 'fn', ...timing])
      .filter(([first]) => first?.role === 'element')
      .slice(0, MOST_FIRST_STEPS),
  ];
  for (const slots of lists) yield { ...base, form: 'directive', isNew: false, stages: [slots] };
}
