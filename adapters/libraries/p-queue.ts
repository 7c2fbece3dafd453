import type { Library } from './library.js';

export const pQueue: Library = {
  packages: ['p-queue'],
  surveyed: ['p-queue'],
  functions: {
    PQueue: {
      usages: [
        {
          as: 'new ({ intervalCap: limit, interval, concurrency, strict: boolean }).add each (fn)',
          kind: 'queue',
          harmless: ['strict'],
        },
      ],
      waives: { 'clock-jump': 'Its docs say that jobs wait longer when the system clock goes back.' },
    },
  },
};
