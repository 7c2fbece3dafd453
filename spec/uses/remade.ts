import type { Renewal, Use } from './use.js';
import {
  burst,
  burstTimes,
  creationCode,
  runCount,
  times,
  type UsedHelper,
  type UseRule,
  type UseViolation,
  type WayOut,
} from './use-rule.js';

function causeOf({ cause, certainty, changed }: Renewal): string {
  if (cause === 'call') return 'Each call makes a new wrapper, so nothing is merged';
  if (cause === 'run') return `Each run changes ${changed}, which makes a new wrapper`;
  if (cause === 'memo')
    return `Each call comes with a change of ${changed}, which makes a new wrapper, so nothing is merged`;
  return certainty === 'each'
    ? 'Each render makes a new wrapper, and each call comes with a render, so nothing is merged'
    : 'Each render makes a new wrapper, so calls with a render between them are not merged';
}

function wayOutOf({ owner }: Use, { cause }: Renewal, creation: string): WayOut {
  if (owner === 'react class')
    return {
      text: 'Make it once, in a field.',
      code: [`later = ${creation};`, 'onChange = (event) => this.later(event.target.value);'],
    };
  if (owner === 'react' || cause !== 'call')
    return {
      text: 'Keep one wrapper for all renders, and pass what changes as an argument.',
      code: [`const later = useMemo(() => ${creation}, []);`, 'later(value);'],
    };
  return {
    text: 'Make it once, outside the code that calls it.',
    code: [`const later = ${creation};`, 'function handle(value) { later(value); }'],
  };
}

/** Some hooks make a new wrapper whenever their callback is a new function. For a project's own, `rerender` says so. */
function remadeByHook(use: Use, helper: UsedHelper): UseViolation | undefined {
  const { callback } = helper.given;
  const renewal = use.renewals.find(({ cause }) => cause === 'render');
  if (!renewal || helper.isOwn || helper.isStandIn || callback?.kind !== 'function' || !callback.isInline)
    return undefined;
  const events = burstTimes(helper)
    .map((at) => `call@${at} render@${at}`)
    .join(' ');
  const [play, mended] = [helper.play(`callback=inline ${events}`), helper.play(events)];
  if (runCount(play) <= runCount(mended)) return undefined;
  return {
    sentence: `${use.callee} starts afresh when its callback is a new function, as this one is in each render: three calls with renders between them run it ${times(runCount(play))}, not ${times(runCount(mended))}.`,
    play,
    mended,
    wayOut: {
      text: 'Keep one callback for all renders, and pass what changes as an argument.',
      code: [
        'const stable = useCallback(callback, []);',
        `const later = ${creationCode(use, helper, 'stable')};`,
      ],
    },
    mitigation: 'some-calls',
    isMinor: renewal.certainty === 'possible',
  };
}

export const remade: UseRule = {
  id: 'remade',
  level: 'MUST',
  promise: 'Calls that are meant to be merged reach the same wrapper.',
  why: 'A wrapper keeps its timer in itself. One that is made anew in a handler, in a render, or in a memo that its own use renews, knows nothing of earlier calls. It is a failure where each call is seen to get a new wrapper, and a warning where some may. That warning is minor if nothing shows that a render comes between the calls.',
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
  check(use, helper) {
    if (helper.form === 'hook') return remadeByHook(use, helper);
    for (const renewal of helper.form === 'wrapper' ? use.renewals : []) {
      const mended = helper.play(burst(helper));
      const play = helper.play(burst(helper), { renews: renewal.cause === 'run' ? 'run' : 'call' });
      // A helper that keeps its timer in its module merges the calls of all its wrappers.
      if (runCount(play) <= runCount(mended)) continue;
      return {
        sentence: `${causeOf(renewal)}: three calls within the wait run the callback ${times(runCount(play))}, not ${times(runCount(mended))}.`,
        play,
        mended,
        wayOut: wayOutOf(use, renewal, creationCode(use, helper)),
        mitigation: renewal.certainty === 'each' ? undefined : 'some-calls',
        isMinor: renewal.certainty === 'possible',
      };
    }
    return undefined;
  },
};
