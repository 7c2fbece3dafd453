import { sentenceCase, spoken } from '../actions.js';
import type { Effect } from '../owner-trace.js';
import { isSave } from '../sinks.js';
import { carriesItself, effectsOf, effectText } from '../traces.js';
import {
  bystandersOf,
  closeTogether,
  FIRST,
  farApart,
  fire,
  QUICKEST_SWITCH,
  SECOND,
  withSomeTrigger,
} from '../trial.js';
import type { UseRule } from '../use-rule.js';

const NAMES_A_TARGET = /(^|[._])(id|uuid|slug|path)$|[a-z](Id|ID|Uuid|Slug|Path)$/;

const pairsBoth = (effect: Effect): boolean =>
  isSave(effect) && carriesItself(effect.value, FIRST) && carriesItself(effect.value, SECOND);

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
      const ids =
        trigger.kind === 'input' || trial.wait < QUICKEST_SWITCH
          ? []
          : bystandersOf(trial, trigger).filter(
              ({ kind, name }) => kind === 'input' && NAMES_A_TARGET.test(name),
            );
      for (const id of ids) {
        const steps = [fire(trigger, FIRST), fire(id, SECOND)] as const;
        const trace = trial.play(closeTogether(trial, ...steps));
        const wrong = effectsOf(trace).find(pairsBoth);
        const far = wrong && trial.play(farApart(trial, ...steps));
        if (!wrong || !far || effectsOf(far).some(pairsBoth)) continue;
        return {
          trace,
          twin: { title: 'with a pause', trace: far },
          effects: [wrong],
          sentence: `${sentenceCase(spoken(steps[0]))}, and within the wait ${spoken(steps[1])}. What was typed for the old ${id.label} is saved under the new one: ${effectText(wrong)}.`,
          wayOut: `Pass ${id.label} with the value, or flush the waiting call before it changes.`,
        };
      }
      return undefined;
    }),
};
