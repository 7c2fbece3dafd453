import { parse } from '../../../source/syntax/parse.js';
import { Scopes } from '../../../source/syntax/scopes.js';

/** The names that a bundle's code reads and does not declare. */
export const freeNamesOf = (code: string): string[] =>
  new Scopes(parse(`async (__expose, require) => {${code}\n}`, 'js').program).freeNames();
