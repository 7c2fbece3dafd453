import type { Library } from './library.js';

export const asyncSema: Library = {
  packages: ['async-sema'],
  surveyed: ['async-sema#RateLimit'],
  functions: { RateLimit: { usages: [{ as: 'gate (limit, { timeUnit: wait })', kind: 'queue' }] } },
};
