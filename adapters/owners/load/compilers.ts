import { componentScripts } from '../../../source/syntax/embedded.js';
import { SOLID_RENDERER } from '../kinds/solid.js';
import type { Compiler, ModuleText, Steps } from './compile.js';

// The project's own compilers, each for the files that its build would give it.

interface Babel {
  transformSync(code: string, options: object): { code: string };
}

interface VueCompiler {
  parse(
    text: string,
    options: object,
  ): { descriptor: { template: { content: string; lang?: string } | null } };
  compileScript(descriptor: object, options: object): { content: string; bindings: object };
  compileTemplate(options: object): { code: string };
}

interface SvelteCompiler {
  compile(text: string, options: object): { js: { code: string } };
  /** From Svelte 5. */
  compileModule?(text: string, options: object): { js: { code: string } };
}

/** The project's own Babel configuration is code, and is not run. */
function withBabel(
  { path, code, language }: ModuleText,
  steps: Steps,
  options: object,
  ...through: string[]
): string {
  const plugins = language === 'ts' ? ['typescript'] : language === 'tsx' ? ['jsx', 'typescript'] : ['jsx'];
  return steps.tool<Babel>('@babel/core', ...through).transformSync(code, {
    filename: path,
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    parserOpts: { plugins },
    ...options,
  }).code;
}

const reactCompiler: Compiler = {
  fits: ({ reactCompiler: mode }) => mode !== undefined,
  async compile(text, steps) {
    const through = ['@vitejs/plugin-react', 'babel-preset-expo', 'expo', 'eslint-plugin-react-hooks'];
    const plugins = [
      [steps.tool('babel-plugin-react-compiler', ...through), { compilationMode: text.reactCompiler }],
    ];
    return steps.probe(await steps.strip(withBabel(text, steps, { plugins }, ...through)));
  },
};

const solidCompiler: Compiler = {
  fits: ({ kind, language }) => kind === 'solid' && language !== 'ts',
  async compile(text, steps) {
    const through = ['vite-plugin-solid', '@solidjs/start'];
    const presets = [
      [steps.tool('babel-preset-solid', ...through), { generate: 'universal', moduleName: SOLID_RENDERER }],
    ];
    return steps.probe(await steps.strip(withBabel(text, steps, { presets }, ...through)));
  },
};

const vueCompiler: Compiler = {
  fits: ({ kind, path }) => kind === 'vue' && /\.vue$/i.test(path),
  async compile({ path: filename, code, language }, steps) {
    const compiler = steps.tool<VueCompiler>('vue/compiler-sfc', 'nuxt');
    const { descriptor } = compiler.parse(code.replace(/<style[\s>][\s\S]*?<\/style>/g, ''), {
      filename,
      sourceMap: false,
    });
    const script = compiler.compileScript(descriptor, {
      id: 'owner',
      genDefaultAs: '__component',
      sourceMap: false,
      hoistStatic: false,
    });
    const { template } = descriptor;
    const compilerOptions = {
      bindingMetadata: script.bindings,
      // A cached handler is wrapped in another function, which hides its parameters.
      cacheHandlers: false,
      hoistStatic: false,
      expressionPlugins: language === 'js' ? [] : ['typescript'],
    };
    const render =
      template && (template.lang ?? 'html') === 'html'
        ? compiler.compileTemplate({
            id: 'owner',
            filename,
            source: template.content,
            transformAssetUrls: false,
            compilerOptions,
          }).code
        : 'const __render = __component.render;';
    const whole = `${script.content}\n${render.replace('export function render', 'function __render')}
export default Object.assign(__component, { render: __render });`;
    return steps.probe(await steps.strip(whole));
  },
};

const SVELTE_OPTIONS = { dev: false, css: 'external' };

/** Only the scripts are compiled. The handlers and bindings of the markup were copied into one of them. */
const svelteCompiler: Compiler = {
  fits: ({ path }) => /\.svelte$/i.test(path),
  async compile({ path: filename, code }, steps) {
    const scripts = componentScripts(code).map(({ start, end, language }) => ({
      text: code.slice(start, end),
      language,
      isShared: /\bmodule\b/.test(code.slice(code.lastIndexOf('<script', start), start)),
    }));
    const parts = [];
    // The instance's script comes last, so that its conditions are the ones that are answered.
    for (const { text, language, isShared } of scripts.toSorted(
      (one, other) => +other.isShared - +one.isShared,
    ))
      parts.push(
        `<script${isShared ? ' context="module"' : ''}>${steps.probe(await steps.strip(text, language))}</script>`,
      );
    return steps
      .tool<SvelteCompiler>('svelte/compiler')
      .compile(parts.join('\n'), { filename, ...SVELTE_OPTIONS }).js.code;
  },
};

const runesCompiler: Compiler = {
  fits: ({ path }) => /\.svelte\.[jt]s$/i.test(path),
  async compile({ path: filename, code }, steps) {
    const javascript = steps.probe(await steps.strip(code));
    return (
      steps.tool<SvelteCompiler>('svelte/compiler').compileModule?.(javascript, { filename, dev: false }).js
        .code ?? javascript
    );
  },
};

export const COMPILERS: readonly Compiler[] = [
  reactCompiler,
  solidCompiler,
  vueCompiler,
  svelteCompiler,
  runesCompiler,
];
