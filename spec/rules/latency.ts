import { gives } from './causes.js';
import { everyCallServed } from './deadlines.js';
import { type Rule, unless } from './rule.js';

export const latency: Rule = {
  id: 'latency',
  level: 'SHOULD',
  promise: 'A throttle delivers a pending call, or a newer one, within `wait` of the call.',
  brief: 'A call waits longer than the wait.',
  why: '`wait` is also read as the most by which the screen can lag behind the input.',
  causes: {
    'The trailing timer waits a whole `wait` from the latest call, not what remains of the window.': gives(
      'call@1000 call@1010 call@1050',
      /115[01]#3/,
    ),
  },
  code: {
    diff: `
function throttle(fn, wait) {
  let timer, waiting;
  const end = () => { timer = undefined; if (waiting) run(waiting); };
  const run = (args) => { waiting = undefined; timer = setTimeout(end, wait); fn(...args); };
  return (...args) => {
    if (!timer) return run(args);
-    if (!waiting) { clearTimeout(timer); timer = setTimeout(end, wait + 20); }
    waiting = args;
  };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@10 call@50',
    invocations: '0#1 150#3',
    remark: 'Nothing answers call #2 for 140 ms.',
  },
  needsIdentity: true,
  skip: unless(
    ({ modes }) => modes.some((mode) => mode.kind === 'throttle' && mode.trailing),
    'not a trailing throttle',
  ),
  applies: ({ kind, trailing }) => kind === 'throttle' && trailing,
  check: (history) => everyCallServed(history),
};
