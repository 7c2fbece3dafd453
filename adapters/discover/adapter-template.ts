import { adapterFile } from '../adapter-file.js';
import { type Convention, type Form, isHook, type Slot } from './convention/convention.js';
import type { ConventionProber } from './convention-prober.js';

function argumentOf({ role, name, keys }: Slot): string {
  if (keys) return `{ ${keys.map((key) => `${key.name}: ${argumentOf(key)}`).join(', ')} }`;
  const known: Partial<Record<Slot['role'], string>> = {
    fn: 'callback',
    wait: 'wait',
    seconds: 'wait / 1000',
    limit: '1',
  };
  return known[role] ?? `undefined /* ${name || role.replace('_', 'options')} */`;
}

const APPLICATIONS: Partial<Record<Form, (decorator: string) => string>> = {
  decorator: (decorator) =>
    `const method = { value: callback };\nreturn (${decorator}({}, 'method', method) ?? method).value;`,
  'standard decorator': (decorator) => `return ${decorator}(callback, { kind: 'method', name: 'method' });`,
};

/** The ways out for a helper whose convention was not found. `seen` is the one that was tried, and failed. */
export function adapterTemplate({ target }: ConventionProber, seen: Convention): string {
  const kind = target.isNamedDebounce() ? 'debounce' : 'throttle';
  const stated =
    'If its arguments mean something else, state them with --as: docs/adapters.md has the notation.';
  // An adapter is not called in a component, so it is no way out for a hook.
  if (isHook(seen)) return stated;
  const made = `${seen.isNew ? 'new ' : ''}${kind}(${(seen.stages[0] ?? []).map(argumentOf).join(', ')})`;
  const { main } = seen.members;
  const body =
    APPLICATIONS[seen.form]?.(made) ??
    (seen.isNew || main !== ''
      ? `const made = ${made};\nreturn { call: (...args) => made[${JSON.stringify(main || 'run')}](...args) };`
      : `return ${made};`);
  return `${stated}

Or save this as ${kind}.adapter.js, correct the marked part, and check that file instead:

${adapterFile(target.origin, kind, `// Correct this: return the wrapped function, or { call, cancel, flush }.\n${body}`)}`;
}
