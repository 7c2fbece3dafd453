import type { Rule } from './rule.js';

export const isolation: Rule = {
  id: 'isolation',
  level: 'MUST',
  promise: 'Two wrapped functions, or two keys, do not affect each other.',
  brief: 'Two wrappers affect each other.',
  why: 'It works in every test with one wrapper, and fails on the first page that has two.',
  causes: [
    'State is shared between wrappers: the timer, flag or last time is declared outside the function.',
  ],
  example: {
    schedule: 'wait=100 call@0 call@10:on=b',
    invocations: '0#1',
    remark: "Wrapper b's first call is dropped because wrapper a has just run.",
  },
  covers: [{ condition: 'isolation', rules: 'all' }],
};
