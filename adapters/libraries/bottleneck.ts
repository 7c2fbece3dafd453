import type { Library } from './library.js';

// Its `stop` is for good, and may be called only once. Another `datastore` would connect to a Redis server.
const leavesOut = ['stop', 'datastore'];

export const bottleneck: Library = {
  packages: ['bottleneck'],
  surveyed: ['bottleneck', 'bottleneck#reservoir'],
  functions: {
    Bottleneck: {
      usages: [
        { as: 'new ({ minTime: wait, maxConcurrent: concurrency }).schedule each (fn)', kind: 'queue' },
      ],
      leavesOut,
    },
    reservoir: {
      exportName: 'default',
      usages: [
        {
          as: 'new ({ reservoir: limit, reservoirRefreshAmount: limit, reservoirRefreshInterval: wait }).schedule each (fn)',
          kind: 'queue',
        },
      ],
      leavesOut,
    },
  },
};
