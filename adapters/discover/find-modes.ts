import type { Contract, Edges, Kind, Mode, OptionName } from '../../spec/contract.js';
import { fingerprint } from '../../spec/judge/trace.js';
import { BOTH_EDGES, LEADING, type ProfileFunction, TRAILING } from '../../spec/profiles/profile.js';
import { formatOptions } from '../../spec/schedule/format.js';
import type { Options } from '../../spec/schedule/schedule.js';
import type { Player } from '../play/player.js';
import type { Callable } from './find-adapter.js';
import { BURST, measureEdges, probe } from './probes.js';

const FIXED_EDGES: Partial<Record<Kind, Edges>> = {
  quota: LEADING,
  queue: BOTH_EDGES,
  'frame-aligned': TRAILING,
};

const runTimes = (player: Player, schedule: string): number[] =>
  probe(player, schedule).invocations.map(({ at }) => at);

/** A debounce is never inferred: one that is called a throttle must be told so. */
function findKind({ player, target, adapter, convention }: Callable): Kind {
  if (convention?.fixedWait !== undefined) return 'frame-aligned';
  if (adapter.options?.includes('limit')) return 'quota';
  if (target.isNamedDebounce()) return 'debounce';
  const backlog = runTimes(player, 'wait=100 call@1000 call@1000 call@1000 call@1000');
  if (backlog.length === 4 && backlog.every((at, turn) => Math.abs(at - 1000 - 100 * turn) <= turn))
    return 'queue';
  return `${runTimes(player, 'wait=100 call@1030 call@1460')}` === '1100,1500' ? 'frame-aligned' : 'throttle';
}

function edgeModes(base: Mode, offered: readonly OptionName[], areExclusive: boolean): Mode[] {
  const leading = !base.leading;
  const trailing = !base.trailing;
  const flipped = (options: Options, edges: Partial<Edges>): Mode => ({
    ...base,
    ...(areExclusive ? { leading, trailing } : edges),
    options,
  });
  const singles = [
    ...(offered.includes('leading') ? [flipped({ leading }, { leading })] : []),
    ...(offered.includes('trailing') ? [flipped({ trailing }, { trailing })] : []),
  ];
  if (areExclusive) return singles.slice(0, 1);
  return singles.length === 2 ? [...singles, flipped({ leading, trailing }, { leading, trailing })] : singles;
}

const DEBOUNCE_MODES: readonly Mode[] = [
  { options: { debounceMode: true }, kind: 'debounce', ...LEADING },
  { options: { debounceMode: false }, kind: 'debounce', ...TRAILING },
];

/** An option that has no effect, or is refused, is not supported. Refusing both edges off is allowed. */
function effective(player: Player, base: Mode, candidates: readonly Mode[]): Mode[] {
  const traceOf = ({ options }: Mode): ReturnType<typeof probe> =>
    probe(player, `wait=100 ${formatOptions(options)} ${BURST}`);
  const seen = new Set([fingerprint(traceOf(base))]);
  const kept: Mode[] = [];
  for (const mode of candidates) {
    const trace = traceOf(mode);
    const isPair = Object.keys(mode.options).length === 2;
    // Where each of two options works alone, together they are promised to work too.
    const isNew = !seen.has(fingerprint(trace)) || (isPair && kept.length === 2);
    if (isNew && (trace.refusal === undefined || (!mode.leading && !mode.trailing))) kept.push(mode);
    if (mode.options.debounceMode === undefined && !kept.includes(mode)) seen.add(fingerprint(trace));
  }
  return kept;
}

export function findModes(
  callable: Callable,
  promised: ProfileFunction | undefined,
  offered: readonly OptionName[],
): Contract['modes'] {
  const { adapter, player } = callable;
  const kind = promised?.kind ?? adapter.kind ?? findKind(callable);
  const fixed = FIXED_EDGES[kind];
  const { leading, trailing } = fixed ?? promised?.defaults ?? adapter.defaults ?? measureEdges(player);
  const base: Mode = { options: {}, kind, leading, trailing };
  if (fixed) return [base];
  const areExclusive = leading !== trailing && (adapter.exclusiveEdges ?? promised?.exclusiveEdges ?? false);
  const [atBegin, atEnd] = DEBOUNCE_MODES.map(
    ({ options }) => `wait=100 ${formatOptions(options)} ${BURST}`,
  ) as [string, string];
  const hasDebounceMode =
    kind === 'throttle' &&
    offered.includes('debounceMode') &&
    fingerprint(probe(player, atBegin)) !== fingerprint(probe(player, atEnd));
  return [
    base,
    ...effective(player, base, edgeModes(base, offered, areExclusive)),
    ...(hasDebounceMode ? DEBOUNCE_MODES : []),
  ];
}
