import { sentenceCase, spoken } from './actions.js';
import { type BurstRuns, runsOfBurst } from './bursts.js';
import type { Action, OwnerTrace, Step } from './owner-trace.js';
import { callsOf, effectsOf, entriesOf, times } from './traces.js';
import { burstOf, FIRST, fire, SECOND, type Trial } from './trial.js';
import { hasSeveralCallers } from './use.js';
import type { RunViolation, UseRule } from './use-rule.js';

const MOST_TRIGGERS = 6;

/** Whether two calls of a trace went to one wrapper. */
function sharesWrapper(trace: OwnerTrace, use: string): boolean {
  const wrappers = callsOf(trace, use).map(({ wrapper }) => wrapper);
  return !wrappers.includes(0) && new Set(wrappers).size < wrappers.length;
}

const isMadeInHandler = (trace: OwnerTrace, use: string): boolean =>
  entriesOf(trace).some((entry) => entry.kind === 'made' && entry.use === use && entry.caller === 'handler');

/**
 * It opens a page or switches a document, and makes a first call, where other events make the calls that are to be
 * merged. Those were seen to share a wrapper, or the text shows that there are some.
 */
function isSetUp(trial: Trial, trigger: Action, trace: OwnerTrace): boolean {
  const { id, handlings } = trial.use;
  const isDirect = callsOf(trace, id).some(({ caller }) => caller === 'handler');
  if (isDirect && !isMadeInHandler(trace, id)) return false;
  // The wrapper is made for a loop or a listener, which shares it.
  if (
    isDirect &&
    (sharesWrapper(trace, id) || handlings.some(({ kind }) => kind === 'listens' || kind === 'handed'))
  )
    return true;
  if (!isDirect && hasSeveralCallers(trial.use, trial.helper.members.main)) return true;
  return trial.triggers.some(
    (other) =>
      other !== trigger &&
      (other.kind !== 'input' || trigger.kind === 'input') &&
      sharesWrapper(trial.play(burstOf(trial, other)), id),
  );
}

/** A cache with a wrapper or timer for each value gives the first one again when that value comes back. */
function isKeyed(trial: Trial, trigger: Action, { count }: BurstRuns): boolean {
  const again = runsOfBurst(trial, burstOf(trial, trigger, [FIRST, SECOND, FIRST]));
  const wrappers = callsOf(again.trace, trial.use.id).map(({ wrapper }) => wrapper);
  return wrappers.includes(0)
    ? again.count < count
    : wrappers[0] === wrappers.at(-1) && wrappers[0] !== wrappers[1];
}

function causeOf({ use, helper }: Trial, trace: OwnerTrace): string {
  if (use.inline) return `${use.holder} does not last from one event to the next`;
  if (helper.isByCallback) return `each gives ${use.callee} a new function, which gets a timer of its own`;
  if (isMadeInHandler(trace, use.id)) return 'each makes a new wrapper';
  return helper.form === 'hook'
    ? `${use.callee} starts afresh, since its callback is a new function`
    : 'a render or an effect makes a new wrapper in between';
}

function violation(trial: Trial, trigger: Action, runs: BurstRuns, between = ''): RunViolation {
  const { trace, twin, count, expected } = runs;
  const outcome =
    count === 0
      ? 'the waiting call is cancelled, and the callback never runs'
      : `the callback runs ${times(count)}, not ${times(expected)}`;
  return {
    trace,
    twin,
    sentence: `${sentenceCase(spoken(fire(trigger, FIRST)))} and twice more within the wait${between}: ${causeOf(trial, trace)}, so ${outcome}.`,
    wayOut: trial.use.inline
      ? `Keep ${trial.use.holder} where it outlives the render and the handler, as in a ref.`
      : trial.helper.isByCallback
        ? 'Give it the same function each time, and pass what changes as an argument.'
        : 'Keep one wrapper for all events and renders, and pass what changes as an argument.',
  };
}

function isUnmerged({ use, helper }: Trial, { trace, count, expected, flushes }: BurstRuns): boolean {
  const wrappers = new Set(callsOf(trace, use.id).map(({ wrapper }) => wrapper));
  // Code may also set a second timer, or open its gate, on purpose. Only a local variable is lost between calls.
  if (use.inline && (!use.isHolderLocal || count !== callsOf(trace, use.id).length)) return false;
  if (flushes >= 2 || (helper.form === 'wrapper' && wrappers.size < 2)) return false;
  return count > Math.max(expected, 1) || (count === 0 && expected > 0 && helper.form === 'wrapper');
}

function onEvents(trial: Trial, trigger: Action): RunViolation | undefined {
  const runs = runsOfBurst(trial, burstOf(trial, trigger));
  const { trace, count } = runs;
  if (!isUnmerged(trial, runs) || isSetUp(trial, trigger, trace) || isKeyed(trial, trigger, runs))
    return undefined;
  // A function that takes nothing, or that outside code was handed, may be called only once.
  const isCallerUnseen =
    trigger.kind === 'callback' ||
    (trigger.kind === 'method' &&
      isMadeInHandler(trace, trial.use.id) &&
      entriesOf(trace).some((entry) => entry.kind === 'event' && entry.arity === 0));
  const isEach = count === 0 || count >= 3;
  return {
    ...violation(trial, trigger, runs),
    mitigation: isCallerUnseen ? 'unseen-caller' : isEach ? undefined : 'some-calls',
  };
}

function onRenders(trial: Trial, trigger: Action): RunViolation | undefined {
  const steps = burstOf(trial, trigger).flatMap((step): Step[] =>
    step.do === 'fire' ? [step, { do: 'render' }] : [step],
  );
  const runs = runsOfBurst(trial, steps);
  if (
    !runs.trace.canRender ||
    !isUnmerged(trial, runs) ||
    isSetUp(trial, trigger, runs.trace) ||
    isKeyed(trial, trigger, runs)
  )
    return undefined;
  const tellsParent = effectsOf(runs.trace).some(
    ({ isGiven, caller, within }) => isGiven && caller === 'handler' && within.length === 0,
  );
  return {
    ...violation(trial, trigger, runs, ', with the parent rendering after each'),
    mitigation: 'some-calls',
    isMinor: !tellsParent,
  };
}

function run(trial: Trial): RunViolation | undefined {
  const { form, isOwn, isByCallback } = trial.helper;
  // That the project's own hook starts afresh in a render is a finding on that hook.
  if ((form === 'other' && !isByCallback) || (form === 'hook' && isOwn)) return undefined;
  const events = trial.triggers.filter(({ kind }) => kind !== 'input');
  const triggers = (events.length > 0 ? events : trial.triggers).slice(0, MOST_TRIGGERS);
  const first = (attempt: typeof onEvents): RunViolation | undefined =>
    triggers
      .values()
      .map((trigger) => attempt(trial, trigger))
      .find(Boolean);
  return first(onEvents) ?? first(onRenders);
}

export const remade: UseRule = {
  id: 'remade',
  level: 'MUST',
  hidesOthers: true,
  promise: 'Calls that are meant to be merged reach the same wrapper.',
  why: 'A wrapper keeps its timer in itself. One that is made anew in a handler, in a render, or in a memo that its own use renews, knows nothing of earlier calls. So does an inline timer whose handle is a local of the render. It is a failure where a burst of events is not merged, and a warning where it takes a render of the parent. That warning is minor if the handler tells the parent nothing.',
  tolerates:
    'Memos, refs, fields, lazy and keyed caches, factories, loops and listeners that share the wrapper, set-up code that runs once, an old wrapper that is cancelled, and helpers that are meant to be called each time.',
  example: {
    file: 'Search.jsx',
    wrong: `import { useState } from 'react';
import debounce from 'lodash/debounce.js';
export function Search({ lookUp }) {
  const [text, setText] = useState('');
  const later = debounce(lookUp, 300);
  return <input value={text} onChange={({ target }) => { setText(target.value); later(target.value); }} />;
}`,
    right: `import { useEffect, useMemo, useState } from 'react';
import debounce from 'lodash/debounce.js';
export function Search({ lookUp }) {
  const [text, setText] = useState('');
  const later = useMemo(() => debounce(lookUp, 300), [lookUp]);
  useEffect(() => () => later.cancel(), [later]);
  return <input value={text} onChange={({ target }) => { setText(target.value); later(target.value); }} />;
}`,
  },
  run,
};
