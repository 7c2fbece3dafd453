import type { Invocation, Step } from '../../spec/judge/trace.js';
import type { ArgumentForm } from '../../spec/schedule/schedule.js';
import { collectGarbage } from '../hosts/garbage.js';
import { areArguments, argumentsWith, type CallTokens, freshTokens, inForm, tokensOf } from './tokens.js';

/** What the calls of one schedule carry, where the usual tokens will not do. */
export class Calls {
  private readonly formed: CallTokens[] = [];
  private readonly weak: { mark: WeakRef<object>; receiver: WeakRef<object> }[] = [];
  private readonly candidates = new Map<Invocation, number[]>();
  private latest: CallTokens | undefined;

  /** With `areCollectable`, every call gets tokens of its own, and none is held here. */
  constructor(private readonly areCollectable: boolean) {}

  make(call: number, form: ArgumentForm | undefined): CallTokens {
    const own = this.areCollectable ? freshTokens(call) : tokensOf(call);
    const tokens = form ? { receiver: own.receiver, args: inForm(form, own.args, this.latest?.args) } : own;
    if (this.areCollectable && !form) {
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
    const fits = ({ call }: Step): boolean =>
      arity === 0 || areArguments(this.of(call).args, args) || areArguments(this.of(call).args, args, arity);
    return steps
      .filter((step) => step.kind === 'call' && step.lane === lane && fits(step))
      .map(({ call }) => call);
  }

  noteCandidates(run: Invocation, calls: number[]): void {
    this.candidates.set(run, calls);
  }

  /** Where calls have equal arguments, puts each run down to the latest of them that no later run has taken. */
  attribute(runs: readonly Invocation[], steps: readonly Step[]): void {
    const positions: number[] = [];
    for (const [index, { call }] of steps.entries()) positions[call] = index;
    const takenFrom: number[] = [];
    for (const run of runs.toReversed()) {
      const limit = takenFrom[run.lane] ?? steps.length;
      const calls = this.candidates.get(run);
      if (calls)
        run.call = calls.findLast((call) => (positions[call] as number) < limit) ?? (calls[0] as number);
      if (run.call !== null) takenFrom[run.lane] = positions[run.call] ?? limit;
    }
  }

  /** The calls whose first argument or receiver outlives a garbage collection. */
  retained(): number[] {
    collectGarbage();
    return this.weak.flatMap(({ mark, receiver }, call) => ((mark.deref() ?? receiver.deref()) ? call : []));
  }
}
