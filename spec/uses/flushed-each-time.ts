import { burst, burstTimes, runCount, times, type UseRule } from './use-rule.js';

export const flushedEachTime: UseRule = {
  id: 'flushed-each-time',
  level: 'MUST',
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
  check({ handlings }, helper) {
    const flush = handlings.find(({ path, afterEachCall }) => path === helper.members.flush && afterEachCall);
    if (!flush) return undefined;
    const events = burstTimes(helper).map((at, index) => `${index > 0 ? `flush@${at} ` : ''}call@${at}`);
    const [play, mended] = [helper.play(events.join(' ')), helper.play(burst(helper))];
    if (runCount(play) <= runCount(mended)) return undefined;
    return {
      sentence: `This clean-up runs at each ${flush.afterEachCall}, and flushes the call before, so three calls within the wait run the callback ${times(runCount(play))}, not ${times(runCount(mended))}.`,
      play,
      mended,
      at: flush,
      wayOut: {
        text: 'Flush in a clean-up of its own, which runs only when the component goes.',
        code: [
          'useEffect(() => { later(value); }, [value, later]);',
          'useEffect(() => () => later.flush(), [later]);',
        ],
      },
    };
  },
};
