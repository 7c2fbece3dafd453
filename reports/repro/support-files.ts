// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these strings are the source of a test
import { quoted } from '../../properties/call-source.js';
import { standaloneScript } from '../../properties/repro/standalone-scripts.js';
import { needsBrowserBuild } from './helper-import.js';
import { importLine } from './runners.js';
import { relativeTo, type Suite } from './test-plan.js';

// The files that a test may import from beside itself. Each is written only if one does.

const COMPILE = `const { resolveTarget } = await import(process.argv[1]);
const target = await resolveTarget(process.argv[2]);
process.stdout.write((process.argv[3] === 'browser' && target.inBrowser || target).origin.bundle);`;

/** Declares `tool`: the package.json of the project's throttle-spec, or else of the one that wrote the test. */
const findTool = (
  suite: Suite,
): string => `const tool = ['throttle-spec', ${quoted(relativeTo(suite, suite.reproduction.toolFolder))}]
  .map((folder) => { try { return require.resolve(\`\${folder}/package.json\`); } catch {} })
  .find(Boolean);`;

/** Declares `file`, and `compile()`, which gives the helper as a script. They need `require`, `here` and `tool`. */
function compiler(suite: Suite): string {
  const { path, specifier, exportName, recipe, bundle } = suite.reproduction;
  const copy = `const copy = () => ${JSON.stringify(bundle)};`;
  if (specifier !== undefined) return `const file = here;\nconst compile = () => ${JSON.stringify(bundle)};`;
  return `const file = require('node:path').resolve(here, '..', ${quoted(relativeTo(suite, path))});

function compile() {
  if (!tool) {
    console.warn('A copy of the helper is tested. To test your edits, install throttle-spec.');
    return copy();
  }
  const compiler = new URL('dist/adapters/load/resolve-target.js', require('node:url').pathToFileURL(tool)).href;
  const args = ['--input-type=module', '--eval', ${JSON.stringify(COMPILE)}, compiler, \`\${file}#\${${quoted(exportName)}}\`, '${recipe.playSettings.host}'];
  return require('node:child_process').execFileSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
}

${copy}`;
}

const pick = ({ reproduction: { exportName } }: Suite): string => `const NAME = ${quoted(exportName)};
const member = (owner) => NAME.split('.').reduce((each, key) => each?.[key], owner);
const pick = (module) => module[NAME] ?? member(module) ?? member(module.default);`;

function helperFile(suite: Suite): string {
  const { runner, reproduction } = suite;
  // An `import` and a `require` may give two copies of a framework, so the helper gets it as the test does.
  const shared = reproduction.imports.filter((each) => /^(preact|solid-js|svelte)/.test(each));
  const moduleOf = (name: string): string =>
    name === 'solid-js' && needsBrowserBuild(suite) ? 'solid-js/dist/solid.js' : name;
  return [
    '// Compiles the helper from your file as it is now, since a test cannot import it from there.',
    ...shared.map((name, index) => importLine(runner, `* as module${index}`, quoted(moduleOf(name)))),
    ...(runner.isCommonJs
      ? ['const here = __filename;']
      : [
          "import { createRequire } from 'node:module';",
          '',
          'const require = createRequire(import.meta.url);',
          "const here = require('node:url').fileURLToPath(import.meta.url);",
        ]),
    findTool(suite),
    pick(suite),
    compiler(suite),
    '',
    'async function load() {',
    `  const modules = { 'throttle-spec': { defineAdapter: (adapter) => adapter }${shared.map((name, index) => `, ${quoted(name)}: module${index}`).join('')} };`,
    "  const requireAt = (path) => require('node:module').createRequire(path);",
    "  const requireForHelper = (name) => modules[name] ?? requireAt(name.startsWith('throttle-spec/') ? tool : file)(name);",
    '  let exposed;',
    "  const script = new Function('__expose', 'require', `return (async () => {\\n${compile()}\\n})();`);",
    '  await script((members) => { exposed = members; }, requireForHelper);',
    '  return pick(exposed);',
    '}',
    '',
    runner.isCommonJs ? 'module.exports = load();' : 'export default await load();',
    '',
  ].join('\n');
}

const pageFile = (
  suite: Suite,
): string => `// Gives the tests the globals of a page, from happy-dom, which comes with throttle-spec.
${findTool(suite)}
const { Window } = require('node:module').createRequire(tool ?? __filename)('happy-dom');
const page = new Window({ url: 'http://localhost/' });

for (let owner = page; owner !== Object.prototype; owner = Object.getPrototypeOf(owner))
  for (const name of Object.getOwnPropertyNames(owner))
    if (!(name in globalThis) && !name.endsWith('AnimationFrame')) globalThis[name] = page[name];
globalThis.window = globalThis.self = globalThis;
`;

function renderHookFile(suite: Suite): string {
  const { runner, reproduction } = suite;
  const owner = relativeTo(suite, reproduction.path);
  const isPreact = reproduction.recipe.convention?.framework === 'Preact';
  const imports = isPreact
    ? [
        importLine(runner, '{ createElement, Fragment, render }', "'preact'"),
        importLine(runner, '{ act }', "'preact/test-utils'"),
      ]
    : [
        ...(runner.isCommonJs
          ? []
          : [
              "import { createRequire } from 'node:module';",
              '',
              'const require = createRequire(import.meta.url);',
            ]),
        `const requireForHook = require('node:module').createRequire(require.resolve(${quoted(owner)}));`,
        "const { createElement, Fragment, act = requireForHook('react-dom/test-utils').act } = requireForHook('react');",
        "const { render, version } = requireForHook('react-dom');",
        'globalThis.IS_REACT_ACT_ENVIRONMENT = true;',
      ];
  const root = `{ render: (element) => render(element, container) }`;
  return `// Stands in for @testing-library/${isPreact ? 'preact' : 'react'}, which the project does not have.
${imports.join('\n')}

function renderHook(useHook, { initialProps, wrapper = Fragment } = {}) {
  const container = document.createElement('div');
  const root = ${isPreact ? root : `Number.parseInt(version) < 18 ? ${root} : requireForHook('react-dom/client').createRoot(container)`};
  const result = {};
  function Component({ props }) {
    result.current = useHook(props);
    return null;
  }
  const show = (element) => void act(() => void root.render(element));
  const rerender = (props) => show(createElement(wrapper, null, createElement(Component, { props })));
  rerender(initialProps);
  return { result, rerender, unmount: () => show(null) };
}

${runner.isCommonJs ? 'module.exports = { act, renderHook };' : 'export { act, renderHook };'}
`;
}

async function playerFile(suite: Suite): Promise<string> {
  const { recipe, specifier, bundle } = suite.reproduction;
  const load =
    bundle === undefined
      ? `// \`import\` does not add the file extensions that \`require\` does.
  const found = pick(await import(${quoted(specifier ?? '')}).catch(() => ({ default: require(${quoted(specifier ?? '')}) })));
  return found.__esModule ? found.default : found;`
      : 'return pick(await evaluate(script));';
  return `// throttle-spec's virtual clock and player. \`play\` runs this file in a process of its own, and gives the traces.
const here = __filename;
${findTool(suite)}
${pick(suite)}
${bundle === undefined ? 'const [file, compile] = [here, () => {}];' : compiler(suite)}

exports.play = (...schedules) => {
  const output = require('node:child_process').execFileSync(process.execPath, [here, ...schedules], { encoding: 'utf8', maxBuffer: 2 ** 28 });
  return JSON.parse(output.slice(output.lastIndexOf('\\n')));
};

async function load(evaluate, script) {
  ${load}
}

async function main() {
  const { play, formatPromises } = loadPlayer();
  const script = compile();
  const surroundings = { from: file, domFrom: tool ?? here, load: (evaluate) => load(evaluate, script) };
  const traces = await play(${JSON.stringify(recipe)}, process.argv.slice(2), surroundings);
  const output = JSON.stringify(traces.map((trace) => ({ ...trace, promises: formatPromises(trace) })));
  process.stdout.write(\`\\n\${output}\`, () => process.exit());
}

if (process.argv[1] === here) main();

function loadPlayer() {
const module = {};
${await standaloneScript('player')}
return module.exports;
}
`;
}

const clockFile = async (): Promise<string> =>
  `// throttle-spec's virtual clock, for the tests that need more than Node's mock timers.\n${await standaloneScript('clock')}`;

/** By name, without the extension. */
export const SUPPORT_FILES: Readonly<Record<string, (suite: Suite) => string | Promise<string>>> = {
  helper: helperFile,
  page: pageFile,
  'render-hook': renderHookFile,
  clock: clockFile,
  player: playerFile,
};
