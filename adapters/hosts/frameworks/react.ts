import { CannotJudgeError } from '../../../spec/errors.js';
import { remembered } from '../../../spec/tables.js';
import { DEAF } from '../dom.js';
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

/** The component renders nothing, so this is enough of an element, and the DOM library need not be loaded for it. */
function emptyContainer(): object {
  const document = { ...DEAF, nodeType: 9, activeElement: null, body: null };
  const defaultView = { document, HTMLIFrameElement: class {} };
  return { ...DEAF, nodeType: 1, tagName: 'DIV', ownerDocument: Object.assign(document, { defaultView }) };
}

function showIn(peer: PeerLoader): Show {
  const container = emptyContainer();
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
  rootMaker(library, () => showIn(peer)),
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
  loadsWithoutPage: true,
  hasStrictMode: true,
  createRoot: (peer, component) => rootMakerFor(peer('react') as ElementLibrary, peer)(component),
};
