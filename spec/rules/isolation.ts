import { recursOn } from './causes.js';
import type { Rule } from './rule.js';

export const isolation: Rule = {
  id: 'isolation',
  level: 'MUST',
  promise: 'Two wrapped functions, or two keys, do not affect each other.',
  brief: 'Two wrappers affect each other.',
  why: 'It works in every test with one wrapper, and fails on the first page that has two.',
  // Blame has played each wrapper alone, and shrinking has played the witness without shared or unequal options.
  causes: {
    'State is kept on the options object, which both wrappers were given.': ({ schedule }) =>
      schedule.settings.sharedOptions === true,
    "One wrapper's wait or options are written to something that all share, such as an object of defaults.":
      ({ schedule }) => schedule.settings.other !== undefined,
    'The timer or flag belongs to the decorated method, so all instances of the class share it. Keep it by `this`.':
      ({ terms }) => terms.contract.secondWrapper === 'instance',
    'There is one timer or flag for all callbacks, so two uses anywhere in the program swallow each other.':
      ({ terms }) => terms.contract.secondWrapper === 'callback',
    'State is shared between wrappers: the timer, flag or last time is declared outside the function.':
      recursOn('call@1000 call@1001 call@1010:on=b'),
  },
  code: {
    diff: `
-let timer;
function debounce(fn, wait) {
+  let timer;
  return (...args) => { clearTimeout(timer); timer = setTimeout(fn, wait, ...args); };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@10:on=b',
    invocations: '0#1',
    remark: "Wrapper b's first call is dropped because wrapper a has just run.",
  },
  answersFor: [{ condition: 'isolation', rules: 'all' }],
};
