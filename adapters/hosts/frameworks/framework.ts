/** Loads a module as the helper's own file would. Undefined if it is not installed. */
export type PeerLoader = (specifier: string) => unknown;

/** A component that does nothing but use a helper. */
export interface Component {
  /** Which of a schedule's wrappers it is. Components of different lanes are mounted at the same time. */
  readonly lane: number;
  readonly isStrictMode: boolean;
  /** The component's body. It calls the helper, and returns what that returned. */
  use(): unknown;
  /** In React and Preact, what `use` returns is rendered. */
  readonly showsResult?: boolean;
  /** Told what `use` returned, once the framework has committed it. */
  onCommit(made: unknown): void;
  /** Called from an effect with no dependencies, which follows the hook's own. Only where a render can be repeated. */
  onMountEffect?(): void;
  /** Told of an error that the framework caught. */
  onError(error: unknown): void;
}

export interface Root {
  /** The first call mounts the component. A framework with `reactivity` gets no second call. */
  render(): void;
  unmount(): void;
}

/** What a value that changes is handed over in: Vue's `ref(0)`, a function such as Solid's `count`, or a Svelte store. */
export const CONTAINERS = ['ref', 'getter', 'store'] as const;
export type Container = (typeof CONTAINERS)[number];

export interface Signal {
  /** What the helper is given. */
  readonly container: unknown;
  set(value: unknown): void;
}

/** How a framework that runs a component only once hands changes in and out. */
export interface Reactivity {
  /** Likeliest first. */
  readonly containers: readonly Container[];
  signal(peer: PeerLoader, container: Container, first: unknown): Signal;
  /** Called in a component's body. Calls `onValue` with the result of `read`, and with each new one, until the unmount. */
  observe(peer: PeerLoader, read: () => unknown, onValue: (value: unknown) => void): void;
}

/** How to recognise, load and run one UI framework. */
export interface Framework {
  /** As in messages and in `--as`. */
  readonly name: string;
  /** What `npm install` needs. The first is its main module. */
  readonly packages: readonly [string, ...string[]];
  /** Its modules. They are never bundled, since the helper and the component must share one copy. */
  readonly modules: RegExp;
  /** Files that are taken for this framework's when they import none. */
  readonly files?: RegExp;
  /** What its functions throw outside a component. */
  readonly misuse?: RegExp;
  /** By module, the names that Nuxt or unplugin-auto-import supply without an import. */
  readonly autoImports?: Readonly<Record<string, readonly string[]>>;
  /** CommonJS for the modules that its build tools generate, such as Nuxt's `#imports`. */
  readonly generatedModules?: Readonly<Record<string, string>>;
  /** The NODE_ENV to load it under. */
  readonly nodeEnv?: 'development' | 'production';
  /** It looks for a DOM as it loads, and works without one. It is shown none, since the DOM library is slow to load. */
  readonly loadsWithoutPage?: boolean;
  /** If Node's `require` would give a server build, in which no effect runs: the modules to take from the browser build. */
  readonly browserModules?: readonly string[];
  /** Modules of its own that answer for another framework's, where those are not installed. */
  readonly standIns?: Readonly<Record<string, string>>;
  readonly hasStrictMode?: boolean;
  /** Absent if the component runs again for each change, as in React. */
  readonly reactivity?: Reactivity;
  createRoot(peer: PeerLoader, component: Component): Root;
}
