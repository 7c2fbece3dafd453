import type { Subject } from '../adapters/play/subject.js';
import { type Contract, describeEdges, describeMode, OPTION_NAMES } from '../spec/contract.js';
import type { TargetInfo } from './results.js';

export function describeTarget({
  contract,
  notes,
  found: { target, signature, evidence },
}: Subject): TargetInfo {
  const { features, modes, traits } = contract;
  const place = target.source?.declaration()?.place;
  const options = OPTION_NAMES.filter((name) => features.includes(name));
  const methods = features.filter((name) => name === 'cancel' || name === 'flush');
  const parts = [
    describeMode(modes[0]),
    signature,
    options.length > 0 ? `options: ${options.join(' ')}` : 'no options',
    methods.length > 0 ? `with ${methods.join(' and ')}` : 'no cancel',
  ];
  return {
    name: target.name,
    ...(target.version !== undefined && { version: target.version }),
    kind: modes[0].kind,
    ...(place && { place }),
    description: parts.join(', '),
    traits,
    evidence,
    notes,
    ...(!target.isReloadable && !target.isReference && { inMemory: true }),
  };
}

/** The profile whose name says most about a contract that was found by probing. */
export function nearestProfile({ modes: [mode], features }: Contract): string {
  if (features.includes('keys')) return 'keyed';
  if (features.includes('fallback')) return 'fallback';
  if (mode.kind !== 'throttle') return mode.kind;
  return mode.leading === mode.trailing ? 'leading-trailing' : describeEdges(mode);
}
