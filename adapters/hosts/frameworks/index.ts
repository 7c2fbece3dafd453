import type { Framework } from './framework.js';
import { preact } from './preact.js';
import { react } from './react.js';
import { solid } from './solid.js';
import { svelte } from './svelte.js';
import { vue } from './vue.js';

export const FRAMEWORKS: readonly Framework[] = [react, preact, vue, solid, svelte];

/** A convention that names none means React. */
export const frameworkNamed = (name = react.name): Framework =>
  FRAMEWORKS.find((framework) => framework.name === name) ?? react;

export const frameworkOfModule = (specifier: string): Framework | undefined =>
  FRAMEWORKS.find(({ modules }) => modules.test(specifier));
