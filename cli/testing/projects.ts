import { folderWith } from '../../properties/testing/scratch.js';
import { CLI, node, type Outcome } from './run-cli.js';

export const DEBOUNCE = `export function debounce(fn, wait) {
  let timer;
  return function (...args) {
    clearTimeout(timer);
    timer = setTimeout(() => fn.apply(this, args), wait);
  };
}
`;

/** It runs the first call of a burst in place of the last, which breaks trailing-edge. */
export const STALE_DEBOUNCE = `export function debounce(fn, wait) {
  let timer, kept;
  return function (...args) {
    kept ??= args;
    clearTimeout(timer);
    timer = setTimeout(() => { const own = kept; kept = undefined; fn.apply(this, own); }, wait);
  };
}
`;

/** Line 4 breaks `remade`. `above` is line 3, and `beside` ends line 4. */
export const remade = (above = '', beside = ''): string => `import { debounce } from 'lodash-es';
export function onType(text, send) {
  ${above}
  debounce(() => send(text), 300)(); ${beside}
}
`;

export const MATHS = 'export const twice = (n) => n * 2;\nexport const half = (n) => n / 2;\n';

interface TestProject {
  readonly folder: string;
  /** Runs `check` there, with a short search. */
  check(...args: readonly string[]): Promise<Outcome>;
  /** The same, with the JSON report and the exit code in one object. */
  json(...args: readonly string[]): Promise<Record<string, unknown>>;
}

export function projectWith(files: Record<string, string | Uint8Array>): TestProject {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', ...files });
  const check: TestProject['check'] = (...args) => node([CLI, 'check', '--runs', '0', ...args], folder);
  return {
    folder,
    check,
    async json(...args) {
      const { code, stdout, stderr } = await check(...args, '--format', 'json');
      return { code, stderr, ...JSON.parse(stdout || '{}') };
    },
  };
}
