import { isPlainName, MENTION } from '../../source/find/recognise.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { type Adapter, type Helper, isAdapter } from '../adapter.js';
import { asHelper, isDirective } from '../directive.js';
import type { ModuleExports } from './evaluate.js';

export interface Choice {
  readonly name: string;
  readonly value: Adapter | Helper;
}

function offering(shownAs: string, problem: string, names: readonly string[]): string {
  const listed = names.length > 20 ? [...names.slice(0, 20), 'and more'] : names;
  return `${shownAs} ${problem}. It has: ${listed.join(', ')}.\nName one, as in ${shownAs}#${names[0]}.`;
}

export class NoSuchExportError extends CannotJudgeError {}

export const noFunction = (shownAs: string): CannotJudgeError =>
  new CannotJudgeError(`${shownAs} holds no function to check. Export your throttle from it.`);

export const severalHelpers = (shownAs: string, names: readonly string[]): CannotJudgeError =>
  new CannotJudgeError(offering(shownAs, 'has several throttles or debounces', names));

export const severalFunctions = (shownAs: string, names: readonly string[]): CannotJudgeError =>
  new CannotJudgeError(offering(shownAs, 'has several functions, and none is `throttle`', names));

function usable(members: ModuleExports): Map<string, Adapter | Helper> {
  const entries = Object.entries(members).filter(
    ([, value]) => typeof value === 'function' || isAdapter(value) || isDirective(value),
  );
  return new Map(entries.map(([name, value]) => [name, isAdapter(value) ? value : asHelper(value)]));
}

/** The exports, with the members of a default export that holds them. */
function exported(exports: ModuleExports): Map<string, Adapter | Helper> {
  const holder = exports.default;
  // CommonJS also shows an adapter's own `create` as an export.
  if (isAdapter(holder) || isDirective(holder)) return usable({ default: holder });
  const members = typeof holder === 'object' || typeof holder === 'function' ? usable({ ...holder }) : [];
  return new Map([...members, ...usable(exports)]);
}

export const hasExport = (exports: ModuleExports, name = ''): boolean => exported(exports).has(name);

/**
 * `throttle`, else the default export, else the one that is named like a helper, else the only function.
 * `others` are functions of the file that were not loaded.
 */
export function pickExport(
  exports: ModuleExports,
  shownAs: string,
  wanted: string | undefined,
  others: () => readonly string[] = () => [],
): Choice {
  const choices = exported(exports);
  const names = [...choices.keys()];
  const likeliest = [names.filter(isPlainName), names.filter((name) => MENTION.test(name))].find(
    (list) => list.length > 0,
  );
  const [only, second] = likeliest ?? names;
  const name =
    wanted ??
    ['throttle', 'default'].find((each) => choices.has(each)) ??
    (second === undefined ? only : undefined);
  const value = name === undefined ? undefined : choices.get(name);
  if (name !== undefined && value) return { name, value };
  const offered = [...new Set([...others(), ...(likeliest ?? []), ...names])];
  if (offered.length === 0 && wanted === undefined) throw noFunction(shownAs);
  if (offered.length === 0)
    throw new NoSuchExportError(`${shownAs} has no function "${wanted}". Check the name.`);
  if (wanted !== undefined)
    throw new NoSuchExportError(offering(shownAs, `has no function "${wanted}"`, offered));
  throw likeliest ? severalHelpers(shownAs, likeliest) : severalFunctions(shownAs, offered);
}
