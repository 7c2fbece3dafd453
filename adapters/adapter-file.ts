import { relative, sep } from 'node:path';
import type { Origin } from './target.js';

/** What an adapter needs to import a helper. */
export type HelperOrigin = Pick<Origin, 'path' | 'specifier' | 'isHidden' | 'exportName'>;

function importLine(origin: HelperOrigin | undefined, local: string): string {
  if (!origin) return `import { ${local} } from './${local}.js';`;
  const from = origin.specifier ?? `./${relative(process.cwd(), origin.path).replaceAll(sep, '/')}`;
  const name = origin.exportName();
  if (origin.isHidden || !/^[\w$]+$/.test(name))
    return `import ${local} from ${JSON.stringify(`${from}#${name}`)};`;
  if (name === 'default') return `import ${local} from ${JSON.stringify(from)};`;
  return `import { ${name === local ? name : `${name} as ${local}`} } from ${JSON.stringify(from)};`;
}

/** An adapter file to start from. `body` is that of `create`, and calls the helper by the name of its kind. */
export function adapterFile(
  origin: HelperOrigin | undefined,
  kind: 'throttle' | 'debounce',
  body: string,
): string {
  return `import { defineAdapter } from 'throttle-spec';
${importLine(origin, kind)}

export default defineAdapter({
  kind: '${kind}', // or '${kind === 'debounce' ? 'throttle' : 'debounce'}', 'quota', 'queue'
  create(callback, { wait }) {
    ${body.replaceAll('\n', '\n    ')}
  },
});`;
}
