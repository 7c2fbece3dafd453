import type { Contract, HostName } from '../../spec/contract.js';
import { profileById } from '../../spec/profiles/index.js';
import type { ForeignClock } from '../hosts/session.js';
import { Subject } from '../play/subject.js';
import { promisedOf, type Target } from '../target.js';
import { findContract } from './contract/find-contract.js';
import type { Convention } from './convention/convention.js';
import { formatConvention } from './convention/notation.js';
import { playerFor } from './convention/player-for.js';
import { findAdapter } from './find-adapter.js';

export interface DiscoveryOptions extends Pick<Target, 'calls' | 'cancelName' | 'parameterNames'> {
  readonly host: HostName;
  readonly profile?: string;
  readonly stated?: Convention;
  readonly foreignClock?: ForeignClock;
}

/** Probes a loaded target, and returns it as a subject with its contract. */
export function discover(
  resolved: Target,
  { host, profile: asked, stated, foreignClock, calls, cancelName, parameterNames }: DiscoveryOptions,
): Subject {
  // Not a copy: `isReloadable` may change with the first load.
  const target: Target = Object.assign((host === 'browser' && resolved.inBrowser) || resolved, {
    calls,
    cancelName,
    parameterNames,
  });
  const requested = asked === undefined ? undefined : profileById(asked);
  const callable = findAdapter(target, {
    host,
    stated,
    foreignClock,
    wanted: requested?.functions[0].features ?? [],
  });
  const { profile: own, kind } = callable.promised;
  const profile = requested ?? (own === undefined ? undefined : profileById(own));
  const inProfile = profile && promisedOf(profile, target, { kind });
  return new Subject({ ...callable, profile, inProfile, ...findContract(callable, profile, inProfile) });
}

/** For `compare`, where the second helper cannot be probed: it is called like the first, so that a divergence shows what it does. */
export function takeAsBroken(
  target: Target,
  convention: Convention,
  like: Contract,
  host: HostName,
): Subject {
  return new Subject({
    target,
    convention,
    player: playerFor(target, convention, { host }),
    promised: {},
    signature: formatConvention(convention),
    notes: ['Nothing more was tried.'],
    untried: { parameters: [], options: [], methods: [] },
    profile: undefined,
    inProfile: undefined,
    contract: { modes: [like.modes[0]], features: [], traits: {}, usesFrames: false, hasReceiver: false },
    evidence: {},
    isBusy: false,
  });
}
