import type { Rule } from './rule.js';

export const reentrancy: Rule = {
  id: 'reentrancy',
  level: 'SHOULD',
  promise: 'The rules hold when the callback calls, cancels or flushes its own wrapper.',
  why: 'A scroll handler that scrolls calls itself. With the gate still open that is endless recursion.',
  causes: [
    'State is updated only after the callback returns: the gate closes too late, or a call that the callback made is wiped.',
  ],
  example: {
    schedule: 'wait=100 call@0:recalls',
    invocations: '0#1 0#2',
    remark: 'The call that the callback makes gets past the gate.',
  },
  covers: { condition: 'reentrancy', rules: 'all' },
};
