import type { Constant } from '../../spec/uses/use.js';
import type { Language } from '../syntax/parse.js';

// What reading hands to a run of an owner. All of it is plain data, and none of it is a verdict.

/** Chooses the record in adapters/owners/kinds that mounts it. */
export type OwnerKind = 'module' | 'class' | 'react' | 'react class' | 'vue' | 'vue 2' | 'svelte' | 'solid';

/** A use as the marked code calls it. */
export interface MarkedUse {
  /** The `id` of its `Use`. */
  readonly id: string;
  /** The free variable that stands where the helper, the timer function or the gate's test was. */
  readonly variable: string;
  /** `local`: the helper is declared in the same file, and the marked code passes it to the variable first. */
  readonly form: 'helper' | 'local' | 'setTimeout' | 'requestAnimationFrame' | 'gate';
  readonly isDecorator: boolean;
  /** The variable or member that keeps the wrapper, the handle or the timestamp. */
  readonly holder: string;
}

export interface Input {
  readonly name: string;
  /** The code gives it a default value that is no function, so it is left out until an event changes it. */
  readonly hasDefault: boolean;
}

/** One element of a template, with its expressions as they are written. */
export interface TemplateElement {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string>>;
  /** By event. */
  readonly handlers: Readonly<Record<string, string>>;
  /** What `v-model`, `bind:value` or `ngModel` assigns to. */
  readonly model?: string;
  /** The variable of Svelte's `bind:this`. */
  readonly ref?: string;
}

/** What the text and the decorators of a class or of Vue's options say of the instance. */
export interface Members {
  /** Those that the file assigns to. They start as `undefined`, where any other unknown member is a stub. */
  readonly assigned: readonly string[];
  /** Those that are private, or that the owner's own code or template names, and so may have no caller outside. */
  readonly internal: readonly string[];
  /** Those that a decorator such as `@ViewChild` fills. */
  readonly injected: readonly string[];
  readonly watchers: readonly { readonly path: string; readonly method: string }[];
  readonly elements: readonly TemplateElement[];
}

/** The component, hook, class or module that holds one or more uses. */
export interface Owner {
  readonly kind: OwnerKind;
  /** Absolute. */
  readonly path: string;
  readonly name: string;
  /** A function that takes arguments and returns its handlers, where a component takes props and returns markup. */
  readonly isHook: boolean;
  /** The whole file, with its uses and this owner marked. See marks.ts. */
  readonly code: string;
  readonly language: Language;
  /** False for CommonJS and for a classic script. */
  readonly isModule: boolean;
  /** Every use in the file, since each needs its real helper. */
  readonly marked: readonly MarkedUse[];
  /** The ids of those that are judged by running this owner. */
  readonly judged: readonly string[];
  readonly inputs: readonly Input[];
  readonly members: Members;
  /** By specifier. */
  readonly imports: Readonly<Record<string, ImportedModule>>;
  /** Its code may be shared by instances, and the project is not seen to make only one. */
  readonly mayHaveSiblings: boolean;
  /** The project's configuration turns React Compiler on, for all components or for those that ask for it. */
  readonly reactCompiler?: 'infer' | 'annotation';
}

export interface ImportedModule {
  /** What the file calls the default export, so that reports can call it the same. */
  readonly defaultName?: string;
  readonly constants: Readonly<Record<string, Constant>>;
  /** A file of the project that only declares hooks, and so can be loaded without running start-up code. */
  readonly hooks?: { readonly path: string; readonly code: string; readonly language: Language };
}

/** The marked code passes the owner to this free variable, which returns it. */
export const OWNER_VARIABLE = '__owner';
/** It passes the top-level functions of a classic script to this one, since a page can call them. */
export const GLOBALS_VARIABLE = '__globals';
/** It passes each element of a Svelte template to this one. */
export const ELEMENT_VARIABLE = '__element';
