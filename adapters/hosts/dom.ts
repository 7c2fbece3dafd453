import { createRequire } from 'node:module';
import { precompiled } from '../../source/files/precompiled.js';
import { clock } from './clock.js';
import { withGlobals } from './patch.js';
import { nodeTimers } from './timers.js';

/** What a page has besides its timers. Reading one loads the DOM library, which is slow. */
export const DOM_NAMES: readonly string[] =
  `document navigator location history screen localStorage sessionStorage matchMedia getComputedStyle
  getSelection dispatchEvent scrollTo customElements innerWidth innerHeight outerWidth outerHeight
  devicePixelRatio scrollX scrollY pageXOffset pageYOffset Window Document Node Element HTMLElement
  HTMLIFrameElement HTMLInputElement Image UIEvent MouseEvent KeyboardEvent PointerEvent TouchEvent
  WheelEvent InputEvent MutationObserver ResizeObserver IntersectionObserver`.split(/\s+/);

/** No event is ever sent, and listeners that piled up over thousands of schedules would hold their wrappers. */
export const DEAF = { addEventListener: (): void => undefined, removeEventListener: (): void => undefined };

let page: Record<string, unknown> | undefined;
let isHidden = false;
let resolveFrom = import.meta.url;

/** For the player that `--repro` writes, which has no dependencies beside it: resolve them from `path`. */
export function findDomFrom(path: string): void {
  resolveFrom = path;
}

/** Resolves this package's own dependencies. */
export const toolRequire = (): NodeJS.Require => createRequire(resolveFrom);

/** As the one file that scripts/bundle.mjs makes. A written test that finds no throttle-spec takes the project's copy. */
function domLibrary(): typeof import('happy-dom') {
  try {
    return precompiled(toolRequire().resolve('#dom-library')).run() as typeof import('happy-dom');
  } catch {
    return toolRequire()('happy-dom');
  }
}

function openPage(): Record<string, unknown> {
  // The library is written for Node, and takes its timers at import.
  return withGlobals(nodeTimers, () => {
    const { Window } = domLibrary();
    const window = new Window({ url: 'http://localhost/' });
    Object.assign(window.document, DEAF);
    // React reads `activeElement` at each commit. With nothing in focus, the library searches for the body each time.
    window.document.body.focus();
    return window as unknown as Record<string, unknown>;
  });
}

/** Runs `work`, which loads a library, as if there were no page. */
export function withoutPage<T>(work: () => T): T {
  const wasHidden = isHidden;
  isHidden = true;
  try {
    return work();
  } finally {
    isHidden = wasHidden;
  }
}

export function domValue(name: string): unknown {
  if (isHidden) return undefined;
  // While it loads, the library looks for the very globals that it will supply.
  page ??= withoutPage(() => clock.inBackground(openPage));
  return page[name];
}

/** An element of the browser host's page. */
export function createElement(tag: string): object {
  const { document } = globalThis as unknown as { document: { createElement(tag: string): object } };
  return Object.assign(document.createElement(tag), DEAF);
}
