import { controlsOf } from './enumerate.js';
import type { Space } from './space.js';

/** What is always played: this share of the budget or this number, and as much again for each of `cancel` and `flush`. */
const LEAST = { share: 0.1, schedules: 500 };
/** After something new at the nth schedule, the search goes on to this many times n. */
const PATIENCE = 5;

/**
 * Says when further generated schedules, out of at most `runs`, are unlikely to show anything new. It counts schedules
 * and never time, so that equal input gives an equal report. docs/measurements.md has the figures behind its numbers.
 */
export function stoppingRule(space: Space, runs: number, learnt: () => number): (played: number) => boolean {
  // Under options, real libraries show new faults after thousands of schedules that showed none.
  if (space.enumerated.length > 1) return () => false;
  let enough = Math.max(LEAST.schedules, runs * LEAST.share) * (1 + controlsOf(space.features).length);
  let known = learnt();
  return (played) => {
    const now = learnt();
    if (now > known) enough = Math.max(enough, PATIENCE * played);
    known = now;
    return played >= enough;
  };
}
