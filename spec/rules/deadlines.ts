import type { History } from '../judge/history.js';
import { heldIf, type RuleOutcome, type Violation } from './rule.js';

/** How a call ended up, as the tail of a sentence. */
export function fateOf(history: History, stepIndex: number): string {
  const run = history.deliveryOf(stepIndex);
  return run ? `ran only at ${run.at} ms` : 'never ran';
}

function missed(history: History, index: number, by: number, orNewer: boolean): Violation {
  const { call, at } = history.step(index);
  const isInTime = (moment: { at: number }): boolean => moment.at <= by;
  return {
    moment: history.steps.filter(isInTime).length + history.runs.filter(isInTime).length + 0.5,
    at: by,
    variety: 'late',
    explain: () => ({
      sentence: orNewer
        ? `Call #${call} came at ${at} ms, yet neither it nor a newer call had run by ${by} ms.`
        : `Call #${call} at ${at} ms was the last before a pause, yet it ${fateOf(history, index)}.`,
      expected: `Call #${call}${orNewer ? ', or a newer one,' : ''} runs by ${by} ms.`,
      claim: { kind: 'delivered', call, by: by + history.terms.slack, orNewer },
    }),
  };
}

/** Every call is delivered, or overtaken by a newer one that is, within `limit` (by default, its window). */
export function everyCallServed(history: History, limit?: number): RuleOutcome {
  const { steps, runs, terms } = history;
  let wasTested = false;
  let served = 0;
  let cancelled = history.hasControls ? 0 : steps.length;
  for (let index = 0; index < history.liveSteps; index++) {
    const step = history.step(index);
    if (step.kind !== 'call') continue;
    while (served < runs.length && history.originOf(history.run(served)) < index) served++;
    while (cancelled < steps.length && (cancelled < index || history.step(cancelled).kind !== 'cancel'))
      cancelled++;
    const by = step.at + (limit ?? history.windowAt(index));
    if (cancelled < steps.length && history.step(cancelled).at <= by + terms.slack) continue;
    if (served === runs.length || history.run(served).at > by + terms.slack) {
      return missed(history, index, by, true);
    }
    wasTested = true;
  }
  return heldIf(wasTested);
}

/** A call that nothing follows for `limit` is itself delivered in that time. */
export function lastCallsServed(history: History, limit: number): RuleOutcome {
  let wasTested = false;
  for (let index = 0; index < history.liveSteps; index++) {
    const step = history.step(index);
    const latest = step.at + limit + history.terms.slack;
    const isFollowed = index + 1 < history.steps.length && history.step(index + 1).at < latest;
    if (step.kind !== 'call' || isFollowed) continue;
    const run = history.deliveryOf(index);
    if (!run || run.at > latest) return missed(history, index, step.at + limit, false);
    wasTested = true;
  }
  return heldIf(wasTested);
}
