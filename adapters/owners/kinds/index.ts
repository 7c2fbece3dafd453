import type { OwnerKind } from '../../../source/owners/owner.js';
import { classKind } from './class.js';
import type { OwnerKindRecord } from './kind.js';
import { moduleKind } from './module.js';
import { reactClassKind, reactKind } from './react.js';
import { solidKind } from './solid.js';
import { svelteKind } from './svelte.js';
import { vueKind } from './vue.js';
import { vue2Kind } from './vue-2.js';

export const OWNER_KINDS: Readonly<Record<OwnerKind, OwnerKindRecord>> = {
  module: moduleKind,
  class: classKind,
  react: reactKind,
  'react class': reactClassKind,
  vue: vueKind,
  'vue 2': vue2Kind,
  svelte: svelteKind,
  solid: solidKind,
};
