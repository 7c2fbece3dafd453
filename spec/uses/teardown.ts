import { sentenceCase, spoken } from './actions.js';
import type { OwnerTrace, Step, Thrown } from './owner-trace.js';
import { isSave } from './sinks.js';
import { effectText, indexOfStep, isFrom, lateEffectsOf, workingRunsOf } from './traces.js';
import { FIRST, fire, LEAVE, pause, pauseTime, rest, SECOND, type Trial, withSomeTrigger } from './trial.js';
import type { RunViolation, UseRule } from './use-rule.js';

const WAY_OUT = 'End the wait when the owner goes: cancel it, or flush it if the call must not be lost.';

const lateErrorsOf = ({ entries }: OwnerTrace, use: string): Thrown[] =>
  entries.filter((entry): entry is Thrown => entry.kind === 'error' && isFrom(entry, use));

function afterLeaving(trial: Trial, before: readonly Step[], told: string): RunViolation | undefined {
  const { use, helper } = trial;
  const trace = trial.play([...before, LEAVE, rest(trial)]);
  const left = indexOfStep(trace, 'leave');
  if (!trace.canLeave) return undefined;
  const lead = `${sentenceCase(told)} and leave after ${pauseTime(trial)} ms`;
  const thrown = lateErrorsOf(trace, use.id).find(({ step }) => step > left);
  const stay = trial.play([...before, rest(trial)]);
  // With stubs around it, a callback may throw whenever it runs.
  if (thrown && lateErrorsOf(stay, use.id).length === 0)
    return {
      trace,
      twin: { title: 'staying', trace: stay },
      isMinor: false,
      wayOut: WAY_OUT,
      sentence: `${lead}, and the waiting call still runs, and throws ${thrown.message}.`,
    };
  const effects = lateEffectsOf(trace, use.id).filter(({ step }) => step > left);
  const canEnd = helper.form === 'inline' || (helper.members.cancel ?? helper.members.flush) !== undefined;
  const isLate = workingRunsOf(trace, use.id, use.holder).some(({ step }) => step > left);
  // A save that is still made after leaving is what the user wants.
  if (!canEnd || !isLate || !effects[0] || effects.some(isSave)) return undefined;
  return {
    trace,
    effects: [effects[0]],
    wayOut: WAY_OUT,
    sentence: `${lead}, and the waiting call still runs: ${effectText(effects[0])}.`,
  };
}

export const teardown: UseRule = {
  id: 'teardown',
  level: 'SHOULD',
  isMinor: true,
  promise: "A component's wrapper is cancelled or flushed when the component goes.",
  why: 'A waiting call outlives its component, and then acts on a page that the user has left. That is often harmless, so reports count these findings on one line, unless the late run throws.',
  tolerates:
    'Hooks that do so themselves, a save that is still made, and a wrapper that has no way to cancel.',
  example: {
    file: 'Search.vue',
    wrong: `<template><input @input="later($event.target.value)" /></template>
<script setup>
import debounce from 'lodash/debounce.js';
const later = debounce((text) => location.assign('?q=' + text), 300);
</script>`,
    right: `<template><input @input="later($event.target.value)" /></template>
<script setup>
import { onBeforeUnmount } from 'vue';
import debounce from 'lodash/debounce.js';
const later = debounce((text) => location.assign('?q=' + text), 300);
onBeforeUnmount(() => later.cancel());
</script>`,
  },
  run: (trial) =>
    withSomeTrigger(trial, (trigger) => {
      const once = [fire(trigger, FIRST), pause(trial)];
      // A throttle runs its first call at once, so it takes a second to leave one waiting.
      const before = trial.helper.kind === 'debounce' ? once : [...once, fire(trigger, SECOND), pause(trial)];
      return afterLeaving(
        trial,
        before,
        `${spoken(fire(trigger, FIRST))}${before === once ? '' : ', do so again'}`,
      );
    }),
};
