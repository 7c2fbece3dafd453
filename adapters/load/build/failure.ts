import { resolve } from 'node:path';
import type { BuildFailure, Message } from 'esbuild';
import { shownPath } from '../../../source/files/place.js';
import { CannotJudgeError } from '../../../spec/errors.js';
import type { Workarounds } from './esbuild-options.js';
import type { Spot } from './origins.js';

const errorsOf = (failure: unknown): readonly Message[] => (failure as Partial<BuildFailure>).errors ?? [];

/** Where the code may well be valid: what to try next, unless it has been tried. */
export function moreLenient(failure: unknown, tried: Workarounds): Workarounds | undefined {
  for (const { text, location } of errorsOf(failure)) {
    const isAboutConfig =
      /[tj]sconfig[^/]*\.json/.test(location?.file ?? text) || text.includes('experimental decorators');
    if (isAboutConfig && !tried.ignoresConfig) return { ...tried, ignoresConfig: true };
    if (text.includes('due to strict mode') && !tried.allowsSloppySyntax)
      return { ...tried, allowsSloppySyntax: true };
  }
  return undefined;
}

/** `restore` maps a position in what esbuild was given to the one in the user's file. */
export function explainFailure(
  shownAs: string,
  folder: string,
  failure: unknown,
  restore: (spot: Spot) => Spot,
): unknown {
  const [first] = errorsOf(failure);
  if (!first) return failure;
  if (first.detail instanceof CannotJudgeError) return first.detail;
  const { text, location } = first;
  const spot =
    location &&
    !location.file.includes('<stdin>') &&
    restore({ ...location, path: resolve(folder, location.file) });
  const where = spot ? ` (${shownPath(spot.path)}:${spot.line}:${spot.column + 1})` : '';
  const wayOut = text.startsWith('Could not resolve')
    ? `${spot ? 'The helper needs it. ' : ''}Install it, or correct the path.`
    : 'Correct the file and try again.';
  return new CannotJudgeError(`Cannot load ${shownAs}: ${text}${where}. ${wayOut}`);
}
