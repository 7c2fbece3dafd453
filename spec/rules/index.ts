import { argumentsRule } from './arguments.js';
import { cancel } from './cancel.js';
import { causality } from './causality.js';
import { changedLimit } from './changed-limit.js';
import { changedWait } from './changed-wait.js';
import { clockJump } from './clock-jump.js';
import { concurrency } from './concurrency.js';
import { exceptions } from './exceptions.js';
import { expectation } from './expectation.js';
import { fallback } from './fallback.js';
import { finalValue } from './final-value.js';
import { flush } from './flush.js';
import { frameAlignment } from './frame-alignment.js';
import { inFlight } from './in-flight.js';
import { isolation } from './isolation.js';
import { lateTimers } from './late-timers.js';
import { latency } from './latency.js';
import { latestCallback } from './latest-callback.js';
import { leadingEdge } from './leading-edge.js';
import { maxWait } from './max-wait.js';
import { mountCall } from './mount-call.js';
import { noEdges } from './no-edges.js';
import { optionValues } from './option-values.js';
import { pause } from './pause.js';
import { pending } from './pending.js';
import { profileRule } from './profile.js';
import { progress } from './progress.js';
import { promiseResult } from './promise-result.js';
import { promiseSettles } from './promise-settles.js';
import { queueOrder } from './queue-order.js';
import { quietPeriod } from './quiet-period.js';
import { quota } from './quota.js';
import { reentrancy } from './reentrancy.js';
import { rerender } from './rerender.js';
import { retention } from './retention.js';
import { returnValue } from './return-value.js';
import type { Rule } from './rule.js';
import { spacing } from './spacing.js';
import { strictMode } from './strict-mode.js';
import { thisRule } from './this.js';
import { timerLeak } from './timer-leak.js';
import { trailingEdge } from './trailing-edge.js';
import { unmount } from './unmount.js';
import { zeroWait } from './zero-wait.js';

/** When one moment breaks several rules, the one listed first answers for it: specific before general. */
export const RULES: readonly Rule[] = [
  cancel,
  flush,
  causality,
  argumentsRule,
  progress,
  leadingEdge,
  trailingEdge,
  spacing,
  isolation,
  quietPeriod,
  maxWait,
  quota,
  queueOrder,
  concurrency,
  frameAlignment,
  fallback,
  finalValue,
  profileRule,
  expectation,
  latency,
  thisRule,
  returnValue,
  zeroWait,
  noEdges,
  reentrancy,
  exceptions,
  lateTimers,
  clockJump,
  timerLeak,
  optionValues,
  pending,
  retention,
  promiseResult,
  promiseSettles,
  inFlight,
  pause,
  changedLimit,
  rerender,
  strictMode,
  latestCallback,
  mountCall,
  changedWait,
  unmount,
];

export const ruleNamed = (name: string): Rule | undefined => RULES.find(({ id }) => id === name);
