import { type Contract, type Doubt, featuresUsedBy, OPTION_NAMES } from './contract.js';
import type { Terms } from './judge/terms.js';
import type { Trace } from './judge/trace.js';
import type { Level, Mitigation, Rule, RuleViolation } from './rules/rule.js';
import { conditionOf } from './schedule/conditions.js';
import { type Schedule, STANDARD_WAIT } from './schedule/schedule.js';
import type { UseMitigation, UseRule, UseViolation } from './uses/use-rule.js';

// Who promises what. Rules and probing only state facts: this file alone makes a failure or a warning of them.

/** A violation whose witness was shrunk and replayed. */
export interface Case extends RuleViolation {
  readonly schedule: Schedule;
  readonly trace: Trace;
  readonly terms: Terms;
  /** A library that the target wraps, and that does the same when it is played alone. */
  readonly library?: string;
}

/** Something that breaks a MUST rule, and that the word "throttle" or "debounce" does not rule out. */
export interface Leniency {
  readonly reason: string;
  /** Who does rule it out, so that it fails after all. */
  readonly promisedBy?: { readonly who: string; readonly isPresent: (contract: Contract) => boolean };
  /** By default, a row applies if the violation has its id as `mitigation`, or the mode as `doubt`. */
  readonly applies?: (found: Case) => boolean;
}

const DOCS: Leniency['promisedBy'] = {
  who: "a profile, or a library's docs",
  isPresent: ({ isDocumented }) => isDocumented === true,
};

const PROFILE: Leniency['promisedBy'] = { who: 'a profile', isPresent: ({ raised }) => raised !== undefined };

/** A throttle's `maxWait` promises no timing, but nobody takes it to repeat a call or to change its arguments. */
const isStandardlyNamed = ({ schedule }: Case): boolean =>
  Object.keys(schedule.settings.own ?? {}).every((name) => OPTION_NAMES.some((each) => each === name));

/** An option may make `cancel` deliver the waiting call at once. None is there to let it run later. */
const outlivesCancel = ({ broken, at, trace }: Case): boolean =>
  broken.method === 'cancel' && !trace.steps.some((step) => step.kind !== 'call' && step.at === at);

export const POLICY: Readonly<
  Record<
    | Doubt
    | Mitigation
    | UseMitigation
    | 'wrapped-library'
    | 'short-wait'
    | 'guessed-feature'
    | 'found-by-shape'
    | 'own-parameters'
    | 'own-option'
    | 'private-timer',
    Leniency
  >
> = {
  'wrapped-library': {
    reason: 'The library that it wraps does the same when it is called alone.',
    applies: ({ library }) => library !== undefined,
  },
  'found-by-shape': {
    reason:
      'A search found it by its shape. Its name does not promise a throttle, a debounce or a rate limiter.',
    promisedBy: {
      who: 'naming it as a target, or a profile',
      isPresent: ({ isDocumented }) => isDocumented === true,
    },
    applies: ({ terms: { contract } }) => contract.isByShape === true && !contract.limiter?.isNamedLimiter,
  },
  'delayed-first-call': {
    reason: 'The first call of a burst is delayed, and not lost. The name promises no leading run.',
    promisedBy: {
      who: `a \`leading\` option, an adapter's \`defaults\`, ${DOCS.who}`,
      isPresent: ({ features, statesEdges, isDocumented }) =>
        features.includes('leading') || statesEdges === true || isDocumented === true,
    },
    // A call that a second wrapper delays is no choice of edges.
    applies: ({ mitigation, rule, broken }) => mitigation === 'delayed-first-call' && rule === broken,
  },
  'undeclared-arguments': { reason: 'The wrapper is written to take no arguments, or a fixed few.' },
  'own-parameters': {
    reason: 'The wrapper is written to keep its first arguments for itself, and passes on the rest.',
    promisedBy: DOCS,
    applies: ({ broken, variety, terms }) =>
      broken.identifiesCalls === true && variety === 'changed' && terms.contract.keepsFirstArguments === true,
  },
  'own-option': {
    reason: "It takes an option of the helper's own, which may be meant to do that.",
    applies: (found) => found.terms.isOpaque && !isStandardlyNamed(found) && !outlivesCancel(found),
  },
  'private-timer': {
    reason:
      'It makes no wrappers and is not exported, so its one timer is shared only within its file, which may be meant.',
    promisedBy: DOCS,
    applies: ({ schedule, terms: { contract } }) =>
      contract.isPrivate === true &&
      contract.secondWrapper === 'callback' &&
      conditionOf(schedule) === 'isolation',
  },
  'needs-an-event': { reason: 'The wrapper takes its first argument for a DOM event.' },
  'function-value': {
    reason: 'The value is a function, which few callers pass, and which React takes for an updater.',
  },
  'flushed-dropped-call': {
    reason:
      '`flush` runs the latest call, even one that is dropped. Docs that speak of a "pending" call may mean that.',
    promisedBy: PROFILE,
  },
  'stricter-limit': {
    reason:
      'It holds back a call that its limit allows, as does one that counts refused calls, rounds down, or has a second limit.',
    promisedBy: PROFILE,
  },
  'late-turn': {
    reason: 'A waiting call starts late, by less than one wait. Nothing is lost, and the limit is kept.',
    promisedBy: PROFILE,
  },
  overtaken: {
    reason: "A newer call takes a waiting call's turn. A limit alone promises no order.",
    promisedBy: {
      who: 'a name with "queue" in it, or a profile',
      isPresent: ({ limiter, raised }) => limiter?.isNamedQueue === true || raised !== undefined,
    },
  },
  'short-wait': {
    reason: 'It shows only at a wait of under 50 ms, which the helper may raise to a least one on purpose.',
    promisedBy: DOCS,
    applies: ({ broken, terms: { wait, contract } }) =>
      !broken.independent && contract.fixedWait === undefined && wait > 0 && wait < STANDARD_WAIT / 2,
  },
  'guessed-feature': {
    reason:
      'What was taken for `maxWait`, `cancel` or `flush` is not named so for callers, and may mean less.',
    applies: ({ broken, schedule, terms: { contract } }) =>
      !broken.independent && featuresUsedBy(schedule).some((each) => contract.guessed?.includes(each)),
  },
  'lost-default': { reason: 'An option that is left out loses its default once another is given.' },
  'one-edge-wins': { reason: 'With both edges on, one overrides the other, which may be meant.' },
  'unnamed-edge': { reason: 'The option changes an edge, but its name promises nothing about that.' },
  'leads-once': { reason: 'The option may be meant for the very first call only.' },
  'other-kind': { reason: 'This switch makes another kind of function, of which nothing was promised.' },
  hybrid: { reason: 'Its name says both throttle and debounce, so it may be neither.' },
  'optional-trailing': {
    reason: 'It has a `trailing` option for the last call, so without that none is promised.',
  },
  'restarts-on-arguments': {
    reason:
      'It throttles calls with the same arguments, and starts afresh when they change, which may be meant.',
  },
  'per-arguments': {
    reason:
      'It limits calls with the same arguments, and treats those with others apart, which may be meant.',
  },
  'some-calls': { reason: 'A use may make a new wrapper between calls, but was not seen to for each call.' },
  'unseen-caller': {
    reason: 'A function makes a new wrapper each time, but nothing shows that it is called more than once.',
  },
  'forced-branch': { reason: 'It took a forced condition or a private method to reach the use.' },
  'only-awaited': { reason: 'A use waits for a call, and does not read its value.' },
  'older-result': { reason: "A use gets an earlier call's result, which may be wanted as a cache." },
  'unseen-option': {
    reason: 'The helper copies its options or is not installed, so what it reads is unseen.',
  },
  'one-tick': { reason: 'A use gives no wait, which is also a known way to merge the calls of one tick.' },
};

export interface Ruling {
  readonly level: Level;
  /** Why it is only a warning, if a row of the table applies. */
  readonly leniency?: string;
}

/** A profile may raise a SHOULD rule. */
export const levelOf = ({ id, level }: Rule, { raised }: Contract): Level =>
  raised?.includes(id) ? 'MUST' : level;

export function rulingOn(found: Case): Ruling {
  const { rule, broken, mitigation, terms } = found;
  const [, row] =
    Object.entries(POLICY).find(
      ([id, { applies, promisedBy }]) =>
        (applies?.(found) ?? (id === mitigation || (id === terms.doubt && !broken.independent))) &&
        !promisedBy?.isPresent(terms.contract),
    ) ?? [];
  return row ? { level: 'SHOULD', leniency: row.reason } : { level: levelOf(rule, terms.contract) };
}

/** A finding on a use is a warning if the table has a row for its mitigation. */
export const levelOfUse = ({ level }: UseRule, { mitigation }: UseViolation): Level =>
  mitigation !== undefined && mitigation in POLICY ? 'SHOULD' : level;

/** What a profile or a library's docs allow in so many words is no violation at all. */
export const isWaived = ({ waived }: Contract, id: string, variety: string | undefined): boolean =>
  waived !== undefined && (id in waived || `${id}:${variety}` in waived);
