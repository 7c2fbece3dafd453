import type { Edges } from '../../spec/contract.js';
import { fingerprint } from '../../spec/judge/trace.js';
import type { Convention } from './convention.js';
import type { PlayerFor } from './find-shape.js';
import { BURST, measureEdges, numberSpy, probe } from './probes.js';
import { PAIR_SPELLINGS, type PairSpelling, SWITCH_SPELLINGS, type SwitchSpelling } from './spellings.js';

type Spelling = Convention['spelling'];

/** Probes a convention with fixed arguments after the wait. */
class Trials {
  constructor(
    private readonly playerFor: PlayerFor,
    private readonly base: Convention,
  ) {}

  player(rest: unknown[]): ReturnType<PlayerFor> {
    return this.playerFor({ ...this.base, spelling: { label: '', edges: [], spell: () => rest } });
  }

  differ(one: unknown[], other: unknown[]): boolean {
    const [first, second] = [one, other].map((rest) =>
      fingerprint(probe(this.player(rest), `wait=100 ${BURST}`)),
    );
    return first !== second;
  }

  edges(rest: unknown[]): Edges {
    return measureEdges(this.player(rest));
  }

  crashes(rest: unknown[]): boolean {
    const { crash, refusal } = probe(this.player(rest), `wait=100 ${BURST}`);
    return crash !== undefined || refusal !== undefined;
  }
}

function asPair(trials: Trials, { label, isPositional, spell }: PairSpelling, defaults: Edges): Spelling {
  const rest = (leading: boolean, trailing: boolean): unknown[] => spell({ leading, trailing });
  const readsBoth =
    [true, false].some((other) => trials.differ(rest(true, other), rest(false, other))) &&
    [true, false].some((other) => trials.differ(rest(other, true), rest(other, false)));
  if (!readsBoth) return undefined;
  // Booleans have no names, so they must be seen to mean this.
  if (isPositional && (trials.edges(rest(false, true)).leading || trials.edges(rest(true, false)).trailing))
    return undefined;
  return {
    label,
    isPositional,
    edges: ['leading', 'trailing'],
    spell: ({ leading, trailing }) =>
      leading === undefined && trailing === undefined
        ? []
        : rest(leading ?? defaults.leading, trailing ?? defaults.trailing),
  };
}

function asSwitch(
  trials: Trials,
  { label, isPositional, spell, names }: SwitchSpelling,
  defaults: Edges,
): Spelling {
  if (!trials.differ(spell(true), spell(false)) || (isPositional && trials.crashes(spell(true))))
    return undefined;
  const flips = (isOn: boolean, edge: keyof Edges): boolean =>
    trials.edges(spell(isOn))[edge] !== defaults[edge];
  const isOn = names ? names[1] !== defaults[names[0]] : flips(true, 'leading') || flips(true, 'trailing');
  const edge = names?.[0] ?? (['leading', 'trailing'] as const).find((candidate) => flips(isOn, candidate));
  if (!edge) return undefined;
  return {
    label,
    isPositional,
    edges: [edge],
    exclusiveEdges:
      defaults.leading !== defaults.trailing && flips(isOn, 'leading') && flips(isOn, 'trailing'),
    spell: (options) => (options[edge] === !defaults[edge] ? spell(isOn) : []),
  };
}

function findThird(playerFor: PlayerFor, base: Convention): Convention['third'] {
  const marker = numberSpy(100);
  let isScope = false;
  const { shape } = base;
  const spying: Convention['shape'] = {
    ...shape,
    apply: (helper, parts) =>
      shape.apply(helper, {
        ...parts,
        rest: [marker],
        callback(...args) {
          isScope ||= this === marker;
          return parts.callback.apply(this, args);
        },
      }),
  };
  probe(playerFor({ ...base, shape: spying }), `wait=100 ${BURST}`);
  if (isScope) return 'scope';
  return marker.wasRead && !shape.label.includes('% }') ? 'number' : undefined;
}

export function findSpelling(playerFor: PlayerFor, base: Convention): Convention {
  if (!base.shape.label.includes('%') || base.fixedWait !== undefined) return base;
  const third = findThird(playerFor, base);
  if (third) return { ...base, third };
  const trials = new Trials(playerFor, base);
  const defaults = trials.edges([]);
  let spelling: Spelling;
  for (const pair of PAIR_SPELLINGS) spelling ??= asPair(trials, pair, defaults);
  for (const single of SWITCH_SPELLINGS) spelling ??= asSwitch(trials, single, defaults);
  return { ...base, spelling };
}
