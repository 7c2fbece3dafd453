import { statSync } from 'node:fs';
import { orUndefined } from '../../spec/errors.js';
import { unsavedTexts } from './unsaved.js';

/**
 * What was worked out from one file alone, kept until that file changes. An editor has the whole project read again
 * for each edit. A command reads it once, so nothing is kept for it.
 */
export class FileMemo<Value> {
  private readonly entries = new Map<string, { readonly stamp: string; readonly value: Value }>();

  /** `question` tells apart the things that may be asked of one file. */
  get(path: string, question: string, make: () => Value): Value {
    const unsaved = unsavedTexts();
    const stats = unsaved.size === 0 || unsaved.has(path) ? undefined : orUndefined(() => statSync(path));
    if (!stats) return make();
    const [key, stamp] = [`${question} ${path}`, `${stats.ino} ${stats.size} ${stats.ctimeMs}`];
    const known = this.entries.get(key);
    const value = known?.stamp === stamp ? known.value : make();
    this.entries.set(key, { stamp, value });
    return value;
  }
}
