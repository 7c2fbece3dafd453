import type { Role } from '../../../source/signature/names.js';
import { type FunctionFacts, readFunction } from '../../../source/signature/parameters.js';
import type { Convention } from '../convention/convention.js';
import { isNodeStream, isWebStream } from '../convention/forms/stream.js';
import type { ConventionProber } from '../convention-prober.js';
import { MOST_MEMBERS } from './callables.js';
import { placements } from './placements.js';

const readsAnIterable = ({ text }: FunctionFacts): boolean =>
  /\bfor await\b|\basyncIterator\b|\basync\s+function\s*\*/.test(text);

const mayMakeAStream = ({ target, reading }: ConventionProber): boolean =>
  target.imports?.some((each) => /^(node:)?stream\b/.test(each)) === true ||
  /Transform|through|Duplex/i.test(reading.text);

/** Candidates for async iterables and streams. `timing` is ['wait'], or empty for one whose wait is built in. */
export function* streams(
  prober: ConventionProber,
  base: Convention,
  timing: readonly Role[],
): Generator<Convention> {
  const listsFor = (...roles: Role[]) =>
    placements(prober.reading, [...roles, ...timing]).slice(0, MOST_MEMBERS);
  const isIterable = readsAnIterable(prober.reading);
  if (isIterable)
    for (const slots of listsFor('source')) yield { ...base, form: 'iterable', stages: [slots] };
  for (const slots of isIterable || mayMakeAStream(prober) ? listsFor() : []) {
    const { made } = prober.peek({ ...base, stages: [slots] });
    if (isWebStream(made) || (isNodeStream(made) && made.writableObjectMode))
      yield { ...base, form: 'stream', stages: [slots] };
    else if (typeof made === 'function' && readsAnIterable(readFunction(made)))
      yield { ...base, form: 'iterable', stages: [slots, [{ role: 'source' }]] };
  }
}
