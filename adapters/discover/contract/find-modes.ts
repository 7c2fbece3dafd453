import { isNamedLikeAnEdge } from '../../../source/signature/names.js';
import {
  type Contract,
  EDGES,
  type Edges,
  type Kind,
  type Mode,
  type OptionName,
} from '../../../spec/contract.js';
import { fingerprint } from '../../../spec/judge/trace.js';
import { BOTH_EDGES, LEADING, type ProfileFunction, TRAILING } from '../../../spec/profiles/profile.js';
import { formatOptions } from '../../../spec/schedule/format.js';
import type { Options } from '../../../spec/schedule/schedule.js';
import { getOrSet } from '../../../spec/tables.js';
import type { Player } from '../../play/player.js';
import type { Callable } from '../callable.js';
import { optionsOfSlot } from '../convention/adapter-of.js';
import { slotsOf } from '../convention/convention.js';
import { PROMISING_NAMES } from '../options/meanings.js';
import { attempt, BURST, differ, measureEdges, measurePace, runTimes } from '../probes.js';
import { doubtOfDefaults } from './doubts.js';
import { findKind } from './find-kind.js';

type Edge = keyof Edges;

const FIXED_EDGES: Partial<Record<Kind, Edges>> = {
  quota: LEADING,
  queue: BOTH_EDGES,
  'frame-aligned': TRAILING,
  'single-flight': LEADING,
};

const DEBOUNCE_MODES: readonly Mode[] = [
  { options: { debounceMode: true }, kind: 'debounce', ...LEADING },
  { options: { debounceMode: false }, kind: 'debounce', ...TRAILING },
];

/** Nothing says what `debounceMode` does with an edge switched off, so these are only compared. */
const withEdgesOff = (modes: readonly Mode[], edges: readonly Edge[]): Mode[] =>
  modes.flatMap((mode) =>
    edges.map((edge) => ({ ...mode, options: { ...mode.options, [edge]: false }, isOpaque: true })),
  );

class ModeFinder {
  private readonly prints = new Map<string, string>();

  constructor(
    private readonly callable: Callable,
    private readonly base: Mode,
    /** Undefined where no profile or docs say what an edge that is left out does. */
    private readonly areExclusive: boolean | undefined,
  ) {}

  printOf(options: Options): string {
    const text = formatOptions(options);
    return getOrSet(this.prints, text, () =>
      fingerprint(attempt(this.callable.player, `wait=100 ${text} ${BURST}`)),
    );
  }

  /** An option that has no effect is not supported. */
  effective(offered: readonly Edge[]): Edge[] {
    return offered.filter((edge) => {
      const other = offered.find((each) => each !== edge);
      const varies = (values: (boolean | undefined)[], rest: Options): boolean =>
        new Set(values.map((value) => this.printOf({ ...rest, [edge]: value }))).size > 1;
      if (!other) return varies([undefined, true, false], {});
      return (
        varies([true, false], {}) ||
        [true, false].some((value) => varies([undefined, true, false], { [other]: value }))
      );
    });
  }

  /** Every way to state the edges. Those that change the defaults come first. */
  edgeModes(edges: readonly Edge[]): Mode[] {
    const { leading, trailing } = this.base;
    const spellings: Options[] = [
      ...[{ leading: !leading }, { trailing: !trailing }, { leading: !leading, trailing: !trailing }],
      ...[
        { leading },
        { trailing },
        { leading, trailing },
        { leading: !leading, trailing },
        { leading, trailing: !trailing },
      ],
    ];
    const modes = [this.base];
    for (const options of spellings) {
      if (!Object.keys(options).every((edge) => edges.includes(edge as Edge))) continue;
      const mode: Mode = {
        ...this.modeOf(options, edges.length === 2),
        ...(this.usesUnnamedEdge(options) && { doubt: 'unnamed-edge' }),
      };
      // A combination that throws at creation is left out, but for both edges off: `no-edges` counts that as kept.
      const isRefused =
        attempt(this.callable.player, `wait=100 ${formatOptions(options)} call@0`).refusal !== undefined;
      if (isRefused && (mode.leading || mode.trailing)) continue;
      const isRestated = modes.some(
        (known) =>
          EDGES.every((edge) => known[edge] === mode[edge]) &&
          this.printOf(known.options) === this.printOf(options),
      );
      modes.push({ ...mode, ...(isRestated && { isRestated }) });
    }
    return modes.slice(1);
  }

  ownModes(): Mode[] {
    const { base } = this;
    const { player, convention, promised } = this.callable;
    const names = convention
      ? slotsOf(convention).flatMap(({ role, name }) => (role === 'boolean' && name) || [])
      : [];
    return names.flatMap((name) =>
      [true, false].map((value): Mode => {
        const options = { own: { [name]: value } };
        if (promised.harmless?.includes(name)) return { ...base, options, isRestated: true };
        const pace = measurePace(player, formatOptions(options));
        const kind = pace === 'starves' ? 'debounce' : pace === 'paces' ? 'throttle' : undefined;
        if (!kind || pace === measurePace(player)) return { ...base, options, isOpaque: true };
        return { options, kind, ...measureEdges(player, formatOptions(options)), doubt: 'other-kind' };
      }),
    );
  }

  /** An edge that the options state is taken as stated. One that they leave out is as the docs say, or else as measured. */
  private modeOf(options: Options, hasBoth: boolean): Mode {
    const { base, callable, areExclusive } = this;
    const mode = { ...base, ...options, options };
    const documented = callable.promised.edgesFor?.(options);
    if (documented) return { ...mode, ...documented };
    const left = EDGES.find((edge) => options[edge] === undefined);
    if (!left) return this.oneEdgeWins(mode) ? { ...mode, doubt: 'one-edge-wins' } : mode;
    const stated = mode[left === 'leading' ? 'trailing' : 'leading'];
    if (areExclusive !== undefined) return areExclusive ? { ...mode, [left]: !stated } : mode;
    const measured = measureEdges(callable.player, formatOptions(options))[left];
    const isSwap = base.leading !== base.trailing && measured !== stated;
    if (measured !== base[left] && hasBoth && !isSwap) {
      // If stating the edge does not bring it back, it is broken, and no default was lost.
      const isBroken = this.printOf({ ...options, [left]: base[left] }) === this.printOf(options);
      return isBroken ? mode : { ...mode, doubt: 'lost-default' };
    }
    return {
      ...mode,
      [left]: measured || (!stated && base[left]),
      ...(this.leadsOnlyOnce(mode) && { doubt: 'leads-once' }),
    };
  }

  /** Whether both edges together do exactly what one does alone, in a function that has one by default. */
  private oneEdgeWins({ leading, trailing, options }: Mode): boolean {
    if (!leading || !trailing || this.base.leading === this.base.trailing || this.areExclusive !== undefined)
      return false;
    return [LEADING, TRAILING].some((edges) => this.printOf(edges) === this.printOf(options));
  }

  private usesUnnamedEdge(options: Options): boolean {
    const { convention, promised } = this.callable;
    const keys =
      convention && !promised.isDocumented ? slotsOf(convention).flatMap((slot) => slot.keys ?? []) : [];
    return keys.some(
      (key) =>
        key.declared &&
        !isNamedLikeAnEdge(key.name ?? '') &&
        optionsOfSlot(key).some((edge) => edge !== 'maxWait' && edge in options),
    );
  }

  private leadsOnlyOnce({ leading, options }: Mode): boolean {
    const { player, convention } = this.callable;
    const slot =
      convention && slotsOf(convention).find(({ role }) => role === 'leading' || role === 'noLeading');
    if (!leading || this.base.leading || !slot || PROMISING_NAMES.some((name) => name === slot.name))
      return false;
    const times = runTimes(player, `wait=100 ${formatOptions(options)} call@1000 call@2000`);
    return times[0] === 1000 && !times.includes(2000);
  }
}

/** For a helper that runs one call at a time, `trailing` says whether a call that finds it busy runs afterwards. */
function catchUpModes(player: Player, base: Mode): Mode[] {
  const whileBusy = (trailing: boolean): string =>
    `wait=100 trailing=${trailing} call@1000:takes=300 call@1010`;
  if (!differ(player, whileBusy(true), whileBusy(false))) return [];
  return [true, false].map((trailing) => ({
    ...base,
    trailing,
    options: { trailing },
    ...(!trailing && { isRestated: true }),
  }));
}

export function findModes(
  callable: Callable,
  inProfile: ProfileFunction | undefined,
  offered: readonly OptionName[],
): Contract['modes'] {
  const { promised, player } = callable;
  const kind = inProfile?.kind ?? promised.kind ?? findKind(callable);
  const fixed = FIXED_EDGES[kind];
  const documented = fixed ?? inProfile?.defaults ?? promised.defaults;
  const { leading, trailing } = documented ?? measureEdges(player);
  const doubt = inProfile || promised.kind ? undefined : doubtOfDefaults(callable, kind, offered);
  const base: Mode = { options: {}, kind, leading, trailing, ...(doubt && { doubt }) };
  const exclusive = promised.exclusiveEdges ?? inProfile?.exclusiveEdges;
  const finder = new ModeFinder(callable, base, exclusive ? leading !== trailing : documented && false);
  const edges = fixed ? [] : finder.effective(EDGES.filter((edge) => offered.includes(edge)));
  const others = [
    ...finder.edgeModes(edges),
    ...(kind === 'single-flight' && offered.includes('trailing') ? catchUpModes(player, base) : []),
  ];
  // A helper that is given no options is not asked to drop every lone call, so it is held to the edge that would deliver one.
  const losesLoneCalls =
    !documented && !leading && !trailing && (others.length > 0 || measurePace(player) !== 'never');
  const first: Mode = losesLoneCalls ? { ...base, trailing: true, since: 4 } : base;
  const hasDebounceMode =
    kind === 'throttle' &&
    offered.includes('debounceMode') &&
    new Set(DEBOUNCE_MODES.map(({ options }) => finder.printOf(options))).size > 1;
  return [
    first,
    ...others,
    ...(hasDebounceMode ? [...DEBOUNCE_MODES, ...withEdgesOff(DEBOUNCE_MODES, edges)] : []),
    ...finder.ownModes(),
  ];
}
