import type { ObservedInvocation } from '../../spec/judge/observation.js';
import type { Effect, Entry, OwnerTrace } from '../../spec/uses/owner-trace.js';
import { callsOf, effectText, isEffect, runsOf, targetOf } from '../../spec/uses/traces.js';
import type { Trial } from '../../spec/uses/trial.js';
import type { RunViolation } from '../../spec/uses/use-rule.js';
import type { Moment, UseWitness } from '../uses/results.js';

const MOST_MOMENTS = 16;

/** What is shown of a trace starts at its first event, or at the mount if the fault lies there. */
function shownEntries({ entries, start }: OwnerTrace): { entries: readonly Entry[]; zero: number } {
  const own = entries.filter(({ step }) => step >= start);
  const zero = own.find(({ kind }) => kind === 'event')?.at;
  return zero === undefined ? { entries, zero: 0 } : { entries: own, zero };
}

function momentOf(
  entry: Entry,
  { use }: Trial,
  targets: ReadonlySet<string> | undefined,
): Omit<Moment, 'at'> | undefined {
  if (entry.kind === 'event' || entry.kind === 'reply') return { kind: entry.kind, text: entry.text };
  const isOwn = entry.within.some((run) => run.use === use.id);
  if (isEffect(entry))
    return targets?.has(targetOf(entry)) ? { kind: 'effect', text: effectText(entry) } : undefined;
  if (entry.kind === 'error')
    return isOwn || !targets ? { kind: 'error', text: `throws ${entry.message}` } : undefined;
  if (entry.kind === 'slip') return { kind: 'error', text: entry.slip };
  if (!('use' in entry) || entry.use !== use.id) return undefined;
  const name = use.holder || use.callee;
  if (entry.kind === 'control') return { kind: 'control', text: `${name}.${entry.name}()` };
  if (entry.kind === 'run')
    return { kind: 'run', text: `the callback runs${entry.value.text ? ` with ${entry.value.text}` : ''}` };
  return entry.kind === 'made' && !targets && entry.caller === 'handler'
    ? { kind: 'control', text: 'a wrapper is made' }
    : undefined;
}

function momentsOf(trace: OwnerTrace, trial: Trial, effects: readonly Effect[] | undefined): Moment[] {
  const { entries, zero } = shownEntries(trace);
  const targets = effects && new Set(effects.map(targetOf));
  const before = trace.entries.flatMap((entry) =>
    entry.kind === 'event' && entry.step < trace.start ? entry.text : [],
  );
  const moments = entries.flatMap((entry): Moment[] => {
    const moment = momentOf(entry, trial, targets);
    return moment ? [{ at: entry.at - zero, ...moment }] : [];
  });
  const setUp: Moment[] =
    before.length > 0
      ? [{ at: 0, kind: 'event', text: `beforehand: ${before.join('; ').replaceAll(/ with "\w+"/g, '')}` }]
      : [];
  return [...setUp, ...moments.slice(0, MOST_MOMENTS)];
}

function invocationsOf(trace: OwnerTrace, use: string): ObservedInvocation[] {
  const [calls, { zero }] = [callsOf(trace, use), shownEntries(trace)];
  return runsOf(trace, use).map(({ at, call, caller }) => ({
    at: at - zero,
    call: (call && calls.indexOf(call) + 1) || null,
    ...(caller === 'timer' && { deferred: true }),
  }));
}

/** What ran, and the same for the helper alone in the notation of schedules. */
export function witnessOf(trial: Trial, { trace, twin, effects }: RunViolation): UseWitness {
  const { id } = trial.use;
  const { zero } = shownEntries(trace);
  const calls = callsOf(trace, id).slice(0, MOST_MOMENTS);
  const plays = [{ title: 'as written', trace }, ...(twin ? [twin] : [])];
  return {
    schedule: [
      `wait=${Math.round(trial.wait)}`,
      ...calls.map(({ at }) => `call@${Math.round(at - zero)}`),
    ].join(' '),
    invocations: invocationsOf(trace, id).slice(0, MOST_MOMENTS),
    ...(twin?.isMended && { mended: invocationsOf(twin.trace, id) }),
    timelines: plays.map(({ title, trace: each }) => ({ title, moments: momentsOf(each, trial, effects) })),
  };
}
