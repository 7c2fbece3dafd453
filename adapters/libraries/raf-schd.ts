import type { Library } from './library.js';

export const rafSchd: Library = {
  packages: ['raf-schd'],
  surveyed: ['raf-schd'],
  functions: { rafSchd: { usages: [{ as: '(fn)', kind: 'frame-aligned' }] } },
};
