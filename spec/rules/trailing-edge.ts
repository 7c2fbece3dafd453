import type { Mode } from '../contract.js';
import type { History } from '../judge/history.js';
import { gives, recursOn, when } from './causes.js';
import { hasEdge, heldIf, type Rule, type RuleOutcome, unless, type Violation } from './rule.js';

function lost(history: History, index: number): Violation {
  const { call, at, runsBefore } = history.step(index);
  const next = history.runs[runsBefore];
  const stale = next && next.stepsBefore === index + 1 && history.originOf(next) < index ? next : undefined;
  return {
    // Just after the stale run, so that a repeat answers to `causality`.
    moment: stale ? history.momentOfRun(runsBefore) + 0.5 : history.momentOfStep(index) + 0.5,
    at: stale?.at ?? at,
    variety: stale ? 'stale' : 'lost',
    // For one that runs one call at a time, a busy callback is all that `trailing` is about.
    isOwn:
      history.terms.kind === 'single-flight' && history.conditions.length === 1 && history.under('in-flight'),
    explain: () => ({
      sentence: stale
        ? `Call #${call} was the last of its burst, yet the run at ${stale.at} ms delivered the older call #${stale.call}.`
        : `Call #${call} at ${at} ms was the last of its burst, yet it never ran.`,
      expected: `Call #${call} runs when ${history.terms.kind === 'single-flight' ? 'the callback is done' : 'its window ends'}.`,
      claim: { kind: 'delivered', call },
    }),
  };
}

function checkOn(history: History): RuleOutcome {
  // A pause shows nothing if timers could not fire in it, or the callback was still at work.
  const doPausesCount = !history.under('late-timers') && !history.under('in-flight');
  let wasTested = false;
  for (let index = 0; index < history.liveSteps; index++) {
    const step = history.step(index);
    if (step.kind !== 'call') continue;
    if (index + 1 < history.steps.length) {
      const pause = doPausesCount ? history.step(index + 1).at - step.at : 0;
      if (pause <= 2 * history.windowAt(index) + history.terms.slack) continue;
    }
    if (history.deliveryIndex(index) < 0) return lost(history, index);
    wasTested = true;
  }
  return heldIf(wasTested);
}

function unwanted(history: History, index: number): Violation {
  const run = history.run(index);
  const { call, at } = history.step(history.originOf(run));
  return {
    moment: history.momentOfRun(index),
    at: run.at,
    variety: 'unwanted',
    explain: () => ({
      sentence: `Call #${call} at ${at} ms ran later, at ${run.at} ms, though the trailing edge is off.`,
      expected: `Call #${call} runs at once or not at all.`,
      claim: { kind: 'withheld', call },
    }),
  };
}

function checkOff(history: History): RuleOutcome {
  const { terms } = history;
  if (
    (terms.defersLeading && history.under('late-timers')) ||
    history.under('in-flight') ||
    terms.mayForceRuns
  )
    return 'idle';
  for (let index = 0; index < history.runs.length; index++) {
    const run = history.run(index);
    const origin = history.originOf(run);
    if (origin < 0 || run.withinStep === origin || history.isFlushed(run)) continue;
    if (run.at > history.step(origin).at + terms.jitter) return unwanted(history, index);
  }
  return heldIf(history.runs.length < history.steps.length);
}

const hasTrailingEdge = ({ kind, trailing }: Pick<Mode, 'kind' | 'trailing'>): boolean =>
  ['throttle', 'debounce', 'frame-aligned'].includes(kind) || (kind === 'single-flight' && trailing);

export const trailingEdge: Rule = {
  id: 'trailing-edge',
  level: 'MUST',
  promise: 'On: the last call of a burst is delivered. Off: no dropped call is delivered later.',
  brief: 'The trailing edge is not as set.',
  why: 'The last call carries the final state: where the scroll stopped, what was typed in the end.',
  causes: {
    "The trailing run uses the window's first arguments, not its last: the timer's closure keeps them.": when(
      'stale',
      gives('call@1000:times=4:every=10', /1[1-9]\d\d#[12]$/),
    ),
    'Creation opens a window, as the first render of a hook may, and a call within that one is dropped.':
      when('lost', (trial) => recursOn('call@0')(trial) && !recursOn('call@1000')(trial)),
    'No timer is set after the first, as when an old timer id is never reset.': when(
      'lost',
      gives('call@1000 call@1010 call@5000 call@5010', /#2( 5000#3)?$/),
    ),
    'The trailing timer is set without asking whether the trailing edge is on.': when(
      'unwanted',
      gives('call@1000 call@1010', /#2/),
    ),
  },
  code: {
    diff: `
function throttle(fn, wait) {
  let timer, latest;
  return (...args) => {
    latest = args;
-    timer ??= setTimeout(() => { timer = undefined; fn(...args); }, wait);
+    timer ??= setTimeout(() => { timer = undefined; fn(...latest); }, wait);
  };
}`,
  },
  example: {
    schedule: 'wait=100 call@0 call@10 call@20',
    invocations: '0#1 100#2',
    remark: 'The trailing run delivers #2, and #3 is lost.',
  },
  needsIdentity: true,
  isSafety: true,
  explains: [
    'progress',
    'flush:missed',
    'latency',
    'quiet-period',
    'max-wait',
    'frame-alignment',
    'pending:waiting',
  ],
  skip: unless(({ modes }) => modes.some(hasTrailingEdge), 'no trailing edge to choose'),
  applies: (terms) => hasTrailingEdge(terms) && hasEdge(terms),
  check: (history) => (history.terms.trailing ? checkOn(history) : checkOff(history)),
};
