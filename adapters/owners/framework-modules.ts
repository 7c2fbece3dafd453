import { angularModule } from './kinds/angular.js';
import { emberRunLoopModule } from './kinds/ember.js';
import type { FrameworkModule } from './kinds/kind.js';
import { reactDomModule, reactModule } from './kinds/react.js';
import { rxjsModule } from './kinds/rxjs.js';
import { solidModule, solidRendererModule } from './kinds/solid.js';
import { svelteKitModule, svelteModule } from './kinds/svelte.js';
import { vueModule } from './kinds/vue.js';

/** The modules of frameworks that an owner gets for real, each with what a run changes in it. */
export const FRAMEWORK_MODULES: readonly FrameworkModule[] = [
  reactModule,
  reactDomModule,
  vueModule,
  { ...vueModule, specifiers: /^#imports$/, realSpecifier: 'vue' },
  svelteModule,
  svelteKitModule,
  solidModule,
  solidRendererModule,
  angularModule,
  emberRunLoopModule,
  rxjsModule,
];
