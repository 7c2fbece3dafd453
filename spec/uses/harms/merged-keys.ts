import { isSample, sentenceCase, spoken } from '../actions.js';
import type { Action, Effect, Fire, OwnerTrace } from '../owner-trace.js';
import { isAction, isQuery, isReport, isSave } from '../sinks.js';
import {
  callsOf,
  carries,
  carriesItself,
  effectsOf,
  effectText,
  lateEffectsOf,
  withoutWords,
} from '../traces.js';
import { closeTogether, FIRST, farApart, fire, rest, SECOND, type Trial, withSomeTrigger } from '../trial.js';
import type { RunViolation, UseRule } from '../use-rule.js';

const WAY_OUT =
  'Keep a wrapper or timer for each key, or collect the calls and handle all of them in the run.';
const MOST_PAIRED = 5;

const deedsOf = ({ use }: Trial, trace: OwnerTrace): Effect[] =>
  lateEffectsOf(trace, use.id).filter((effect) => isAction(effect) && !isQuery(effect));

/** Two events that are about different things, as the effects that they have far apart show. */
function inPair(trial: Trial, first: Fire, second: Fire): RunViolation | undefined {
  const far = trial.play(farApart(trial, first, second));
  const deeds = deedsOf(trial, far);
  const others = deeds.filter(({ value }) => carriesItself(value, SECOND));
  const isSameThing = (one: Effect, other: Effect): boolean =>
    one.sink === other.sink && withoutWords(one.value) === withoutWords(other.value);
  const lost = deeds.find(
    (effect) =>
      carriesItself(effect.value, FIRST) &&
      !carries(effect.value, SECOND) &&
      !others.some((other) => isSameThing(effect, other)),
  );
  // State that takes one whole value holds only the last, however the calls are spaced.
  const isReplaced = lost?.kind === 'write' && others.some(({ sink }) => sink === lost.sink);
  if (!lost || !others[0] || isReplaced || (first.action === second.action && !isSave(lost) && !lost.isGiven))
    return undefined;
  const close = trial.play(closeTogether(trial, first, second));
  const arrives = effectsOf(close).some(({ sink, value }) => sink === lost.sink && carries(value, FIRST));
  if (arrives || !close.isWhole || !deedsOf(trial, close).some(({ value }) => carries(value, SECOND)))
    return undefined;
  return {
    trace: close,
    twin: { title: 'with a pause', trace: far },
    effects: [lost, others[0]],
    sentence: `${sentenceCase(spoken(first))}, and within the wait ${spoken(second)}. They share one timer, so ${effectText(lost)} never happens; with a pause between them, it does.`,
    wayOut: WAY_OUT,
  };
}

/** One event with a list, and a call for each of its entries. */
function inLoop(trial: Trial, trigger: Action): RunViolation | undefined {
  const steps = [fire(trigger, FIRST), rest(trial)];
  const trace = trial.play(steps);
  const isOfEntry =
    (index: number) =>
    ({ value }: Pick<Effect, 'value'>): boolean =>
      value.text.includes(`[${index}]`);
  const calls = callsOf(trace, trial.use.id);
  // An observer's list has one entry for each element that it watches, which is mostly one.
  if (isSample(trigger) || !calls.some(isOfEntry(0)) || !calls.some(isOfEntry(1))) return undefined;
  const each = trial.play(steps, { isBypassed: true });
  const handled = lateEffectsOf(trace, trial.use.id);
  const lost = lateEffectsOf(each, trial.use.id).find(
    (effect) =>
      effect.kind === 'outside' &&
      !isReport(effect) &&
      [0, 1].some((index) => isOfEntry(index)(effect) && !handled.some(isOfEntry(index))),
  );
  return (
    lost && {
      trace,
      twin: { title: 'with no wait', trace: each },
      effects: [lost],
      sentence: `${sentenceCase(spoken(fire(trigger, FIRST)))}, a list of three. The loop makes a call for each, and they share one timer, so ${effectText(lost)} never happens.`,
      wayOut: WAY_OUT,
    }
  );
}

function run(trial: Trial): RunViolation | undefined {
  const events = trial.triggers.filter(({ kind }) => kind !== 'input').slice(0, MOST_PAIRED);
  const pairs = events.flatMap((one, index) => events.slice(index + 1).map((other) => [one, other] as const));
  return (
    pairs
      .values()
      .map(([one, other]) => inPair(trial, fire(one, FIRST), fire(other, SECOND)))
      .find(Boolean) ??
    withSomeTrigger(
      trial,
      (trigger) =>
        inLoop(trial, trigger) ??
        (trigger.kind === 'method'
          ? inPair(trial, fire(trigger, FIRST), { ...fire(trigger, SECOND), hasOtherKey: true })
          : undefined),
    )
  );
}

export const mergedKeys: UseRule = {
  id: 'merged-keys',
  level: 'SHOULD',
  promise: 'Calls for different things do not share one timer.',
  why: 'A wrapper keeps only its last call. If calls are about different fields, rows or files, all but one are lost.',
  tolerates:
    'A wrapper for each key, a buffer that the run empties, queries, and a value that only replaces the last.',
  example: {
    file: 'oven.js',
    wrong: `import debounce from 'lodash/debounce.js';
import { send } from './socket.js';
const later = debounce((field, value) => send(field, value), 500);
export const onHeat = (value) => later('heat', value);
export const onFan = (value) => later('fan', value);`,
    right: `import debounce from 'lodash/debounce.js';
import { send } from './socket.js';
const setter = (field) => debounce((value) => send(field, value), 500);
export const onHeat = setter('heat');
export const onFan = setter('fan');`,
  },
  run,
};
