import { CannotJudgeError } from '../errors.js';
import { asyncProfile } from './async.js';
import { backoff } from './backoff.js';
import { bucket } from './bucket.js';
import { debounce } from './debounce.js';
import { fallback } from './fallback.js';
import { frameAligned } from './frame-aligned.js';
import { keyed } from './keyed.js';
import { leadingOnly } from './leading-only.js';
import { leadingTrailing } from './leading-trailing.js';
import { lodash } from './lodash.js';
import type { Profile } from './profile.js';
import { queue } from './queue.js';
import { quietPeriod } from './quiet-period.js';
import { quota } from './quota.js';
import { reno } from './reno.js';
import { throttleDebounce } from './throttle-debounce.js';
import { throttleDebouncePositional } from './throttle-debounce-positional.js';
import { trailingOnly } from './trailing-only.js';
import { underscore } from './underscore.js';

export const PROFILES: readonly Profile[] = [
  leadingOnly,
  leadingTrailing,
  trailingOnly,
  reno,
  underscore,
  lodash,
  throttleDebounce,
  throttleDebouncePositional,
  backoff,
  quietPeriod,
  debounce,
  quota,
  bucket,
  queue,
  frameAligned,
  keyed,
  fallback,
  asyncProfile,
];

export function profileById(id: string): Profile {
  const profile = PROFILES.find((candidate) => candidate.id === id);
  if (profile) return profile;
  throw new CannotJudgeError(
    `There is no profile "${id}". Choose from: ${PROFILES.map((each) => each.id).join(', ')}.`,
  );
}
