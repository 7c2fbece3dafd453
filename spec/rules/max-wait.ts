import { everyCallServed } from './deadlines.js';
import { type Rule, unless } from './rule.js';

export const maxWait: Rule = {
  id: 'max-wait',
  level: 'MUST',
  promise: 'A debounce with `maxWait` delivers a pending call, or a newer one, within `maxWait` of the call.',
  brief: 'A call waits longer than `maxWait`.',
  why: 'It is the guarantee that someone who never stops typing still gets saved.',
  causes: {
    '`maxWait` is looked at only when a call comes: no timer is set for it.': ({ recurs }) =>
      recurs('wait=100 maxWait=200 call@1000 call@1090 call@1180') &&
      !recurs('wait=100 maxWait=200 call@1000:times=11:every=20'),
    'The timer for `maxWait` restarts with each call.': undefined,
  },
  code: {
    diff: `
function debounce(fn, wait, { maxWait } = {}) {
  let timer, limit, waiting;
  const run = () => { clearTimeout(timer); clearTimeout(limit); limit = undefined; fn(...waiting); };
  return (...args) => {
    waiting = args;
    clearTimeout(timer);
    timer = setTimeout(run, wait);
-    if (maxWait) limit ??= setTimeout(run, maxWait + wait);
+    if (maxWait) limit ??= setTimeout(run, maxWait);
  };
}`,
  },
  example: {
    schedule: 'wait=100 maxWait=200 call@0 call@90 call@180',
    invocations: '280#3',
    remark: 'Nothing runs by 200 ms.',
  },
  needsIdentity: true,
  skip: unless(({ features }) => features.includes('maxWait'), 'no maxWait'),
  applies: (terms) => terms.maxWait !== undefined && terms.trailing,
  check: (history) => everyCallServed(history, history.terms.maxWait),
};
