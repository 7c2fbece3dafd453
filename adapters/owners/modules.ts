import { ELEMENT_VARIABLE, GLOBALS_VARIABLE, OWNER_VARIABLE } from '../../source/owners/owner.js';
import { ALL_USES, PROBE_VARIABLE } from '../../source/owners/probes.js';
import { getOrSet } from '../../spec/tables.js';
import { FRAMEWORK_MODULES } from './framework-modules.js';
import { globalsFor } from './globals.js';
import { showSvelteElement } from './kinds/svelte.js';
import type { CompiledModule } from './load/compile.js';
import { JSX_VARIABLE, META_VARIABLE } from './load/compile.js';
import { isRealLibrary } from './load/libraries.js';
import { createElement } from './markup.js';
import { Probe } from './probe.js';
import type { Scene } from './scene.js';
import type { AnyFunction } from './stubs/registry.js';
import { Stub } from './stubs/stub.js';

export interface Evaluated {
  /** With the top-level functions of a classic script. */
  readonly exports: Record<string, unknown>;
  /** What the marked code has handed over so far. */
  readonly owner: () => unknown;
}

/** What `require` gives. The bundler's interop copies own keys only, so each name is looked up on the prototype. */
const moduleOf = (lookUp: (name: string) => unknown): object =>
  Object.create(
    new Proxy(
      {},
      {
        get: (_, name) =>
          name === '__esModule' ? true : typeof name === 'string' ? lookUp(name) : undefined,
      },
    ),
  );

/** Gives the owner's imports: the framework, a few libraries and small hooks are real, and all else is a stub. */
export class Modules {
  private readonly known = new Map<string, unknown>();
  private readonly globalNamed: (name: string) => unknown;

  constructor(private readonly scene: Scene) {
    this.globalNamed = globalsFor(scene);
  }

  evaluateOwner(): Evaluated {
    const { scene } = this;
    const { main } = scene.loaded;
    let [owner, globals]: [unknown, object] = [undefined, {}];
    const given: Record<string, unknown> = {
      [OWNER_VARIABLE]: (value: unknown) => (owner = value),
      [GLOBALS_VARIABLE]: (functions: object) => (globals = functions),
      [ELEMENT_VARIABLE]: showSvelteElement(scene),
    };
    for (const use of scene.owner.marked) given[use.variable] = scene.limiters.variableFor(use);
    const exports = this.evaluate(main, given, () => owner !== undefined);
    return {
      exports: typeof exports === 'function' ? { default: exports } : { ...globals, ...exports },
      owner: () => owner,
    };
  }

  private evaluate(
    compiled: CompiledModule,
    given: Record<string, unknown> = {},
    isEnough = (): boolean => false,
  ): Record<string, unknown> {
    const { scene } = this;
    const module = { exports: {} };
    const values: Record<string, unknown> = {
      ...given,
      module,
      exports: module.exports,
      require: (specifier: string) => this.require(specifier),
      [PROBE_VARIABLE]: new Probe(scene, compiled.guards.get(scene.variation.isAlone ? scene.use : ALL_USES)),
      [JSX_VARIABLE]: createElement,
      [META_VARIABLE]: this.globalNamed('import.meta'),
    };
    const readValue = (name: string): unknown =>
      Object.hasOwn(values, name) ? values[name] : (this.autoImport(name) ?? this.globalNamed(name));
    try {
      Reflect.apply(compiled.run, this.globalNamed('window'), compiled.parameters.map(readValue));
    } catch (error) {
      // What follows the owner in its file, such as code that mounts the application, is not needed.
      if (!isEnough()) throw error;
    }
    return module.exports;
  }

  /** Nuxt and unplugin-auto-import supply the framework's functions with no import. */
  private autoImport(name: string): unknown {
    const [specifier] =
      Object.entries(this.scene.loaded.framework?.autoImports ?? {}).find(([, names]) =>
        names.includes(name),
      ) ?? [];
    return specifier && Reflect.get(this.require(specifier) as object, name);
  }

  private require(specifier: string): unknown {
    return getOrSet(this.known, specifier, () => {
      const { scene } = this;
      const hooks = scene.loaded.hooks.get(specifier);
      if (hooks) return this.evaluate(hooks);
      const { defaultName = '', constants = {} } = scene.owner.imports[specifier] ?? {};
      const named = new Stub(scene, { name: '' });
      const whole = new Stub(scene, { name: defaultName || specifier.replace(/^.*\//, '') });
      const stubFor = (name: string): unknown =>
        Object.hasOwn(constants, name)
          ? constants[name]
          : name === 'default'
            ? whole.value
            : named.member(name);
      const record = FRAMEWORK_MODULES.find(({ specifiers }) => specifiers.test(specifier));
      if (record) {
        const real = scene.peer(record.realSpecifier ?? specifier) as Record<string, AnyFunction> | undefined;
        const changed: Record<string, unknown> = record.changes(scene, real ?? {}, stubFor);
        const module: object = moduleOf(
          (name) =>
            changed[name] ??
            (name === 'default' ? module : record.isStub ? undefined : real?.[name]) ??
            stubFor(name),
        );
        return module;
      }
      if (!isRealLibrary(specifier)) return scene.owner.isModule ? moduleOf(stubFor) : whole.value;
      const library = (): Record<string, unknown> | undefined => scene.loaded.library(specifier);
      if (!scene.owner.isModule) return library() ?? whole.value;
      return moduleOf(
        (name) => library()?.[name] ?? (name === 'default' ? library() : undefined) ?? stubFor(name),
      );
    });
  }
}
