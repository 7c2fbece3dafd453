import { sentenceCase, spoken } from '../actions.js';
import type { Action, Effect } from '../owner-trace.js';
import { isSave } from '../sinks.js';
import { carriesItself, effectsOf, effectText, lateEffectsOf } from '../traces.js';
import {
  bystandersOf,
  closeTogether,
  FIRST,
  farApart,
  fire,
  QUICKEST_SWITCH,
  rest,
  SECOND,
  type Trial,
  withSomeTrigger,
} from '../trial.js';
import type { UseRule } from '../use-rule.js';

const NAMES_A_TARGET = /(^|[._])(id|uuid|slug|path)$|[a-z](Id|ID|Uuid|Slug|Path)$/;

const pairsBoth = (effect: Effect): boolean =>
  isSave(effect) && carriesItself(effect.value, FIRST) && carriesItself(effect.value, SECOND);

/** The id that an action changes: a prop, or state that its handler sets. */
function switchBy(trial: Trial, action: Action): { action: Action; id: string }[] {
  const written = action.kind === 'element' ? effectsOf(trial.play([fire(action, SECOND)])) : [];
  const names = written.flatMap(({ kind, sink, value }) =>
    kind === 'write' && carriesItself(value, SECOND) ? sink : [],
  );
  const id = (action.kind === 'input' ? [action.name] : names).find((name) => NAMES_A_TARGET.test(name));
  return id === undefined ? [] : [{ action, id }];
}

export const wrongTarget: UseRule = {
  id: 'wrong-target',
  level: 'SHOULD',
  promise: 'What was typed for one thing is not saved under the id of another.',
  why: 'A callback that reads the id when its timer fires gets that of whatever is shown by then.',
  tolerates: 'A flush at the switch, a wrapper for each id, and an id that is passed with the value.',
  example: {
    file: 'Title.vue',
    wrong: `<template><input @input="later($event.target.value)" /></template>
<script setup>
import debounce from 'lodash/debounce.js';
import { saveTitle } from './api.js';
const props = defineProps(['cardId']);
const later = debounce((title) => saveTitle(props.cardId, title), 800);
</script>`,
    right: `<template><input @input="later(cardId, $event.target.value)" /></template>
<script setup>
import debounce from 'lodash/debounce.js';
import { saveTitle } from './api.js';
defineProps(['cardId']);
const later = debounce((cardId, title) => saveTitle(cardId, title), 800);
</script>`,
  },
  run: (trial) =>
    withSomeTrigger(trial, (trigger) => {
      const isSaved = lateEffectsOf(trial.play([fire(trigger, FIRST), rest(trial)]), trial.use.id).some(
        isSave,
      );
      const isInTime = trigger.kind !== 'input' && trial.wait >= QUICKEST_SWITCH;
      const ids =
        isSaved && isInTime ? bystandersOf(trial, trigger).flatMap((action) => switchBy(trial, action)) : [];
      for (const { action, id } of ids) {
        const steps = [fire(trigger, FIRST), fire(action, SECOND)] as const;
        const trace = trial.play(closeTogether(trial, ...steps));
        const wrong = effectsOf(trace).find(pairsBoth);
        const far = wrong && trial.play(farApart(trial, ...steps));
        if (!wrong || !far || effectsOf(far).some(pairsBoth)) continue;
        return {
          trace,
          twin: { title: 'with a pause', trace: far },
          effects: [wrong],
          sentence: `${sentenceCase(spoken(steps[0]))}, and within the wait ${spoken(steps[1])}. What was typed for the old ${id} is saved under the new one: ${effectText(wrong)}.`,
          wayOut: `Pass ${id} with the value, or flush the waiting call before it changes.`,
        };
      }
      return undefined;
    }),
};
