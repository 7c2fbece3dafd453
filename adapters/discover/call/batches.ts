import { inspect } from 'node:util';
import { invoke } from '../../adapter.js';
import type { Convention } from '../convention/convention.js';
import type { ConventionProber } from '../convention-prober.js';
import { attempt } from '../probes.js';

const WORDS = ['first-word', 'second-word', 'third-word'];

/**
 * Whether the callback gets several calls in one argument, as a list or by key. That is a design, and no loss of
 * arguments. The calls pass words, since a helper may use its first argument as the key of an object.
 */
export function collectsBatches(prober: ConventionProber, convention: Convention): boolean {
  let isBatch = false;
  const holdsSeveral = (given: unknown): boolean => {
    const text = inspect(given, { depth: 3 });
    return WORDS.filter((word) => text.includes(word)).length > 1;
  };
  const withWords = prober
    .player(convention)
    .withCallback(() => async (...args) => {
      isBatch ||= args.some(holdsSeveral);
    })
    .withWrapper((wrapper) => {
      const [words, receiver] = [WORDS.values(), {}];
      return () => invoke(wrapper, receiver, Array(2).fill(words.next().value));
    });
  attempt(withWords, 'wait=100 call@1000 call@1010 call@1020');
  return isBatch;
}
