import { awaited } from './awaited.js';
import { flushedEachTime } from './flushed-each-time.js';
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
  sharedWrapper,
  teardown,
];
