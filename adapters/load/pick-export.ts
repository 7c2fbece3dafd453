import { CannotJudgeError } from '../../spec/errors.js';
import { type Adapter, isAdapter } from '../adapter.js';
import type { Helper } from '../helper.js';
import type { LoadedModule, Members } from './evaluate.js';

export interface Choice {
  readonly name: string;
  readonly value: Adapter | Helper;
}

function usable(members: Members): Map<string, Adapter | Helper> {
  const entries = Object.entries(members).filter(
    ([, value]) => typeof value === 'function' || isAdapter(value),
  );
  return new Map(entries as [string, Adapter | Helper][]);
}

/** The exports, with the members of a default export that only holds them. */
function exported({ exports }: LoadedModule): Map<string, Adapter | Helper> {
  const holder = exports.default;
  if (typeof holder !== 'object' || holder === null) return usable(exports);
  // CommonJS also shows an adapter's own `create` as an export.
  return usable(isAdapter(holder) ? { default: holder } : { ...holder, ...exports });
}

/** `throttle`, else the default export, else the only function. A file with no exports offers its own functions. */
export function pickExport(module: LoadedModule, shownAs: string, wanted: string | undefined): Choice {
  const found = exported(module);
  const choices = found.size > 0 ? found : usable(module.locals);
  const names = [...choices.keys()];
  const preferred = isAdapter(choices.get('default')) ? ['default'] : ['throttle', 'default'];
  const name =
    wanted ?? preferred.find((each) => choices.has(each)) ?? (names.length === 1 ? names[0] : undefined);
  const value = name === undefined ? undefined : (choices.get(name) ?? usable(module.locals).get(name));
  if (name !== undefined && value) return { name, value };
  if (names.length === 0)
    throw new CannotJudgeError(`${shownAs} holds no function to check. Export your throttle from it.`);
  const problem =
    wanted === undefined ? 'has several functions, and none is `throttle`' : `has no function "${wanted}"`;
  const listed = names.length > 20 ? [...names.slice(0, 20), 'and more'] : names;
  throw new CannotJudgeError(
    `${shownAs} ${problem}. It has: ${listed.join(', ')}.\nName one, as in ${shownAs}#${names[0]}.`,
  );
}
