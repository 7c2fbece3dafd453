import { relative, sep } from 'node:path';
import type { Target } from '../target.js';

function importLine({ origin }: Target): string {
  if (!origin) return "import { throttle } from './throttle.js';";
  const from = JSON.stringify(
    origin.specifier ?? `./${relative(process.cwd(), origin.path).replaceAll(sep, '/')}`,
  );
  const name = origin.exportName();
  if (name === 'default') return `import throttle from ${from};`;
  return `import { ${name === 'throttle' ? name : `${name} as throttle`} } from ${from};`;
}

export function adapterTemplate(target: Target): string {
  return `Save this as throttle.adapter.js, correct the marked line, and check that file instead:

import { defineAdapter } from 'throttle-spec';
${importLine(target)}

export default defineAdapter({
  create(callback, { wait }) {
    // Correct this: return the throttled function, or { call, cancel, flush }.
    return throttle(callback, wait);
  },
});`;
}
