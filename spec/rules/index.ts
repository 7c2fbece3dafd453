import { argumentsRule } from './arguments.js';
import { cancel } from './cancel.js';
import { causality } from './causality.js';
import { clockJump } from './clock-jump.js';
import { exceptions } from './exceptions.js';
import { fallback } from './fallback.js';
import { flush } from './flush.js';
import { frameAlignment } from './frame-alignment.js';
import { isolation } from './isolation.js';
import { lateTimers } from './late-timers.js';
import { latency } from './latency.js';
import { leadingEdge } from './leading-edge.js';
import { maxWait } from './max-wait.js';
import { noEdges } from './no-edges.js';
import { profileRule } from './profile.js';
import { progress } from './progress.js';
import { queueOrder } from './queue-order.js';
import { quietPeriod } from './quiet-period.js';
import { quota } from './quota.js';
import { reentrancy } from './reentrancy.js';
import { returnValue } from './return-value.js';
import type { Rule } from './rule.js';
import { spacing } from './spacing.js';
import { thisRule } from './this.js';
import { timerLeak } from './timer-leak.js';
import { trailingEdge } from './trailing-edge.js';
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
  frameAlignment,
  fallback,
  profileRule,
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
];
