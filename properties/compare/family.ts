import type { TargetInfo } from '../results.js';

export const FAMILIES = ['throttle', 'debounce', 'async', 'limiter', 'hook', 'stream'] as const;

/** Functions of one family are those that a person chooses among. */
export type Family = (typeof FAMILIES)[number];

export function familyOf({ kind, features = [], traits }: TargetInfo): Family {
  if (features.includes('render')) return 'hook';
  if (features.includes('end')) return 'stream';
  if (kind === 'quota' || kind === 'queue') return 'limiter';
  if ('promised' in traits) return 'async';
  return kind === 'debounce' ? 'debounce' : 'throttle';
}
