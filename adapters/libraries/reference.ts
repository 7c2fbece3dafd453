import { asyncDebounce, asyncThrottle } from '../../reference/async.js';
import { bucket } from '../../reference/bucket.js';
import { debounce } from '../../reference/debounce.js';
import { backoff } from '../../reference/dialects/backoff.js';
import { withFallback } from '../../reference/dialects/fallback.js';
import { frameAligned } from '../../reference/dialects/frame-aligned.js';
import { createKeyed } from '../../reference/dialects/keyed.js';
import * as plain from '../../reference/dialects/plain.js';
import * as positional from '../../reference/dialects/positional.js';
import * as named from '../../reference/dialects/throttle-debounce.js';
import * as underscore from '../../reference/dialects/underscore.js';
import { queue } from '../../reference/queue.js';
import { quota } from '../../reference/quota.js';
import { throttle } from '../../reference/throttle.js';
import { OPTION_NAMES, type OptionName } from '../../spec/contract.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { profileById } from '../../spec/profiles/index.js';
import type { ProfileFunction } from '../../spec/profiles/profile.js';
import type { Adapter, AdapterOptions, Callback, Wrapper } from '../adapter.js';
import type { Target } from '../target.js';

type Create = Adapter['create'];

const not = (flag: boolean | undefined): boolean | undefined => (flag === undefined ? undefined : !flag);

/** The wrappers of one schedule share a registry. A key that is created a second time starts a new one. */
function keyedWrappers(): Create {
  let registry = createKeyed();
  let usedKeys = new Set<string>();
  return (callback: Callback, { key = 'a', wait, leading, trailing }: AdapterOptions): Wrapper => {
    if (usedKeys.has(key)) [registry, usedKeys] = [createKeyed(), new Set()];
    usedKeys.add(key);
    const keyed = registry;
    return { call: (...args: unknown[]) => keyed(key, () => callback(...args), wait, { leading, trailing }) };
  };
}

const REFERENCES: Record<string, Partial<Record<ProfileFunction['name'], Create>>> = {
  'leading-only': { throttle: (callback, { wait }) => plain.leadingOnly(callback, wait) },
  'leading-trailing': { throttle: (callback, { wait }) => plain.leadingTrailing(callback, wait) },
  'trailing-only': { throttle: (callback, { wait }) => plain.trailingOnly(callback, wait) },
  reno: {
    throttle: (callback, { wait, defaultWait }) => plain.reno(callback, defaultWait ? undefined : wait),
  },
  underscore: {
    throttle: (callback, options) => underscore.throttle(callback, options.wait, options),
    debounce: (callback, { wait, leading }) => underscore.debounce(callback, wait, leading),
  },
  lodash: {
    throttle: (callback, options) => throttle(callback, options.wait, options),
    debounce: (callback, options) => debounce(callback, options.wait, options),
  },
  'throttle-debounce': {
    throttle: (callback, { wait, leading, trailing, debounceMode }) =>
      named.throttle(wait, callback, { noLeading: not(leading), noTrailing: not(trailing), debounceMode }),
    debounce: (callback, { wait, leading }) => named.debounce(wait, callback, { atBegin: leading }),
  },
  'throttle-debounce-positional': {
    throttle: (callback, { wait, trailing }) => positional.throttle(wait, callback, not(trailing)),
    debounce: (callback, { wait, leading }) => positional.debounce(wait, callback, leading),
  },
  backoff: { throttle: (callback, options) => backoff(callback, options.waits ?? options.wait, options) },
  'quiet-period': { throttle: (callback, { wait, leading }) => plain.quietPeriod(callback, wait, leading) },
  debounce: { debounce: (callback, options) => debounce(callback, options.wait, options) },
  async: {
    throttle: (callback, options) => asyncThrottle(callback, options.wait, options),
    debounce: (callback, options) => asyncDebounce(callback, options.wait, options),
  },
  quota: { throttle: (callback, { wait, limit = 1 }) => quota(callback, limit, wait) },
  bucket: { throttle: (callback, { wait, limit = 1 }) => bucket(callback, limit, wait) },
  queue: { throttle: (callback, { wait }) => queue(callback, wait) },
  'frame-aligned': { throttle: (callback, { wait }) => frameAligned(callback, wait) },
  keyed: { throttle: keyedWrappers() },
  fallback: {
    throttle: (callback, { wait, fallback }) => withFallback(callback, wait, fallback as Callback),
  },
};

/** The contract of the functions that `throttle-spec/reference` exports. */
const DEFAULT_PROFILE = 'lodash';

export function referenceTarget(
  name: string,
  wanted: string | undefined,
  profileId = DEFAULT_PROFILE,
): Target {
  const { functions } = profileById(profileId);
  const promised = wanted === undefined ? functions[0] : functions.find((each) => each.name === wanted);
  const create = promised && REFERENCES[profileId]?.[promised.name];
  if (!promised || !create) {
    const names = functions.map((each) => `reference#${each.name}`).join(' or ');
    throw new CannotJudgeError(`The reference for profile ${profileId} has no "${wanted}". Use ${names}.`);
  }
  const options: OptionName[] = OPTION_NAMES.filter((option) => promised.features.includes(option));
  if (profileId === 'keyed') options.push('leading', 'trailing');
  if (profileId === DEFAULT_PROFILE) options.push('signal');
  const adapter: Adapter = { create, options, profile: profileId };
  return {
    name,
    isReloadable: false,
    isReference: true,
    load: () => adapter,
    peer: () => undefined,
    isNamedDebounce: () => promised.name === 'debounce',
    signature: promised.signature.replace(/^\w+/, ''),
  };
}
