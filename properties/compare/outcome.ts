import type { Observation } from '../../spec/judge/observation.js';
import {
  type Delivery,
  formatDeliveries,
  isCancel,
  parseDeliveries,
  type Trace,
} from '../../spec/judge/trace.js';
import type { Aspect } from './aspects.js';

/** The part of a trace on which targets are compared, and that recordings store. */
export interface Outcome {
  readonly invocations: readonly Delivery[];
  /** Errors, timers left, changed arguments and fallbacks, joined by `MARK_SEPARATOR`; mostly empty. */
  readonly marks: string;
  notes(aspect: Aspect): string;
}

export const MARK_SEPARATOR = '; ';

export function outcomeOf(trace: Trace): Outcome {
  const { invocations, fallbacks, steps, timersLeft, refusal, crash } = trace;
  let hasOneWrapper = true;
  let keepsTimer = false;
  for (const step of steps) {
    hasOneWrapper &&= step.lane === 0;
    keepsTimer ||= step.timersAfter > 0 && isCancel(step);
  }
  let marks = '';
  if (refusal !== undefined) marks += '; refuses these options';
  if (crash) marks += '; throws';
  if (timersLeft > 0) marks += '; leaves a timer running';
  else if (hasOneWrapper && keepsTimer) marks += '; leaves a timer after cancel';
  if (invocations.some((run) => !run.argumentsIntact)) marks += '; changes the arguments';
  if (fallbacks.length > 0) marks += `; falls back at ${formatDeliveries(fallbacks)}`;
  // Which of two wrappers goes first at one instant is no behaviour of either.
  const ordered = hasOneWrapper
    ? invocations
    : invocations.toSorted((one, other) => one.at - other.at || one.lane - other.lane);
  const seen = hasOneWrapper
    ? trace
    : {
        ...trace,
        invocations: ordered,
        escapes: trace.escapes.toSorted(
          (one, other) =>
            one.at - other.at || Number(one.where > other.where) - Number(one.where < other.where),
        ),
      };
  return {
    invocations: ordered,
    marks: marks.slice(MARK_SEPARATOR.length),
    notes: (aspect) => aspect.notes(seen),
  };
}

export function formatOutcome(outcome: Outcome, aspects: readonly Aspect[]): string {
  const notes = aspects.map((aspect) => outcome.notes(aspect) && `${aspect.id}:${outcome.notes(aspect)}`);
  return [formatDeliveries(outcome.invocations), outcome.marks, ...notes]
    .filter(Boolean)
    .join(MARK_SEPARATOR);
}

export function parseOutcome(text: string): Outcome {
  const [invocations = '', ...parts] = text.split(MARK_SEPARATOR);
  return {
    invocations: parseDeliveries(invocations),
    marks: parts.filter((part) => !/^\w+:/.test(part)).join(MARK_SEPARATOR),
    notes: ({ id }) => parts.find((part) => part.startsWith(`${id}:`))?.slice(id.length + 1) ?? '',
  };
}

export function observeOutcome({ invocations }: Outcome): Observation {
  return { invocations: invocations.map(({ at, call }) => ({ at, call })) };
}

/** Index of the first invocation on which they differ, or -1. An unidentified call matches any. */
export function firstDifference(one: Outcome, other: Outcome): number {
  const shared = Math.min(one.invocations.length, other.invocations.length);
  for (let index = 0; index < shared; index++) {
    const mine = one.invocations[index] as Delivery;
    const theirs = other.invocations[index] as Delivery;
    if (mine.at !== theirs.at || (mine.call !== theirs.call && mine.call !== null && theirs.call !== null))
      return index;
  }
  return one.invocations.length === other.invocations.length ? -1 : shared;
}
