import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { enterHost } from '../hosts.js';
import { loadPeer } from '../peers.js';
import { inVirtualTime } from '../session.js';
import { Mounted } from './mounted.js';
import { react } from './react.js';

test.each([1, 2, 3])(
  '%i renders that an effect asks for at once render the component again',
  async (asked) => {
    const peer = (specifier) => loadPeer(createRequire(import.meta.url), specifier);
    const shown = [];
    await inVirtualTime(() => {
      enterHost('browser');
      let value = 0;
      const mounted = new Mounted(react, peer, {
        lane: 0,
        isStrictMode: false,
        use: () => value,
        onCommit(made) {
          shown.push(made);
          while (value < asked) {
            value++;
            mounted.render();
          }
        },
      });
      mounted.render();
      mounted.unmount();
    });
    expect(shown).toEqual([0, asked]);
  },
);
