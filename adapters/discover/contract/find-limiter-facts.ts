import { LIMITER_NAME } from '../../../source/signature/limiter-names.js';
import type { Kind, LimiterFacts } from '../../../spec/contract.js';
import type { Callable } from '../callable.js';
import { hasRole } from '../convention/convention.js';
import { attempt } from '../probes.js';

/** No usual period of polling divides it, so a poll shows as lateness. */
const ODD_WAIT = 10_010;

/** Undefined unless it is a quota or a queue. */
export function findLimiterFacts(
  { player, convention, target, fixedLimit }: Callable,
  kind: Kind,
): LimiterFacts | undefined {
  if (kind !== 'quota' && kind !== 'queue') return undefined;
  const wait = player.playSettings.fixedWait ?? ODD_WAIT;
  const start = 10 * wait + 1;
  const burst = (at: number): string => `call@${at}:times=${fixedLimit ?? 1}`;
  const play = (events: string) => attempt(player, `wait=${wait} ${events}`);
  /** The most of these that is small beside the wait. More than that is a choice of timing, or a fault. */
  const mostOf = (delays: number[], share: number): number =>
    Math.max(0, ...delays.filter((delay) => delay <= share * wait));
  const alone = play(`limit=${fixedLimit ?? 3} call@${start}:times=${fixedLimit ?? 3}`);
  const lag = mostOf(
    alone.invocations.map(({ at }) => at - start),
    0.002 + 8 / wait,
  );
  const latenessAfter = (gap: number): number => {
    const { invocations } = play(`${burst(start)} ${burst(start + gap)}`);
    return (invocations.at(-1)?.at ?? 0) - (invocations[0]?.at ?? 0) - wait;
  };
  const gaps =
    kind === 'queue'
      ? [1, 37, Math.ceil(wait / 3), wait - 7, wait - 1].filter((gap) => gap > 0 && gap < wait)
      : [];
  // Where windows are counted from creation, only those after the first are seen whole.
  const backlog = play([start, start, start].map(burst).join(' ')).invocations.map(({ at }) => at);
  const inBacklog = (backlog.at(-1) ?? 0) - (backlog.at(-1 - (fixedLimit ?? 1)) ?? 0) - wait;
  const lateness = mostOf([...gaps.map(latenessAfter), inBacklog], 0.25);
  const margin = lateness > lag + 2 ? 10 * Math.ceil((lateness + 1) / 10) : 0;
  const isNamed = (pattern: RegExp): boolean => target.names?.().some((name) => pattern.test(name)) === true;
  return {
    fixedLimit,
    lag,
    margin,
    polls: margin > 0 || alone.timersLeft > 0,
    takesGap: convention !== undefined && hasRole(convention, 'gap'),
    isAwaited: kind === 'queue' && convention?.form === 'gate',
    isNamedLimiter: isNamed(LIMITER_NAME),
    isNamedQueue: isNamed(/queue/i),
  };
}
