import { CannotJudgeError } from '../../../spec/errors.js';
import { remembered } from '../../../spec/tables.js';
import { type ElementLibrary, rootMaker, type Show } from './element-tree.js';
import type { Framework, PeerLoader } from './framework.js';

interface ReactDom {
  flushSync(work: () => void): void;
  /** Up to React 17. */
  render(element: unknown, container: object): void;
}

/** From React 18. */
interface ReactDomClient {
  createRoot(container: object): { render(element: unknown): void };
}

function showIn(peer: PeerLoader, container: object): Show {
  const dom = peer('react-dom') as ReactDom | undefined;
  if (!dom)
    throw new CannotJudgeError(
      'A hook is rendered with your own react-dom, and there is none.\nInstall it: npm install --save-dev react-dom',
    );
  const root = (peer('react-dom/client') as ReactDomClient | undefined)?.createRoot(container);
  return root
    ? (element) => dom.flushSync(() => root.render(element))
    : (element) => dom.render(element, container);
}

/** One for each installed copy, since a process may judge helpers of several projects. */
const rootMakerFor = remembered((library: ElementLibrary, peer: PeerLoader) =>
  rootMaker(library, (container) => showIn(peer, container)),
);

export const HOOK_NAMES = [
  'useState',
  'useReducer',
  'useRef',
  'useMemo',
  'useCallback',
  'useEffect',
  'useLayoutEffect',
];

export const react: Framework = {
  name: 'React',
  packages: ['react', 'react-dom'],
  modules: /^react(-dom)?(\/|$)/,
  files: /\.[jt]sx$/,
  misuse: /reading 'use[A-Z]|Invalid hook call/,
  autoImports: { react: HOOK_NAMES },
  // StrictMode does nothing in the production build.
  nodeEnv: 'development',
  hasStrictMode: true,
  createRoot: (peer, component) => rootMakerFor(peer('react') as ElementLibrary, peer)(component),
};
