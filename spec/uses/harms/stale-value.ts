import { isSubmission, sentenceCase, spoken } from '../actions.js';
import type { Action, Effect } from '../owner-trace.js';
import { isAction, isSave } from '../sinks.js';
import {
  carries,
  carriesItself,
  effectsOf,
  effectText,
  indexOfStep,
  isFrom,
  lateEffectsOf,
  targetOf,
} from '../traces.js';
import {
  bystandersOf,
  closeTogether,
  FIRST,
  farApart,
  fire,
  rest,
  SECOND,
  type Trial,
  withSomeTrigger,
} from '../trial.js';
import type { RunViolation, UseRule } from '../use-rule.js';

const isDeed = (effect: Effect): boolean => effect.kind === 'outside' && isAction(effect);

/** The callback was made in an earlier render, and so passes on that render's state. */
function inClosure(trial: Trial, trigger: Action): RunViolation | undefined {
  const { id, args = [] } = trial.use;
  const trace = trial.play(farApart(trial, fire(trigger, FIRST), fire(trigger, SECOND)));
  const secondStep = indexOfStep(trace, 'fire', 1);
  const passed = args.flatMap((each) => (each.kind === 'function' && each.passes) || []);
  const state = effectsOf(trace).find(
    (effect) =>
      effect.step === secondStep &&
      effect.kind === 'write' &&
      effect.value.text === `"${SECOND}"` &&
      !isFrom(effect, id),
  );
  const late = lateEffectsOf(trace, id).filter(({ step }) => step >= secondStep);
  if (!state || late.some(({ value }) => carries(value, SECOND))) return undefined;
  // A play and its twin are equally stale, so it is the text that says which state the callback means to pass.
  const isFirstValue = ({ value }: Effect): boolean =>
    passed.includes(state.sink) && Object.values(value.leaves).some((text) => /^""$|="$/.test(text));
  const stale = late
    .filter(isDeed)
    .find((effect) => carriesItself(effect.value, FIRST) || isFirstValue(effect));
  return (
    stale && {
      trace,
      effects: [state, stale],
      sentence: `${sentenceCase(spoken(fire(trigger, FIRST)))}, wait, then "${SECOND}". ${state.sink} is now "${SECOND}", but the callback has an older value: ${effectText(stale)}.`,
      wayOut: `Pass ${state.sink} to the wrapper as an argument, so that the callback does not read it from an earlier render.`,
    }
  );
}

/** A submit reads state that the waiting call has not yet written. */
function atSubmit(trial: Trial, trigger: Action, submit: Action): RunViolation | undefined {
  const steps = [fire(trigger, FIRST), fire(submit, SECOND)] as const;
  const far = trial.play(farApart(trial, ...steps));
  const isOfSubmit = (effect: Effect): boolean => isDeed(effect) && !isFrom(effect, trial.use.id);
  const sent = effectsOf(far).find(
    (effect) =>
      effect.step === indexOfStep(far, 'fire', 1) &&
      isOfSubmit(effect) &&
      carriesItself(effect.value, FIRST) &&
      (isSave(effect) || isSubmission(submit)),
  );
  if (!sent) return undefined;
  const close = trial.play(closeTogether(trial, ...steps));
  const same = effectsOf(close).filter((effect) => targetOf(effect) === targetOf(sent));
  const stale = same.find((effect) => effect.step === indexOfStep(close, 'fire', 1) && isOfSubmit(effect));
  if (!stale || same.some(({ value }) => carries(value, FIRST))) return undefined;
  return {
    trace: close,
    twin: { title: 'with a pause', trace: far },
    effects: [stale],
    sentence: `${sentenceCase(spoken(steps[0]))}, and within the wait ${spoken(steps[1])}. That does ${effectText(stale)}; after a pause, it does ${effectText(sent)}.`,
    wayOut: 'Flush the waiting call before the submit, or let the submit read the value that is not delayed.',
  };
}

export const staleValue: UseRule = {
  id: 'stale-value',
  level: 'SHOULD',
  promise: 'A run, or a submit, acts on the last value that was given.',
  why: 'A wrapper that is kept holds the callback of its first render, with the state of that render. And where a value reaches its state only after the wait, a submit within the wait sends the one before.',
  tolerates: 'A value that is meant to lag and is only shown, and a flush before the submit.',
  example: {
    file: 'dialog.js',
    wrong: `import debounce from 'lodash/debounce.js';
import { saveColour } from './api.js';
let colour = 'white';
export const onPick = debounce((picked) => { colour = picked; }, 500);
export function onConfirm() { saveColour(colour); }`,
    right: `import debounce from 'lodash/debounce.js';
import { saveColour } from './api.js';
let colour = 'white';
export const onPick = debounce((picked) => { colour = picked; }, 500);
export function onConfirm() { onPick.flush(); saveColour(colour); }`,
  },
  run: (trial) =>
    withSomeTrigger(trial, (trigger) => {
      const late = lateEffectsOf(trial.play([fire(trigger, FIRST), rest(trial)]), trial.use.id);
      const isStateLate =
        trigger.kind !== 'input' &&
        trigger.kind !== 'callback' &&
        late.some(({ kind, value }) => kind === 'write' && carriesItself(value, FIRST));
      const submits = !isStateLate
        ? []
        : bystandersOf(trial, trigger).filter(({ kind }) => kind === 'element' || kind === 'method');
      return (
        inClosure(trial, trigger) ??
        submits
          .values()
          .map((submit) => atSubmit(trial, trigger, submit))
          .find(Boolean)
      );
    }),
};
