import type { ConfigKind } from './config-kind.js';
import { ember } from './ember.js';
import { nuxt } from './nuxt.js';
import { svelteKit } from './svelte-kit.js';
import { tsconfig } from './tsconfig.js';
import { vite } from './vite.js';
import { webpack } from './webpack.js';

/** In the order in which they are asked. */
export const CONFIG_KINDS: readonly ConfigKind[] = [tsconfig, svelteKit, nuxt, vite, webpack, ember];
