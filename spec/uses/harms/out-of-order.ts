import { sentenceCase, spoken } from '../actions.js';
import type { Effect } from '../owner-trace.js';
import { isAction, isRequest, isSave } from '../sinks.js';
import {
  carriesItself,
  carriesReplyTo,
  effectsOf,
  effectText,
  lastTo,
  lateEffectsOf,
  targetOf,
} from '../traces.js';
import { FIRST, fire, HOLD, reply, rest, SECOND, withSomeTrigger } from '../trial.js';
import type { UseRule } from '../use-rule.js';

/** A cache files each reply under its query, and a list that grows has both replies. */
const showsOnly = ({ value, sink }: Effect): boolean =>
  carriesReplyTo(value, FIRST) &&
  !carriesReplyTo(value, SECOND) &&
  !carriesItself(value, FIRST) &&
  !/\[\]$|\.(push|add|append\w*)$/.test(sink);

export const outOfOrder: UseRule = {
  id: 'out-of-order',
  level: 'SHOULD',
  promise: 'The reply to an older call never replaces that to a newer one.',
  why: 'A debounce spaces requests out, and does not keep their replies in order. If the first is slow, its results stay on the page under the second query.',
  tolerates:
    'An abort, a counter, a flag that a clean-up sets, `switchMap`, a query library, and a cache that files each reply under its query.',
  example: {
    file: 'towns.js',
    wrong: `import debounce from 'lodash/debounce.js';
export const search = debounce(async (text) => {
  const reply = await fetch('/towns?q=' + text);
  document.body.textContent = await reply.text();
}, 300);`,
    right: `import debounce from 'lodash/debounce.js';
let newest = 0;
export const search = debounce(async (text) => {
  const mine = ++newest;
  const towns = await (await fetch('/towns?q=' + text)).text();
  if (mine === newest) document.body.textContent = towns;
}, 300);`,
  },
  run: (trial) =>
    withSomeTrigger(trial, (trigger) => {
      const asked = [HOLD, fire(trigger, FIRST), rest(trial), fire(trigger, SECOND), rest(trial)];
      const trace = trial.play([...asked, reply(SECOND), reply(FIRST)]);
      const late = lateEffectsOf(trace, trial.use.id);
      const request = late.find(({ isAwaited, value }) => isAwaited && carriesItself(value, FIRST));
      // What a save answers is the user's own text, of which `overwritten` speaks.
      if (!request || isSave(request)) return undefined;
      const stale = late.find((effect) => {
        const target = targetOf(effect);
        const replaces = effectsOf(trace).some(
          (each) => targetOf(each) === target && carriesReplyTo(each.value, SECOND),
        );
        return (
          isAction(effect) &&
          !isRequest(effect) &&
          showsOnly(effect) &&
          replaces &&
          lastTo(trace, target) === effect
        );
      });
      if (!stale) return undefined;
      const inOrder = trial.play([...asked, reply(FIRST), reply(SECOND)]);
      return {
        trace,
        twin: { title: 'replies in order', trace: inOrder },
        effects: [request, stale],
        sentence: `${sentenceCase(spoken(fire(trigger, FIRST)))}, wait, then "${SECOND}". If ${request.sink} answers "${FIRST}" last, the older reply stays: ${effectText(stale)}.`,
        wayOut: 'Ignore a reply once a newer request has been made, or abort the older request.',
      };
    }),
};
