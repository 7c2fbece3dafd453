import { awaited } from './awaited.js';
import { flushedEachTime } from './flushed-each-time.js';
import { lastCallLost } from './harms/last-call-lost.js';
import { lostWrite } from './harms/lost-write.js';
import { mergedKeys } from './harms/merged-keys.js';
import { neverRests } from './harms/never-rests.js';
import { outOfOrder } from './harms/out-of-order.js';
import { overwritten } from './harms/overwritten.js';
import { staleValue } from './harms/stale-value.js';
import { wrongTarget } from './harms/wrong-target.js';
import { ignoredOption } from './ignored-option.js';
import { miswired } from './miswired.js';
import { remade } from './remade.js';
import { sharedWrapper } from './shared-wrapper.js';
import { teardown } from './teardown.js';
import type { UseRule } from './use-rule.js';

/** The rules on uses, the most harmful first. Reports keep this order. */
export const USE_RULES: readonly UseRule[] = [
  miswired,
  awaited,
  remade,
  flushedEachTime,
  ignoredOption,
  lostWrite,
  wrongTarget,
  mergedKeys,
  staleValue,
  overwritten,
  outOfOrder,
  lastCallLost,
  sharedWrapper,
  neverRests,
  teardown,
];
