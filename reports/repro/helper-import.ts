import { isIdentifier, quoted } from '../../properties/call-source.js';
import { needsPlayer, relativeTo, type Suite } from './test-plan.js';

export interface HelperImport {
  /** Whether an ES module needs a `require` of its own for it. */
  readonly needsRequire: boolean;
  readonly line: string;
  /** The expression that is the helper. */
  readonly callee: string;
}

/** Names that a test uses for something else, or that no variable can have. */
const TAKEN =
  /^(default|test|assert|expect|t|vi|jest|clock|start|now|runs|callback|act|watch|ref|app|hook|input|options|failure|ignore|owner|value|wait|(throttled|debounced|limited)[A-Z]?)$/;

export const memberSource = (owner: string, path: string): string =>
  owner +
  path
    .split('.')
    .filter(Boolean)
    .map((key) => (isIdentifier(key) ? `.${key}` : `[${/^\d+$/.test(key) ? key : quoted(key)}]`))
    .join('');

/** Solid and Svelte give Node a server build, in which no effect runs. A test runner for them is set up to avoid it. */
export const needsBrowserBuild = ({ reproduction, runner }: Suite): boolean =>
  !runner.compiles && reproduction.imports.some((each) => each.startsWith('solid-js'));

/** Whether the test gets the helper from `helper.mjs`, which compiles the user's file. */
function needsLoader(suite: Suite): boolean {
  const { importable } = suite.reproduction;
  return !importable || !(importable.runsOnNode || suite.runner.compiles) || needsBrowserBuild(suite);
}

/** The import comes after the timers are faked, since a module may keep `Date.now` or `setTimeout` as it loads. */
export function helperImport(suite: Suite): HelperImport {
  const { result, reproduction, runner } = suite;
  const { importable, specifier, path, exportName, recipe, bundle } = reproduction;
  const usual = recipe.convention?.form.includes('hook')
    ? 'useHelper'
    : result.target.kind === 'debounce'
      ? 'debounce'
      : 'throttle';
  const nameFor = (wanted = ''): string =>
    isIdentifier(wanted) && !TAKEN.test(wanted) ? wanted : recipe.convention ? usual : 'adapter';
  if (!importable || needsLoader(suite)) {
    if (bundle === undefined) needsPlayer('the package cannot be imported as it is');
    const callee = nameFor(exportName.split('.').at(-1));
    const line = runner.isCommonJs
      ? `const ${callee} = await require('./helper.js');`
      : `const { default: ${callee} } = await import('./helper.mjs');`;
    return { needsRequire: false, line, callee };
  }
  if (runner.isCommonJs && specifier !== undefined && !importable.isCommonJs)
    needsPlayer('Jest cannot require an ES module');
  // Node takes the specifier of an `import` for a URL.
  const isRequired =
    runner.isCommonJs ||
    importable.isCommonJs ||
    (specifier !== undefined && /^(@[^/]+\/)?[^@/]+\/.*(?<!\.m?js)$/.test(specifier) && !runner.compiles);
  const file = relativeTo(suite, path);
  const from = quoted(
    specifier ?? (isRequired || runner.compiles ? file : file.replace(/[%#?]/g, encodeURIComponent)),
  );
  const [key, ...rest] = importable.keys;
  const name = nameFor(key);
  const binding =
    key === undefined
      ? name
      : `{ ${key === name ? name : `${isIdentifier(key) ? key : quoted(key)}: ${name}`} }`;
  return {
    needsRequire: isRequired && !runner.isCommonJs,
    line: `const ${binding} = ${isRequired ? `require(${from})` : `await import(${from})`};`,
    callee: memberSource(name, rest.join('.')),
  };
}
