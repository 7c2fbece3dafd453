import type { Component, Root } from './framework.js';

/** What React and Preact have in common. Their own types would become a dependency of every user. */
export interface ElementLibrary {
  readonly StrictMode?: unknown;
  readonly Component: new (props: BoundaryProps) => { props: BoundaryProps; state: object };
  createElement(type: unknown, props: object | null, child?: unknown): unknown;
  cloneElement(element: unknown, props: object, child?: unknown): unknown;
  useLayoutEffect(effect: () => void): void;
  useEffect(effect: () => void, deps: []): void;
}

interface BoundaryProps {
  readonly children?: unknown;
  onError(error: unknown): void;
}

/** Puts an element, or null, into one container at once. */
export type Show = (element: unknown) => void;

let lastKey = 0;

/** Makes roots on one copy of React or Preact. A lane's container is reused, since one costs more than many renders. */
export function rootMaker(library: ElementLibrary, makeShow: () => Show): (component: Component) => Root {
  class Boundary extends library.Component {
    override state = { hasFailed: false };
    static getDerivedStateFromError = (): object => ({ hasFailed: true });
    componentDidCatch(error: unknown): void {
      this.props.onError(error);
    }
    render(): unknown {
      return this.state.hasFailed ? null : this.props.children;
    }
  }
  function Body({ component }: { component: Component }): null {
    const made = component.use();
    library.useLayoutEffect(() => component.onCommit(made));
    // The same in all of a component's renders, as the rules of hooks require.
    if (component.onMountEffect) library.useEffect(component.onMountEffect, []);
    return null;
  }
  // Cloned for each render, since React's development build takes a stack trace in every `createElement`.
  const [body, boundary, strictMode] = [Body, Boundary, library.StrictMode].map(
    (type) => type && library.createElement(type, null),
  );
  const showByLane: Show[] = [];
  return (component) => {
    const { lane, isStrictMode, onError } = component;
    const key = ++lastKey;
    showByLane[lane] ??= makeShow();
    const show = showByLane[lane];
    return {
      render() {
        const tree = library.cloneElement(
          boundary,
          { key, onError },
          library.cloneElement(body, { component }),
        );
        show(isStrictMode ? library.cloneElement(strictMode, { key }, tree) : tree);
      },
      unmount: () => show(null),
    };
  };
}
