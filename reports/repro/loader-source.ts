import { relative, resolve, sep } from 'node:path';
import type { Reproduction } from '../../properties/check/reproduce.js';

const quoted = (text: string): string => JSON.stringify(text);

function fromPackage(specifier: string): string {
  return `// \`import\` does not add the file extensions that \`require\` does.
  const found = pick(await import(${quoted(specifier)}).catch(() => ({ default: require(${quoted(specifier)}) })));
  return found.__esModule ? found.default : found;`;
}

const FROM_FILE = `const live = compiled ? pick(await evaluate(compiled)) : pick(await import(FROM).catch(() => ({})));
  if (live) return live;
  console.log('The file cannot be imported as it is, so a copy is tested. To test your edits, install throttle-spec.');
  return pick(await evaluate(COPY));`;

const COMPILE = `/** The file as it is today, compiled by throttle-spec if that is installed. */
async function compile() {
  try {
    const root = pathToFileURL(require.resolve('throttle-spec/package.json'));
    const { resolveTarget } = await import(new URL('dist/adapters/load/resolve-target.js', root));
    return (await resolveTarget(\`\${fileURLToPath(FROM)}#\${NAME}\`)).origin.bundle;
  } catch {
    return undefined;
  }
}`;

/** The part of a standalone test that gives `surroundings`. `directory` is where the test will be saved. */
export function loaderSource(
  { path, specifier, bundle, exportName, domFrom }: Reproduction,
  directory: string,
): string {
  const isFile = specifier === undefined;
  const file = `./${relative(resolve(directory), path).split(sep).map(encodeURIComponent).join('/')}`;
  const body = isFile
    ? FROM_FILE
    : bundle === undefined
      ? fromPackage(specifier)
      : 'return pick(await evaluate(COPY));';
  return `const NAME = ${quoted(exportName)};
const FROM = ${isFile ? `new URL(${quoted(file)}, import.meta.url).href` : 'import.meta.url'};

const member = (owner) => NAME.split('.').reduce((each, key) => each?.[key], owner);
const pick = (module) => module[NAME] ?? member(module) ?? member(module.default);

async function loadTarget(evaluate${isFile ? ', compiled' : ''}) {
  ${body}
}
${isFile ? `\n${COMPILE}\n` : ''}
function findDom() {
  for (const name of ['throttle-spec/package.json', 'happy-dom']) {
    try {
      return require.resolve(name);
    } catch {}
  }
  return ${domFrom === undefined ? 'import.meta.url' : quoted(domFrom)};
}

async function surroundings() {
  ${isFile ? 'const compiled = await compile();\n  ' : ''}return { from: FROM, domFrom: findDom(), load: (evaluate) => loadTarget(evaluate${isFile ? ', compiled' : ''}) };
}
${bundle === undefined ? '' : `\nconst COPY = ${quoted(bundle)};\n`}`;
}
