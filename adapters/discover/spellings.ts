import type { Edges } from '../../spec/contract.js';
import { edgeList } from '../helper.js';

/** A way to say both edges. Both are always passed, since an options object may have no partial form. */
export interface PairSpelling {
  readonly label: string;
  readonly isPositional?: true;
  readonly spell: (edges: Edges) => unknown[];
}

/** One boolean, whose meaning is measured. */
export interface SwitchSpelling {
  readonly label: string;
  readonly isPositional?: true;
  readonly spell: (isOn: boolean) => unknown[];
  /** The edge that its name speaks of, and the value of that edge when the switch is on. */
  readonly names?: readonly [keyof Edges, boolean];
}

export const PAIR_SPELLINGS: readonly PairSpelling[] = [
  { label: '{ leading, trailing }', spell: ({ leading, trailing }) => [{ leading, trailing }] },
  {
    label: '{ noLeading, noTrailing }',
    spell: ({ leading, trailing }) => [{ noLeading: !leading, noTrailing: !trailing }],
  },
  { label: '{ edges }', spell: ({ leading, trailing }) => [{ edges: edgeList(leading, trailing) }] },
  { label: 'leading, trailing', isPositional: true, spell: ({ leading, trailing }) => [leading, trailing] },
];

function named(key: string, edge: keyof Edges, value: boolean): SwitchSpelling {
  return { label: `{ ${key} }`, spell: (isOn) => [{ [key]: isOn }], names: [edge, value] };
}

export const SWITCH_SPELLINGS: readonly SwitchSpelling[] = [
  named('leading', 'leading', true),
  named('trailing', 'trailing', true),
  named('noLeading', 'leading', false),
  named('noTrailing', 'trailing', false),
  named('immediate', 'leading', true),
  named('atBegin', 'leading', true),
  { label: 'boolean', isPositional: true, spell: (isOn) => [isOn] },
];
