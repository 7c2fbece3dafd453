import { closest } from 'fastest-levenshtein';

/** A sentence for a name that is not among the right ones, such as a misspelt rule. */
export const noSuchName = (noun: string, name: string, names: readonly string[]): string =>
  `There is no ${noun} ${JSON.stringify(name)}. The nearest is "${closest(name, names)}".`;
