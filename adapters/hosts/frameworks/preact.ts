import { remembered } from '../../../spec/tables.js';
import { createElement } from '../dom.js';
import { queueHostTask } from '../microtasks.js';
import { patch, undoAll } from '../patch.js';
import { type ElementLibrary, rootMaker } from './element-tree.js';
import type { Framework, PeerLoader } from './framework.js';
import { HOOK_NAMES } from './react.js';

interface Preact {
  readonly options: { requestAnimationFrame?: unknown };
  render(element: unknown, container: object): void;
}

const rootMakerFor = remembered((core: Preact, peer: PeerLoader) => {
  const library = { ...core, ...(peer('preact/hooks') as object) } as unknown as ElementLibrary;
  return rootMaker(library, () => {
    const container = createElement('div');
    return (element) => core.render(element, container);
  });
});

export const preact: Framework = {
  name: 'Preact',
  packages: ['preact'],
  modules: /^preact(\/|$)/,
  misuse: /reading '__H'/,
  autoImports: { 'preact/hooks': HOOK_NAMES },
  loadsWithoutPage: true,
  standIns: { react: 'preact/compat', 'react-dom': 'preact/compat' },
  createRoot(peer, component) {
    const core = peer('preact') as Preact;
    const root = rootMakerFor(core, peer)(component);
    // Preact runs effects after the next paint. That frame would count as the helper's timer, and shift its runs.
    const { options } = core;
    const isPatched = options.requestAnimationFrame === queueHostTask;
    const undos = isPatched ? [] : patch(options, { requestAnimationFrame: queueHostTask });
    return {
      render: root.render,
      unmount() {
        root.unmount();
        queueHostTask(() => undoAll(undos));
      },
    };
  },
};
