import { isGesture, isSample, isSubmission, sentenceCase, spoken } from '../actions.js';
import type { Action, Effect, Fire, Step } from '../owner-trace.js';
import { isAction, isLasting, isRequest } from '../sinks.js';
import { carries, carriesItself, effectText, isTraced, lastTo, lateEffectsOf, targetOf } from '../traces.js';
import {
  closeTogether,
  FIRST,
  farApart,
  fire,
  HOLD,
  reply,
  rest,
  SECOND,
  type Trial,
  withSomeTrigger,
} from '../trial.js';
import type { RunViolation, UseRule } from '../use-rule.js';

/** A guard against double clicks, and a sample of a stream, are meant to drop calls. */
const isMeantToDrop = (action: Action): boolean =>
  isGesture(action) || isSample(action) || isSubmission(action);

/** What the second event does last in `twin`, where in `steps` the first event's effect is the last word. */
function lostIn(
  trial: Trial,
  steps: readonly Step[],
  twinSteps: readonly Step[],
  title: string,
): Required<Pick<RunViolation, 'trace' | 'twin' | 'effects'>> | undefined {
  const twin = trial.play(twinSteps);
  const late = lateEffectsOf(twin, trial.use.id).filter(
    (effect) => isLasting(effect) || (isAction(effect) && isRequest(effect)),
  );
  const trace = late.length > 0 ? trial.play(steps) : undefined;
  for (const wanted of trace?.isWhole ? late : []) {
    const target = targetOf(wanted);
    const [first, got] = [late.find((effect) => targetOf(effect) === target), trace && lastTo(trace, target)];
    // A switch such as `paused` carries no word, and is told by its two values.
    const isFinal = isTraced(wanted.value)
      ? carriesItself(wanted.value, SECOND)
      : wanted.kind === 'outside' && /\b(true|false)\b/.test(wanted.value.text);
    const isOlder = got?.value.text === first?.value.text && first?.value.text !== wanted.value.text;
    if (trace && got && isFinal && isOlder && !carries(got.value, SECOND) && lastTo(twin, target) === wanted)
      return { trace, twin: { title, trace: twin }, effects: [got, wanted] };
  }
  return undefined;
}

const outcome = ([got, wanted]: readonly Effect[]): string =>
  `${effectText(wanted as Effect)} never happens, and ${effectText(got as Effect)} stays the last`;

function byGate(trial: Trial, first: Fire, second: Fire): RunViolation | undefined {
  const found = lostIn(
    trial,
    closeTogether(trial, first, second),
    farApart(trial, first, second),
    'with a pause',
  );
  return (
    found && {
      ...found,
      sentence: `${sentenceCase(spoken(first))}, and within the wait ${spoken(second)}. The second call is dropped for good: ${outcome(found.effects)}.`,
      wayOut: 'Turn the trailing edge on, so that the last call runs when the wait ends.',
    }
  );
}

function byLock(trial: Trial, trigger: Action): RunViolation | undefined {
  const [sent, next] = [
    [HOLD, fire(trigger, FIRST), rest(trial)],
    [fire(trigger, SECOND), rest(trial)],
  ];
  const end = [reply(SECOND), rest(trial)];
  const found = lostIn(
    trial,
    [...sent, ...next, reply(FIRST), rest(trial), ...end],
    [...sent, reply(FIRST), ...next, ...end],
    'with an early reply',
  );
  return (
    found && {
      ...found,
      sentence: `${sentenceCase(spoken(fire(trigger, FIRST)))}, and "${SECOND}" while that request is out. The second call is dropped for good: ${outcome(found.effects)}.`,
      wayOut: 'Run the last call once the request has ended, or make it at once and ignore the older reply.',
    }
  );
}

export const lastCallLost: UseRule = {
  id: 'last-call-lost',
  level: 'SHOULD',
  isMinor: true,
  promise: 'The last state that was given arrives.',
  why: 'A gate with no trailing run, or a lock that is held while a request is out, drops the last call, and nothing makes up for it. In public code that is mostly meant, so reports count these findings on one line.',
  tolerates: 'Guards against double clicks, samples of scrolling or progress, and logs.',
  example: {
    file: 'volume.js',
    wrong: `import throttle from 'lodash/throttle.js';
import { setVolume } from './speaker.js';
export const onVolume = throttle((level) => setVolume(level), 500, { trailing: false });`,
    right: `import throttle from 'lodash/throttle.js';
import { setVolume } from './speaker.js';
export const onVolume = throttle((level) => setVolume(level), 500);`,
  },
  run: (trial) =>
    withSomeTrigger(trial, (trigger) => {
      if (isMeantToDrop(trigger)) return undefined;
      const others = trial.triggers
        .filter((other) => !isMeantToDrop(other) && other.kind === trigger.kind)
        .slice(0, 3);
      const seconds = [trigger, ...others.filter((other) => other !== trigger)];
      return (
        seconds
          .values()
          .map((other) => byGate(trial, fire(trigger, FIRST), fire(other, SECOND)))
          .find(Boolean) ?? byLock(trial, trigger)
      );
    }),
};
