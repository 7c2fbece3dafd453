import { sentenceCase, spoken } from './actions.js';
import { runsOfBurst } from './bursts.js';
import { times } from './traces.js';
import { burstOf, FIRST, fire, withSomeTrigger } from './trial.js';
import { hasSeveralCallers } from './use.js';
import type { UseRule } from './use-rule.js';

export const flushedEachTime: UseRule = {
  id: 'flushed-each-time',
  level: 'MUST',
  hidesOthers: true,
  promise: 'A wrapper is not flushed between each call and the next.',
  why: 'The clean-up of an effect runs before each new run of that effect, not only at the unmount. A `flush` there delivers every call, so nothing is merged.',
  tolerates:
    'A flush at the unmount only, or when something else changes, such as the document that is edited.',
  example: {
    file: 'useAutosave.js',
    wrong: `import { useEffect, useMemo } from 'react';
import debounce from 'lodash/debounce.js';
export function useAutosave(draft, store) {
  const save = useMemo(() => debounce(store, 400), [store]);
  useEffect(() => {
    save(draft);
    return () => save.flush();
  }, [draft, save]);
}`,
    right: `import { useEffect, useMemo } from 'react';
import debounce from 'lodash/debounce.js';
export function useAutosave(draft, store) {
  const save = useMemo(() => debounce(store, 400), [store]);
  useEffect(() => { save(draft); }, [draft, save]);
  useEffect(() => () => save.flush(), [save]);
}`,
  },
  run(trial) {
    const { handlings } = trial.use;
    const { main, flush } = trial.helper.members;
    const flushes = handlings.filter(({ path }) => path === flush);
    // Where handlers make the calls, a change of a prop is a switch to another document, and rightly flushes.
    const hasOtherCalls = hasSeveralCallers(trial.use, main);
    return withSomeTrigger(trial, (trigger) => {
      if (flush === undefined || (trigger.kind === 'input' && hasOtherCalls)) return undefined;
      const { trace, twin, count, expected, flushes: seen } = runsOfBurst(trial, burstOf(trial, trigger));
      const isSwitch =
        (hasOtherCalls || trigger.kind === 'input') &&
        trial.triggers.some((other) => runsOfBurst(trial, burstOf(trial, other)).flushes === 0);
      if (seen < 2 || count <= expected || isSwitch) return undefined;
      return {
        trace,
        twin,
        at: flushes.length === 1 ? flushes[0] : undefined,
        sentence: `${sentenceCase(spoken(fire(trigger, FIRST)))} and twice more within the wait: a clean-up flushes the wrapper each time, so the callback runs ${times(count)}, not ${times(expected)}.`,
        wayOut: 'Flush in a clean-up of its own, which runs only when the component goes.',
      };
    });
  },
};
