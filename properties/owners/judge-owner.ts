import { enterHost } from '../../adapters/hosts/hosts.js';
import { withStandInsOf } from '../../adapters/hosts/peers.js';
import { inVirtualTime } from '../../adapters/hosts/session.js';
import { loadOwner } from '../../adapters/owners/load/load-owner.js';
import { OwnerPlayer } from '../../adapters/owners/play-owner.js';
import type { HelperFacts } from '../../adapters/uses/helper-facts.js';
import type { Owner } from '../../source/owners/owner.js';
import { orRefusal } from '../../spec/errors.js';
import { USE_RULES } from '../../spec/uses/index.js';
import { callsOf, runsOf } from '../../spec/uses/traces.js';
import { FIRST, fire, type Trial } from '../../spec/uses/trial.js';
import type { Use } from '../../spec/uses/use.js';
import type { RunViolation, UseRule } from '../../spec/uses/use-rule.js';
import { findingOf, type OwnerVerdict } from '../uses/results.js';
import { type FoundTrial, trialFor } from './trials.js';
import { witnessOf } from './witness.js';

/** One owner, with what reading and probing found of the uses in its file. */
export interface OwnerTask {
  /** For messages, and for the cache: the file and the owner's name. */
  readonly name: string;
  readonly owner: Owner;
  readonly uses: readonly Use[];
  readonly facts: readonly (readonly [id: string, HelperFacts])[];
}

const TICKS_WATCHED = 8;

/** A countdown or an animation sets its timer in an effect as a debounce does. Only a run shows that it goes on by itself. */
function isTicker({ use, wait, triggers, play }: Trial): boolean {
  const idle = { do: 'wait', ms: (TICKS_WATCHED + 2) * Math.max(wait, 1) } as const;
  const plays = use.inline
    ? [[idle], ...triggers.slice(0, 1).map((trigger) => [fire(trigger, FIRST), idle])]
    : [];
  return plays.some((steps) => runsOf(play(steps), use.id).length >= TICKS_WATCHED);
}

/** A stub's answers are made up, so a failure must not depend on them. */
function dependsOnStubs(rule: UseRule, trial: Trial, { trace }: RunViolation): boolean {
  const contrary: Trial = {
    ...trial,
    play: (steps, variation) => trial.play(steps, { ...variation, isContrary: true }),
  };
  const calls = callsOf(contrary.play(trace.steps.slice(trace.start)), trial.use.id);
  return (
    calls.length > 0 &&
    calls.length >= callsOf(trace, trial.use.id).length &&
    rule.run?.(contrary) === undefined
  );
}

export function violationsIn(trial: FoundTrial): [UseRule, RunViolation][] {
  const found: [UseRule, RunViolation][] = [];
  // What a helper of the project does with a library's wrapper is judged by that helper's own check.
  const rules = USE_RULES.filter(({ read }) => read || !trial.use.isInHelper);
  for (const rule of rules) {
    const violation = rule.run?.(trial);
    if (!violation || (rule.level === 'MUST' && dependsOnStubs(rule, trial, violation))) continue;
    found.push([
      rule,
      trial.isForced ? { ...violation, mitigation: violation.mitigation ?? 'forced-branch' } : violation,
    ]);
    if (rule.hidesOthers && !violation.isMinor) break;
  }
  return found;
}

function whyUnreached({ explored }: Trial): string {
  const [idle] = explored;
  const error = idle?.entries.find((entry) => entry.kind === 'error' && entry.step < 0);
  return error?.kind === 'error'
    ? `among stubs, its owner throws ${error.message.split('\n')[0]}`
    : 'no event that was tried reaches it';
}

function verdictOn(trial: FoundTrial): OwnerVerdict {
  const { use, explored, helper, isForced } = trial;
  if (isTicker(trial)) return { id: use.id, isNoUse: true, findings: [] };
  const evidence = isForced ? 'forced' : 'run';
  const findings = violationsIn(trial).map(([rule, violation]) =>
    findingOf(rule, helper.kind, violation, evidence, witnessOf(trial, violation)),
  );
  const isReached = explored.some(({ entries }) =>
    entries.some((entry) => (entry.kind === 'call' || entry.kind === 'run') && entry.use === use.id),
  );
  return isReached || findings.length > 0
    ? { id: use.id, evidence, findings }
    : { id: use.id, notRun: whyUnreached(trial), findings };
}

/** Loads the owner and gives `work` a trial for each of its uses, in virtual time. A string says why it cannot be run. */
export async function withTrials<T>(
  { owner, uses, facts }: OwnerTask,
  work: (trials: FoundTrial[]) => T,
): Promise<T | string> {
  const known = new Map(facts);
  const loaded = await orRefusal(loadOwner(owner, known));
  if (loaded instanceof Error) return loaded.message.split('\n')[0] as string;
  return inVirtualTime(() => {
    enterHost(loaded.host);
    const player = new OwnerPlayer(loaded);
    return withStandInsOf(
      loaded.framework,
      () => loaded.kind.refusal?.(loaded.peer) ?? work(uses.map((use) => trialFor(player, use, uses, known))),
    );
  });
}

/** Mounts one owner, and judges each of its uses by what it does. */
export async function judgeOwner(task: OwnerTask): Promise<OwnerVerdict[]> {
  const verdicts = await withTrials(task, (trials) => trials.map(verdictOn));
  return typeof verdicts === 'string'
    ? task.uses.map(({ id }) => ({ id, notRun: verdicts, findings: [] }))
    : verdicts;
}
