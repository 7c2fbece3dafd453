import { controlMovesOf } from './enumerate.js';
import type { Space } from './space.js';
import { runsAnything } from './stages/stage.js';

/** What is always played: this share of the budget, or this number for each option set that runs anything. `cancel` and `flush` each add as many again. */
const LEAST = { share: 0.1, perOptionSet: 250 };
/** After something new at the nth schedule, the search goes on to this many times n. */
const PATIENCE = 5;

/**
 * Says when further generated schedules, out of at most `runs`, are unlikely to show anything new. It counts schedules
 * and never time, so that equal input gives an equal report. docs/measurements.md has the figures behind its numbers.
 */
export function stoppingRule(space: Space, runs: number, learnt: () => number): (played: number) => boolean {
  const least = Math.max(
    runs * LEAST.share,
    LEAST.perOptionSet * space.enumerated.filter(runsAnything).length,
  );
  let enough = least * (1 + controlMovesOf(space.features).length);
  let known = learnt();
  return (played) => {
    const now = learnt();
    if (now > known) enough = Math.max(enough, PATIENCE * played);
    known = now;
    return played >= enough;
  };
}
