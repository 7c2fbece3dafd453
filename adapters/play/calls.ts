import type { Invocation, Step, Trace } from '../../spec/judge/trace.js';
import type { OddValue, ScheduleEvent } from '../../spec/schedule/schedule.js';
import type { Life } from '../adapter.js';
import { clock } from '../hosts/clock.js';
import { collectGarbage } from '../hosts/garbage.js';
import { areArguments, argumentsWith, type CallTokens, freshTokens, inForm, tokensOf } from './tokens.js';

/** What the calls of one schedule carry, where the usual tokens will not do. */
export class Calls {
  private readonly formed: CallTokens[] = [];
  private readonly weak: { mark: WeakRef<object>; receiver: WeakRef<object> }[] = [];
  private readonly candidates = new Map<Invocation, number[]>();
  private latest: CallTokens | undefined;
  /** For each call: the latest one up to it that found no timer set. No call before that one can still be waiting. */
  private readonly idleCalls: number[] = [];
  private odd: { form: OddValue; call: number } | undefined;
  private latestAt = -1;
  private delivered: readonly unknown[] | undefined;

  /**
   * With `areCollectable`, every call gets tokens of its own, and none is held here. With `waitsOnTimers`, the callback
   * takes no time, so only a timer can keep a call waiting beyond its own turn.
   */
  constructor(
    private readonly areCollectable: boolean,
    private readonly waitsOnTimers: boolean,
  ) {}

  make(call: number, event: ScheduleEvent | undefined, life: Life | undefined): CallTokens {
    const form = event?.args;
    const isIdle = this.waitsOnTimers && clock.pending === 0 && clock.now > this.latestAt;
    this.idleCalls[call] = isIdle ? call : (this.idleCalls[call - 1] ?? 0);
    this.latestAt = clock.now;
    const own = this.areCollectable ? freshTokens(call) : tokensOf(call);
    let tokens = form ? { receiver: own.receiver, args: inForm(form, own.args, this.latest?.args) } : own;
    if (event?.value) {
      this.odd ??= { form: event.value, call };
      const values = { first: life?.values?.first, null: null, undefined, function: () => undefined };
      const args = event.value === 'earlier' ? (this.formed[call - 2] ?? own).args : [values[event.value]];
      tokens = { receiver: own.receiver, args };
    }
    if (this.areCollectable && tokens === own) {
      this.weak[call] = { mark: new WeakRef(own.args[0] as object), receiver: new WeakRef(own.receiver) };
    } else {
      this.formed[call] = this.latest = tokens;
    }
    return tokens;
  }

  of(call: number): CallTokens {
    const weak = this.weak[call];
    if (weak) return { receiver: weak.receiver.deref() ?? {}, args: argumentsWith(weak.mark.deref(), call) };
    return this.formed[call] ?? tokensOf(call);
  }

  /** The calls on a wrapper that a run with these arguments may deliver, oldest first. */
  matching(
    steps: readonly Step[],
    lane: number,
    args: readonly unknown[],
    arity: number | undefined,
  ): number[] {
    const calls: number[] = [];
    for (const step of steps) {
      if (step.kind !== 'call' || step.lane !== lane) continue;
      const sent = this.of(step.call).args;
      if (arity === 0 || areArguments(sent, args) || areArguments(sent, args, arity)) calls.push(step.call);
    }
    return calls;
  }

  isReceiverOfAny(calls: readonly number[], receiver: unknown): boolean {
    return calls.some((call) => this.of(call).receiver === receiver);
  }

  noteDelivery(args: readonly unknown[]): void {
    if (!this.areCollectable) this.delivered = args;
  }

  /** Call when the schedule is over. */
  oddValue(life: Life | undefined): Trace['oddValue'] {
    const final = life?.values ? [life.values.current()] : this.delivered;
    return this.odd && { ...this.odd, endsOnLast: final !== undefined && final[0] === this.latest?.args[0] };
  }

  noteCandidates(run: Invocation, calls: number[]): void {
    this.candidates.set(run, calls);
  }

  /** Where calls have equal arguments, puts each run down to the latest of them that no later run has taken, of those that may still wait. */
  attribute(runs: readonly Invocation[], steps: readonly Step[]): void {
    const positions: number[] = [];
    for (const [index, { call }] of steps.entries()) positions[call] = index;
    const takenFrom: number[] = [];
    for (const run of runs.toReversed()) {
      const limit = takenFrom[run.lane] ?? steps.length;
      const calls = this.candidates.get(run);
      if (calls) {
        const free = calls.findLast((call) => (positions[call] as number) < limit) ?? (calls[0] as number);
        const oldest = calls.find((call) => call >= (this.idleCalls[calls.at(-1) as number] ?? 0)) ?? free;
        run.call = free < oldest && clock.allows(4) ? oldest : free;
      }
      if (run.call !== null) takenFrom[run.lane] = positions[run.call] ?? limit;
    }
  }

  /** The calls whose first argument or receiver outlives a garbage collection. */
  retained(): number[] {
    collectGarbage();
    return this.weak.flatMap(({ mark, receiver }, call) => ((mark.deref() ?? receiver.deref()) ? call : []));
  }
}
