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

/** Where the components of one lane are shown, one after another. */
interface Outlet {
  readonly show: Show;
  component: Component;
  /** Two elements that take turns. The same one again would not be rendered, and a new one is slow to make. */
  readonly bodies: unknown[];
  /** Moves on when a body renders, since React puts together the renders that are asked for from within an effect. */
  nextTurn: number;
}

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
  function Body({ outlet, turn }: { outlet: Outlet; turn: number }): unknown {
    const { component } = outlet;
    outlet.nextTurn = 1 - turn;
    const made = component.use();
    library.useLayoutEffect(() => component.onCommit(made));
    // The same in all of a component's renders, as the rules of hooks require.
    if (component.onMountEffect) library.useEffect(component.onMountEffect, []);
    return component.showsResult ? made : null;
  }
  // Cloned for each render, since React's development build takes a stack trace in every `createElement`.
  const [boundary, strictMode] = [Boundary, library.StrictMode].map(
    (type) => type && library.createElement(type, null),
  );
  function outletFor(component: Component): Outlet {
    const outlet: Outlet = { show: makeShow(), component, bodies: [], nextTurn: 0 };
    for (const turn of [0, 1]) outlet.bodies.push(library.createElement(Body, { outlet, turn }));
    return outlet;
  }
  const outletByLane: Outlet[] = [];
  return (component) => {
    const { lane, isStrictMode, onError } = component;
    const key = ++lastKey;
    outletByLane[lane] ??= outletFor(component);
    const outlet = outletByLane[lane];
    return {
      render() {
        outlet.component = component;
        const tree = library.cloneElement(boundary, { key, onError }, outlet.bodies[outlet.nextTurn]);
        outlet.show(isStrictMode ? library.cloneElement(strictMode, { key }, tree) : tree);
      },
      unmount: () => outlet.show(null),
    };
  };
}
