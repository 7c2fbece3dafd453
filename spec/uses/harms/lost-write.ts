import { isDismissal, isSample, sentenceCase, spoken } from '../actions.js';
import type { Action, Effect, OwnerTrace } from '../owner-trace.js';
import { isSave } from '../sinks.js';
import { carriesItself, effectsOf, effectText, isTraced, lateEffectsOf } from '../traces.js';
import {
  bystandersOf,
  FIRST,
  fire,
  HOLD,
  LEAVE,
  pause,
  pauseTime,
  QUICKEST_SWITCH,
  reply,
  rest,
  SECOND,
  type Trial,
  withSomeTrigger,
} from '../trial.js';
import type { RunViolation, UseRule } from '../use-rule.js';

/** Where the edit's word is lost in arithmetic, a save still shows that it is of the edit: another edit gives it another value. */
function isOfEdit(trial: Trial, trigger: Action, { sink, value, isAwaited, isGiven }: Effect): boolean {
  const other = trial.play([fire(trigger, SECOND), rest(trial)]);
  const differs = lateEffectsOf(other, trial.use.id).some(
    (effect) => effect.sink === sink && effect.value.text !== value.text,
  );
  // A switch has only two values, so there the name or a request that is waited for must do.
  const isNamedSo = /(^|\.)(save|mutate|persist)\w*$/.test(sink) && value.text !== '';
  return differs || isNamedSo || isAwaited === true || isGiven === true;
}

/** Whether what `save` stored in another play is stored in this one too, by that function or any other. */
const stores = (trace: OwnerTrace, save: Effect): boolean =>
  effectsOf(trace).some((effect) =>
    isTraced(save.value) ? isSave(effect) && carriesItself(effect.value, FIRST) : effect.sink === save.sink,
  );

function onLeaving(trial: Trial, trigger: Action): RunViolation | undefined {
  const edit = [fire(trigger, FIRST), pause(trial)];
  const stay = trial.play([...edit, rest(trial)]);
  const saves = lateEffectsOf(stay, trial.use.id).filter(isSave);
  const save =
    saves.find(({ value }) => carriesItself(value, FIRST)) ??
    saves.find((each) => isOfEdit(trial, trigger, each));
  if (!save || !stay.canLeave || isSample(trigger) || trial.wait < QUICKEST_SWITCH) return undefined;
  const trace = trial.play([...edit, LEAVE, rest(trial)]);
  if (stores(trace, save)) return undefined;
  // To leave, a user first takes the focus away or closes the dialog, and either may save.
  const exits = bystandersOf(trial, trigger).filter(isDismissal);
  if (exits.some((exit) => stores(trial.play([...edit, fire(exit, ''), LEAVE, rest(trial)]), save)))
    return undefined;
  return {
    trace,
    twin: { title: 'staying', trace: stay },
    effects: [save],
    sentence: `${sentenceCase(spoken(fire(trigger, FIRST)))} and leave after ${pauseTime(trial)} ms, and ${save.sink} is never called; stay, and it gets ${save.value.text || 'called'}.`,
    wayOut: 'Flush the waiting call when the owner goes, in place of cancelling it.',
  };
}

function whileSaving(trial: Trial, trigger: Action): RunViolation | undefined {
  const [sent, edit] = [[HOLD, fire(trigger, FIRST), rest(trial)], fire(trigger, SECOND)];
  const early = trial.play([...sent, reply(FIRST), edit, rest(trial), reply(SECOND)]);
  const savesSecond = (effect: Effect): boolean => isSave(effect) && carriesItself(effect.value, SECOND);
  const save = lateEffectsOf(early, trial.use.id).find(savesSecond);
  if (!save) return undefined;
  const trace = trial.play([...sent, edit, reply(FIRST), rest(trial), reply(SECOND), rest(trial)]);
  if (!trace.isWhole || effectsOf(trace).some(savesSecond)) return undefined;
  return {
    trace,
    twin: { title: 'with an early reply', trace: early },
    effects: [save],
    sentence: `${sentenceCase(spoken(fire(trigger, FIRST)))}, and "${SECOND}" while that save is out. The second edit is never saved; with an earlier reply, it is: ${effectText(save)}.`,
    wayOut: 'Take the edits out of the buffer when they are sent, and not when the reply comes.',
  };
}

export const lostWrite: UseRule = {
  id: 'lost-write',
  level: 'SHOULD',
  promise: 'An edit that is waiting to be saved is saved.',
  why: 'A clean-up that cancels the timer throws away the last edit of a user who leaves within the wait. A buffer that is emptied when a save returns loses what was added while the save was out. A call counts as a save by its HTTP method, by going to storage, or by its name.',
  tolerates: 'A flush, a direct save on leaving or on blur, and requests that only read, by POST too.',
  example: {
    file: 'Note.jsx',
    wrong: `import { useEffect, useMemo } from 'react';
import debounce from 'lodash/debounce.js';
export function Note({ saveNote }) {
  const later = useMemo(() => debounce(saveNote, 1000), [saveNote]);
  useEffect(() => () => later.cancel(), [later]);
  return <textarea onChange={({ target }) => later(target.value)} />;
}`,
    right: `import { useEffect, useMemo } from 'react';
import debounce from 'lodash/debounce.js';
export function Note({ saveNote }) {
  const later = useMemo(() => debounce(saveNote, 1000), [saveNote]);
  useEffect(() => () => later.flush(), [later]);
  return <textarea onChange={({ target }) => later(target.value)} />;
}`,
  },
  run: (trial) =>
    withSomeTrigger(trial, (trigger) => onLeaving(trial, trigger) ?? whileSaving(trial, trigger)),
};
