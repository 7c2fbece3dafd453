import type { Rule } from './rule.js';

export const exceptions: Rule = {
  id: 'exceptions',
  level: 'SHOULD',
  promise: 'The rules hold after the callback throws, or its promise rejects.',
  brief: 'A callback that fails upsets it.',
  why: 'One error should neither switch the throttle off nor jam it for good.',
  causes: [
    'State is updated only after the callback returns, so a throw skips it: the gate stays open, or shut.',
  ],
  example: {
    schedule: 'wait=100 call@0:throws call@10',
    invocations: '0#1 10#2',
    remark: 'The throw leaves the gate open.',
  },
  covers: [
    { condition: 'exceptions', rules: 'all' },
    { condition: 'rejection', rules: 'all', variety: 'rejection' },
  ],
};
