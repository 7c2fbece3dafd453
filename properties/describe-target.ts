import { slotsOf } from '../adapters/discover/convention/convention.js';
import { NO_CEILING } from '../adapters/discover/options/meanings.js';
import type { Subject } from '../adapters/play/subject.js';
import type { Place, Target } from '../adapters/target.js';
import { type Contract, describeEdges, describeMode, OPTION_NAMES } from '../spec/contract.js';
import type { TargetInfo } from './results.js';

function mannerNotes({ found: { player, arity, isBatching, convention }, contract }: Subject): string[] {
  const { hasOneReceiver, needsAsyncCallback, countsSeconds, countsTurns, fixedWait } = player.playSettings;
  const slots = convention ? slotsOf(convention) : [];
  const { fixedLimit, lag = 0, margin = 0 } = contract.limiter ?? {};
  const isTimed =
    fixedWait !== undefined &&
    !countsTurns &&
    !contract.usesFrames &&
    contract.modes[0].kind !== 'single-flight';
  return [
    isBatching && 'Its callback gets a batch of calls, so only the times of the runs are judged.',
    arity &&
      !isBatching &&
      !convention?.each &&
      `Its wrapper takes ${['no arguments', 'one argument'][arity.count] ?? `${arity.count} arguments`}, by design.`,
    isTimed && `It takes no wait, and has one of ${fixedWait} ms.`,
    fixedLimit && `It takes no limit, and has one of ${fixedLimit}.`,
    lag > 0 && `It takes up to ${lag} ms to start a call, which the rules allow for.`,
    margin > 0 && `It polls or adds a buffer, so a waiting call was allowed to be ${margin} ms late.`,
    countsTurns &&
      'It waits only for a microtask, so each millisecond of a schedule stands for a turn of the event loop.',
    countsSeconds && 'It counts whole seconds, so each millisecond of a schedule stands for a second.',
    player.playSettings.takesKeyFirst &&
      'It takes its first argument for a key, so each call and method got one.',
    hasOneReceiver && 'It keeps to one `this`, so each wrapper was called on one.',
    needsAsyncCallback && 'It needs a callback that returns a promise, and got one.',
    slots.some(({ orElse }) => orElse === NO_CEILING) &&
      'It is a debounce with a ceiling, which was set out of reach unless a schedule has a `maxWait`.',
  ].filter((note) => typeof note === 'string');
}

/** `export default function debounce` goes by `debounce`. */
function memberName({ origin, names }: Target): string {
  const exported = origin?.exportName() ?? 'default';
  // esbuild calls a default export that has no name `file_default`.
  const isOwn = (name: string): boolean => name !== '' && !/(^|_)default$/.test(name);
  return exported === 'default' ? (names?.().slice(0, -1).find(isOwn) ?? exported) : exported;
}

/** `lines` are those of the helper that never ran. */
export function describeTarget(subject: Subject, lines?: readonly Place[]): TargetInfo {
  const { contract, notes, found } = subject;
  const { target, signature, evidence, untried, player } = found;
  const { features, modes, traits } = contract;
  const place = target.version === undefined ? target.source?.declaration()?.place : undefined;
  const options = [
    ...OPTION_NAMES.filter((name) => features.includes(name)),
    ...(contract.ownOptions ?? []).map(({ name }) => name),
  ];
  const methods = features.filter((name) => name === 'cancel' || name === 'flush');
  const limiterMethods = features.filter(
    (name) => name === 'pause' || name === 'update' || name === 'weight',
  );
  const parts = [
    describeMode(modes[0]),
    signature,
    options.length > 0 ? `options: ${options.join(' ')}` : 'no options',
    methods.length > 0 ? `with ${methods.join(' and ')}` : 'no cancel',
    ...(limiterMethods.length > 0 ? [`also ${limiterMethods.join(' and ')}`] : []),
  ];
  return {
    name: target.name,
    ...(target.version !== undefined && { version: target.version }),
    kind: modes[0].kind,
    ...(place && { place, member: memberName(target) }),
    description: parts.join(', '),
    defaults: { leading: modes[0].leading, trailing: modes[0].trailing },
    features,
    host: player.playSettings.host,
    untried: { ...untried, ...(lines && { lines }) },
    traits,
    evidence,
    notes: [
      ...mannerNotes(subject),
      ...notes,
      ...Object.values(contract.waived ?? {}).filter((reason) => !notes.includes(reason)),
    ],
    ...(!target.origin && !target.isReference && { inMemory: true }),
  };
}

/** The profile whose name says most about a contract that was found by probing. */
export function nearestProfile({ modes: [mode], features, traits }: Contract): string {
  if (mode.kind === 'quota') return traits.windows === 'bucket' ? 'bucket' : 'quota';
  if (features.includes('keys')) return 'keyed';
  if (features.includes('fallback')) return 'fallback';
  if (mode.kind === 'single-flight') return 'async';
  if (mode.kind !== 'throttle') return mode.kind;
  return mode.leading === mode.trailing ? 'leading-trailing' : describeEdges(mode);
}
