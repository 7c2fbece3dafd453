import { CannotJudgeError } from '../../spec/errors.js';
import { DEAF } from './dom.js';
import { drainMicrotasks, isDraining, queueHostTask } from './microtasks.js';

// As much of React 18 and 19 as is needed. Their own types would become a dependency of every user.
interface React {
  readonly StrictMode: unknown;
  readonly Component: new (props: BoundaryProps) => { props: BoundaryProps; state: object };
  createElement(type: unknown, props: object | null, child?: unknown): unknown;
  useLayoutEffect(effect: () => void): void;
}
interface Root {
  render(element: unknown): void;
}
interface BoundaryProps {
  readonly children?: unknown;
  onError(error: unknown): void;
}

export interface HookUse {
  use(): unknown;
  /** Told what the hook returned, whenever a render is committed. */
  onCommit(made: unknown): void;
}

/** One copy of React, with a root for each wrapper of a schedule. Making a root costs more than many renders. */
class Renderer {
  readonly flushSync: (work: () => void) => void;
  readonly Boundary: unknown;
  readonly Probe: unknown;
  private readonly createRoot: (container: object) => Root;
  private readonly roots: Root[] = [];

  constructor(
    readonly react: React,
    peer: (specifier: string) => unknown,
  ) {
    const [dom, client] = [peer('react-dom'), peer('react-dom/client')];
    if (!dom || !client)
      throw new CannotJudgeError(
        'A hook is rendered with your own react-dom, 18 or 19, and there is none.\nInstall it: npm install --save-dev react-dom',
      );
    ({ flushSync: this.flushSync } = dom as Renderer);
    ({ createRoot: this.createRoot } = client as { createRoot(container: object): Root });
    this.Boundary = class extends react.Component {
      override state = { hasFailed: false };
      static getDerivedStateFromError = (): object => ({ hasFailed: true });
      componentDidCatch(error: unknown): void {
        this.props.onError(error);
      }
      render(): unknown {
        return this.state.hasFailed ? null : this.props.children;
      }
    };
    this.Probe = ({ hook }: { hook: HookUse }): null => {
      const made = hook.use();
      react.useLayoutEffect(() => hook.onCommit(made));
      return null;
    };
  }

  rootFor(lane: number): Root {
    const { document } = globalThis as unknown as { document: { createElement(tag: string): object } };
    this.roots[lane] ??= this.createRoot(Object.assign(document.createElement('div'), DEAF));
    return this.roots[lane];
  }
}

const renderers = new WeakMap<object, Renderer>();
let lastKey = 0;

function rendererFor(peer: (specifier: string) => unknown): Renderer {
  const react = peer('react') as React | undefined;
  if (!react)
    throw new CannotJudgeError(
      'A hook runs on your own React, 18 or 19, and there is none.\nInstall it: npm install --save-dev react react-dom',
    );
  const renderer = renderers.get(react) ?? new Renderer(react, peer);
  renderers.set(react, renderer);
  return renderer;
}

/** A component that does nothing but use a hook. Needs the browser host. */
export class Mounted {
  private readonly renderer: Renderer;
  private readonly root: Root;
  private readonly key = ++lastKey;
  private errors: unknown[] | undefined;
  private isUnmounted = false;

  constructor(
    peer: (specifier: string) => unknown,
    lane: number,
    private readonly isStrictMode: boolean,
    private readonly hook: HookUse,
  ) {
    this.renderer = rendererFor(peer);
    this.root = this.renderer.rootFor(lane);
  }

  render(): void {
    if (this.isUnmounted) return;
    const { react, Boundary, Probe } = this.renderer;
    const tree = react.createElement(
      Boundary,
      { key: this.key, onError: this.onError },
      react.createElement(Probe, { hook: this.hook }),
    );
    this.show(this.isStrictMode ? react.createElement(react.StrictMode, { key: this.key }, tree) : tree);
  }

  unmount(): void {
    if (this.isUnmounted) return;
    this.isUnmounted = true;
    this.show(null);
  }

  dispose(): void {
    try {
      this.unmount();
    } catch {
      // The schedule is over, and one with an unmount of its own shows the error.
    }
  }

  /** Lets React finish what a call set off, as it would before the next event. */
  settle(): void {
    if (!isDraining()) drainMicrotasks();
  }

  private show(element: unknown): void {
    const errors: unknown[] = [];
    this.errors = errors;
    try {
      this.renderer.flushSync(() => this.root.render(element));
      this.settle();
    } finally {
      this.errors = undefined;
    }
    if (errors.length > 0) throw errors[0];
  }

  private readonly onError = (error: unknown): void => {
    if (this.errors) this.errors.push(error);
    else
      queueHostTask(() => {
        throw error;
      });
  };
}
