import { relative, sep } from 'node:path';
import type { Target } from '../target.js';
import type { Convention, Form, Slot } from './convention/convention.js';
import { formatConvention } from './convention/notation.js';
import type { ConventionProber } from './convention-prober.js';

function importLine({ origin }: Target, local: string): string {
  if (!origin) return `import { ${local} } from './${local}.js';`;
  const from = JSON.stringify(
    origin.specifier ?? `./${relative(process.cwd(), origin.path).replaceAll(sep, '/')}`,
  );
  const [name = ''] = origin.exportName().split('.');
  if (name === 'default') return `import ${local} from ${from};`;
  return `import { ${name === local ? name : `${name} as ${local}`} } from ${from};`;
}

function argumentOf({ role, name, keys }: Slot): string {
  if (keys) return `{ ${keys.map((key) => `${key.name}: ${argumentOf(key)}`).join(', ')} }`;
  const known: Partial<Record<Slot['role'], string>> = {
    fn: 'callback',
    wait: 'wait',
    seconds: 'wait / 1000',
    limit: '1',
  };
  return known[role] ?? `undefined /* ${name || 'options'} */`;
}

const APPLICATIONS: Partial<Record<Form, (decorator: string) => string>> = {
  decorator: (decorator) =>
    `const method = { value: callback };\n    return (${decorator}({}, 'method', method) ?? method).value;`,
  'standard decorator': (decorator) => `return ${decorator}(callback, { kind: 'method', name: 'method' });`,
};

/** The ways out for a helper whose convention was not found. `seen` is the one that its parameters suggest. */
export function adapterTemplate({ target }: ConventionProber, seen: Convention): string {
  const kind = target.isNamedDebounce() ? 'debounce' : 'throttle';
  const [, ...inner] = target.origin?.exportName().split('.') ?? [];
  const made = `${seen.isNew ? 'new ' : ''}${[kind, ...inner].join('.')}(${(seen.stages[0] ?? []).map(argumentOf).join(', ')})`;
  const { main } = seen.members;
  const body =
    APPLICATIONS[seen.form]?.(made) ??
    (seen.isNew || main !== ''
      ? `const made = ${made};\n    return { call: (...args) => made[${JSON.stringify(main || 'run')}](...args) };`
      : `return ${made};`);
  return `If the arguments are others, state them, as in --as '${formatConvention(seen)}'.

Or save this as ${kind}.adapter.js, correct the marked part, and check that file instead:

import { defineAdapter } from 'throttle-spec';
${importLine(target, kind)}

export default defineAdapter({
  kind: '${kind}', // or '${kind === 'debounce' ? 'throttle' : 'debounce'}', 'quota', 'queue'
  create(callback, { wait }) {
    // Correct this: return the wrapped function, or { call, cancel, flush }.
    ${body}
  },
});`;
}
