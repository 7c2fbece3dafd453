import type { History } from '../judge/history.js';
import type { Trace } from '../judge/trace.js';
import { gives, STEADY } from './causes.js';
import { heldIf, onlyFor, type Rule, type RuleOutcome, type Violation } from './rule.js';

function stalled(history: History, index: number, since: number): Violation {
  const step = history.step(index);
  const window = history.windowAt(index);
  return {
    moment: history.momentOfStep(index),
    at: step.at,
    explain: () => ({
      sentence: `Calls kept coming from ${since} to ${step.at} ms, yet nothing ran in between.`,
      expected: `A run about every ${window} ms while the calls last.`,
      claim: { kind: 'runs-between', after: since, by: step.at },
    }),
  };
}

function check(history: History): RuleOutcome {
  const { terms, runs } = history;
  let wasTested = false;
  let streamStart = 0;
  for (let index = 0; index < history.liveSteps; index++) {
    const step = history.step(index);
    const window = history.windowAt(index);
    const previous = index > 0 ? history.step(index - 1) : undefined;
    if (step.kind !== 'call' || previous?.kind !== 'call') {
      streamStart = step.at;
      continue;
    }
    // A gap of a window starts a stream too. This is no `if`, which a processor would mispredict on every other step.
    streamStart += (step.at - streamStart) * Number(step.at - previous.at >= window);
    // Two windows, so that a throttle which is merely slow answers to `latency` instead.
    const patience = 2 * window + terms.slack;
    if (step.at - streamStart <= patience) continue;
    wasTested = true;
    const since = Math.max(streamStart, history.runBefore(step)?.at ?? 0);
    const runsNow =
      step.runsBefore < runs.length && history.run(step.runsBefore).at <= step.at + terms.jitter;
    if (step.at - since <= patience || runsNow) continue;
    return stalled(history, index, since);
  }
  return heldIf(wasTested);
}

/** Nothing runs amid the steady calls, and a call after the pause does run. */
const isDebounced = ({ invocations }: Trace): boolean =>
  invocations.every(({ at }) => at < 1025 || at > 1575) && invocations.some(({ at }) => at >= 3000);

export const progress: Rule = {
  id: 'progress',
  level: 'MUST',
  promise: 'Steady calls never starve a throttle: it does not stay silent for more than two windows.',
  brief: 'Steady calls starve it.',
  why: 'A scroll handler that runs only when the scrolling stops is not throttled. It is debounced.',
  causes: {
    'This is a debounce, not a throttle: every call restarts the wait. If that is meant, use `--profile debounce`.':
      ({ play }) => isDebounced(play(`wait=100 ${STEADY} call@3000`)),
    'Under these options every call restarts the wait.': gives(STEADY, /^(1000#1 )?167\d#24$/),
    'The gate does not open again: its timer is cleared, or a flag or timer id is never reset.': gives(
      `${STEADY} call@3000`,
      /^(none|\d+#\d)$/,
    ),
  },
  code: {
    diff: `
function throttle(fn, wait) {
  let timer, waiting;
  return (...args) => {
    waiting = args;
-    clearTimeout(timer);
+    if (timer) return;
    timer = setTimeout(() => { timer = undefined; fn(...waiting); }, wait);
  };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@70 call@140 call@210',
    invocations: '310#4',
    remark: 'Nothing runs until the calls stop.',
  },
  explains: ['latency', 'leading-edge'],
  ...onlyFor(['throttle'], 'not a plain throttle'),
  check,
};
