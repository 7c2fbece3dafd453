import { isDismissal, isTyping, sentenceCase, spoken } from '../actions.js';
import type { Action, Effect, Fire } from '../owner-trace.js';
import { asksToClose, isLasting, isRequest, isSave } from '../sinks.js';
import {
  carries,
  carriesItself,
  carriesReplyTo,
  effectsOf,
  effectText,
  indexOfStep,
  isEmptyText,
  isFrom,
  isTracedText,
  lastTo,
  lateEffectsOf,
  targetOf,
} from '../traces.js';
import {
  bystandersOf,
  closeTogether,
  FIRST,
  farApart,
  fire,
  HOLD,
  QUICKEST_SWITCH,
  reply,
  rest,
  SECOND,
  type Trial,
  withSomeTrigger,
} from '../trial.js';
import type { RunViolation, UseRule } from '../use-rule.js';
import { outOfOrder } from './out-of-order.js';

/** Whether `late` puts the first event's value where `direct` had put nothing, or the second event's. */
function undoes(late: Effect, direct: Effect, by: Action): boolean {
  const leavesAt = (path: string): Effect['value']['leaves'] =>
    Object.fromEntries(
      Object.entries(late.value.leaves).filter(([each]) => each === path || each.startsWith(`${path}.`)),
    );
  // As in `save({ name: 'height', value })` and `save({ name: 'width', value })`, which go to different places.
  const isName = (text = ''): boolean => /^".+"$/.test(text) && !isTracedText(text);
  const differs = ([path, text]: [string, string]): boolean =>
    isName(text) && isName(late.value.leaves[path]) && text !== late.value.leaves[path];
  if (Object.entries(direct.value.leaves).some(differs)) return false;
  return Object.entries(direct.value.leaves).some(([path, text]) => {
    const [now, then] = [{ leaves: leavesAt(path) }, { leaves: { [path]: text } }];
    // Any flag is set and put back, so one counts only where it reopens what a blur or a close has shut.
    if (text === 'false') return now.leaves[path] === 'true' && isDismissal(by);
    return (isEmptyText(text) || carriesItself(then, SECOND)) && carries(now, FIRST) && !carries(now, SECOND);
  });
}

function byWaitingCall(trial: Trial, first: Fire, second: Fire): RunViolation | undefined {
  const { id } = trial.use;
  const targets = new Set(
    lateEffectsOf(trial.play([first, rest(trial)]), id)
      .filter((effect) => isLasting(effect) && (!isRequest(effect) || isSave(effect)))
      .map(targetOf),
  );
  if (targets.size === 0) return undefined;
  const close = trial.play(closeTogether(trial, first, second));
  const secondStep = indexOfStep(close, 'fire', 1);
  if (effectsOf(close).some((effect) => effect.step === secondStep && asksToClose(effect))) return undefined;
  for (const target of targets) {
    const direct = effectsOf(close).findLast(
      (effect) => effect.step === secondStep && !isFrom(effect, id) && targetOf(effect) === target,
    );
    const late = lastTo(close, target);
    if (!direct || !late || !isFrom(late, id) || !undoes(late, direct, second.action)) continue;
    // A reply that nothing guards comes back after a newer query too, which is one fault, and reported as that.
    if (carriesReplyTo(late.value, FIRST) && outOfOrder.run?.(trial)) continue;
    const far = trial.play(farApart(trial, first, second));
    const settled = lastTo(far, target);
    if (!settled || !far.isWhole || undoes(settled, direct, second.action)) continue;
    return {
      trace: close,
      twin: { title: 'with a pause', trace: far },
      effects: [direct, late],
      sentence: `${sentenceCase(spoken(first))}, and within the wait ${spoken(second)}. That does ${effectText(direct)}, and the waiting call then undoes it: ${effectText(late)}.`,
      wayOut: 'Cancel the waiting call before the direct action.',
    };
  }
  return undefined;
}

/** What was saved comes back into the field, over what has been typed since. */
function byEcho(trial: Trial, trigger: Action): RunViolation | undefined {
  const typed = [HOLD, fire(trigger, FIRST), rest(trial)];
  const trace = trial.play([...typed, fire(trigger, SECOND), reply(FIRST)]);
  const secondStep = indexOfStep(trace, 'fire', 1);
  const direct = effectsOf(trace).filter(
    ({ step, kind, value }) => step === secondStep && kind === 'write' && carriesItself(value, SECOND),
  );
  const echo = direct
    .map((effect) => lastTo(trace, targetOf(effect)) as Effect)
    .find(
      (last) =>
        last.step > secondStep &&
        isFrom(last, trial.use.id) &&
        carries(last.value, FIRST) &&
        !carries(last.value, SECOND),
    );
  return (
    echo && {
      trace,
      twin: {
        title: 'with an early reply',
        trace: trial.play([...typed, reply(FIRST), fire(trigger, SECOND)]),
      },
      effects: [echo],
      sentence: `${sentenceCase(spoken(fire(trigger, FIRST)))}, and go on to "${SECOND}" while that request is out. Its reply puts the older text back: ${effectText(echo)}.`,
      wayOut: 'Do not write what was sent back into the field, or only if the field has not changed since.',
    }
  );
}

export const overwritten: UseRule = {
  id: 'overwritten',
  level: 'SHOULD',
  promise: 'A waiting call does not undo what the user has done since.',
  why: 'A button that clears, a blur or an undo goes round the wrapper, and the call that was waiting then brings the old value back. So does a reply that echoes saved text into a field in which the user has typed on.',
  tolerates: 'A cancel before the direct action, and flags such as `isLoading`.',
  example: {
    file: 'filter.js',
    wrong: `import debounce from 'lodash/debounce.js';
import { applyFilter } from './list.js';
const later = debounce(applyFilter, 500);
export const onInput = (text) => later(text);
export const onClear = () => applyFilter('');`,
    right: `import debounce from 'lodash/debounce.js';
import { applyFilter } from './list.js';
const later = debounce(applyFilter, 500);
export const onInput = (text) => later(text);
export const onClear = () => { later.cancel(); applyFilter(''); };`,
  },
  run: (trial) =>
    withSomeTrigger(trial, (trigger) => {
      const isInTime = ({ kind }: Action): boolean => kind !== 'element' || trial.wait >= QUICKEST_SWITCH;
      const others = bystandersOf(trial, trigger).filter(
        (each) => each.kind !== 'input' && each.kind !== 'callback' && isInTime(each),
      );
      const seconds = [
        ...(isTyping(trigger) ? [fire(trigger, '')] : []),
        ...others.map((action) => fire(action, SECOND)),
      ];
      return (
        seconds
          .values()
          .map((second) => byWaitingCall(trial, fire(trigger, FIRST), second))
          .find(Boolean) ?? byEcho(trial, trigger)
      );
    }),
};
