import type { Kind } from '../contract.js';
import {
  type Action,
  type Fire,
  type OwnerTrace,
  type Step,
  type Variation,
  WORDS,
  type Word,
} from './owner-trace.js';
import type { Use } from './use.js';

export const [FIRST, SECOND, THIRD] = WORDS;

/** What the rules know of a use's helper. An inline timer has the form `inline`. */
export interface TrialHelper {
  readonly kind: Kind;
  readonly form: 'wrapper' | 'hook' | 'other' | 'inline';
  /** It is the project's own, and so has a check of its own. */
  readonly isOwn: boolean;
  /** Its library is not installed. The stand-in may lack a method that the library has. */
  readonly isStandIn?: boolean;
  /** It is called for each event, and keeps a timer for each callback. */
  readonly isByCallback?: boolean;
  /** False for a stand-in whose library's record does not say what a call returns. */
  readonly showsResults?: boolean;
  /** Paths into what it returns. */
  readonly members: { readonly main: string; readonly cancel?: string; readonly flush?: string };
}

/** One use in its mounted owner. */
export interface Trial {
  readonly use: Use;
  readonly helper: TrialHelper;
  /** The actions that reach the use, those of the markup first. It may be that only the mount does. */
  readonly triggers: readonly Action[];
  /** The plays by which those were found. */
  readonly explored: readonly OwnerTrace[];
  /** In milliseconds, as measured or as written. */
  readonly wait: number;
  /** After so long, what an event has set off in any of the owner's uses has run. */
  readonly restTime: number;
  readonly mayHaveSiblings: boolean;
  /** Mounts the owner afresh, brings it to where the steps' actions work, and plays the steps. */
  play(steps: readonly Step[], variation?: Variation): OwnerTrace;
}

export const fire = (action: Action, word: Word | ''): Fire => ({ do: 'fire', action, word });
export const reply = (word: Word): Step => ({ do: 'reply', word });
export const HOLD: Step = { do: 'hold' };
export const LEAVE: Step = { do: 'leave' };

/** In milliseconds. Nobody edits and then turns to something else within less. */
export const QUICKEST_SWITCH = 200;

/** Well within the wait. */
export const pauseTime = ({ wait }: Pick<Trial, 'wait'>): number => Math.floor(wait / 5);
export const pause = (trial: Trial): Step => ({ do: 'wait', ms: pauseTime(trial) });
export const rest = ({ restTime }: Pick<Trial, 'restTime'>): Step => ({ do: 'wait', ms: restTime });

const joined = (steps: readonly Step[], between: Step, last: Step): Step[] =>
  steps.flatMap((step, index) => [step, index < steps.length - 1 ? between : last]);

export const closeTogether = (trial: Trial, ...steps: readonly Step[]): Step[] =>
  joined(steps, pause(trial), rest(trial));

export const farApart = (trial: Trial, ...steps: readonly Step[]): Step[] =>
  joined(steps, rest(trial), rest(trial));

/** Three events within one wait. */
export const burstOf = (trial: Trial, trigger: Action, words: readonly Word[] = WORDS): Step[] =>
  closeTogether(trial, ...words.map((word) => fire(trigger, word)));

/** An owner with a dozen handlers that reach one use shows no more than with these first few. */
const MOST_TRIGGERS = 4;

/** The first result that `attempt` gives for one of the triggers. */
export function withSomeTrigger<Found>(
  trial: Trial,
  attempt: (trigger: Action) => Found | undefined,
  most = MOST_TRIGGERS,
): Found | undefined {
  return trial.triggers.values().take(most).map(attempt).find(Boolean);
}

/** What else can be done while the trigger's call is waiting. */
export const bystandersOf = (trial: Trial, trigger: Action): Action[] =>
  trial
    .play([fire(trigger, FIRST), pause(trial)])
    .actions.filter(({ id, isInternal }) => id !== trigger.id && !isInternal);
