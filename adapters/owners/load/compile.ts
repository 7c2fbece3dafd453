import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import type { Guard } from '../../../source/owners/guards.js';
import type { MarkedUse, Owner } from '../../../source/owners/owner.js';
import { probed } from '../../../source/owners/probes.js';
import { componentScripts, onlyScripts } from '../../../source/syntax/embedded.js';
import type { Language } from '../../../source/syntax/parse.js';
import { CannotJudgeError, orUndefined } from '../../../spec/errors.js';
import { esbuild } from '../../load/build/esbuild.js';
import { isRealGlobal } from '../globals.js';
import type { AnyFunction } from '../stubs/registry.js';
import { COMPILERS } from './compilers.js';

export const JSX_VARIABLE = '__jsx';
export const META_VARIABLE = '__meta';

export interface CompiledModule {
  /** Evaluates the module anew, given a value for each of the `parameters`. */
  readonly run: AnyFunction;
  readonly parameters: readonly string[];
  readonly guards: ReadonlyMap<string, ReadonlyMap<number, Guard>>;
}

export interface ModuleText extends Partial<Pick<Owner, 'kind' | 'reactCompiler'>> {
  readonly path: string;
  readonly code: string;
  readonly language: Language;
  readonly marked?: readonly MarkedUse[];
}

/** The steps that every file goes through, for a framework's compiler to put its own between. */
export interface Steps {
  /** Takes out types and JSX. */
  strip(code: string, language?: Language): Promise<string>;
  /** See source/owners/probes.ts. Call it once, on the result of `strip`. */
  probe(javascript: string): string;
  /** One of the project's packages, which is looked for beside the file, and then beside each of `through`. */
  tool<Tool>(name: string, ...through: string[]): Tool;
}

/** Turns one kind of file into probed JavaScript, as an ES module. */
export interface Compiler {
  fits(text: ModuleText): boolean;
  compile(text: ModuleText, steps: Steps): Promise<string>;
}

function toolAt(path: string, name: string, through: readonly string[]): unknown {
  const require = createRequire(path);
  // With pnpm, Babel is installed only for the plug-in that needs it.
  const found = [path, ...through.map((each) => orUndefined(() => require.resolve(each)))]
    .map((from) => from && orUndefined(() => createRequire(from).resolve(name)))
    .find(Boolean);
  if (!found) throw new CannotJudgeError(`${name.replace(/^([^@/]+)\/.*/, '$1')} is not installed`);
  return require(found);
}

async function strip(code: string, language: Language): Promise<string> {
  const { code: stripped } = await esbuild().transform(code.replace(/^#!.*/, ''), {
    loader: language === 'ts' ? 'ts' : language === 'js' && !/^\s*@\w/m.test(code) ? 'jsx' : 'tsx',
    jsxFactory: JSX_VARIABLE,
    jsxFragment: JSX_VARIABLE,
    define: { 'import.meta': META_VARIABLE },
    // A field that is only declared must not hide a prop, and an import that only the template uses must stay.
    tsconfigRaw: {
      compilerOptions: {
        experimentalDecorators: true,
        useDefineForClassFields: false,
        verbatimModuleSyntax: true,
      },
    },
  });
  return stripped;
}

export async function compileModule(text: ModuleText): Promise<CompiledModule> {
  const { path, marked = [] } = text;
  const names = new Set(['require', 'module', 'exports', JSX_VARIABLE, META_VARIABLE]);
  let guards: CompiledModule['guards'] = new Map();
  const steps: Steps = {
    strip: (code, language = text.language) => strip(code, language),
    probe(javascript) {
      const result = probed(path, javascript, marked);
      for (const name of result.freeNames) if (!isRealGlobal(name)) names.add(name);
      guards = result.guards;
      return result.code;
    },
    tool: <Tool>(name: string, ...through: string[]) => toolAt(path, name, through) as Tool,
  };
  const compiler = COMPILERS.find((each) => each.fits(text));
  const script = /\.vue$/i.test(path) ? onlyScripts(text.code, componentScripts(text.code)) : text.code;
  const javascript = compiler ? await compiler.compile(text, steps) : steps.probe(await steps.strip(script));
  const { code } = await esbuild().transform(javascript, {
    format: 'cjs',
    supported: { 'dynamic-import': false },
  });
  const parameters = [...names];
  // In sloppy code, `this` would be the real global object. The block lets the module declare a name such as `module`.
  const run = compileFunction(
    `'use strict'; return (function () {${code}\n}).call(this);`,
    parameters,
  ) as AnyFunction;
  return { run, parameters, guards };
}
