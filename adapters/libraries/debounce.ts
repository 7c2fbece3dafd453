import { TRAILING } from '../../spec/profiles/profile.js';
import type { Library } from './library.js';

const PROMISED = { kind: 'debounce', defaults: TRAILING, exclusiveEdges: true } as const;

export const debounce: Library = {
  packages: ['debounce'],
  surveyed: ['debounce'],
  functions: {
    debounce: {
      wrapper: { methods: ['clear', 'flush'] },
      usages: [
        { ...PROMISED, as: '(fn, wait, { immediate })' },
        { ...PROMISED, as: '(fn, wait, immediate)' },
      ],
      standIns: [{ releases: '<2', usages: [{ ...PROMISED, as: '(fn, wait, immediate)' }] }],
      waives: { 'pending:window': '`isPending` is documented to tell whether the delay is active.' },
    },
  },
};
