import type { Rule } from './rule.js';

const CAUSES = {
  gate: 'State is updated only after the callback returns, so the gate closes too late, or the call still counts as waiting.',
  'trailing-edge':
    'State is reset only after the callback returns, which wipes the call that the callback made.',
};

export const reentrancy: Rule = {
  id: 'reentrancy',
  level: 'SHOULD',
  promise: 'The rules hold when the callback calls, cancels or flushes its own wrapper.',
  brief: 'A callback that uses the wrapper upsets it.',
  why: 'A scroll handler that scrolls calls itself. With the gate still open that is endless recursion.',
  causes: Object.values(CAUSES),
  example: {
    schedule: 'wait=100 call@0:recalls',
    invocations: '0#1 0#2',
    remark: 'The call that the callback makes gets past the gate.',
  },
  covers: [{ condition: 'reentrancy', rules: 'all', causes: CAUSES }],
};
