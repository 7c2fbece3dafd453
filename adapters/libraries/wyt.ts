import type { Library } from './library.js';

export const wyt: Library = {
  packages: ['wyt'],
  surveyed: ['wyt'],
  functions: { wyt: { usages: [{ as: 'gate (limit, wait) each (weight)', kind: 'queue' }] } },
};
