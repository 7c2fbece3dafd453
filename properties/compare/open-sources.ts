import { discover } from '../../adapters/discover/discover.js';
import { inVirtualTime } from '../../adapters/hosts/session.js';
import { isRecordingPath, resolveTarget, type TargetRequest } from '../../adapters/load/resolve-target.js';
import { restartingOnModuleState } from '../../adapters/play/subject.js';
import type { Target } from '../../adapters/target.js';
import { readRecording, recordedOutcomes } from '../record/recording.js';
import { liveOutcomes, type OutcomeSource } from './outcome-source.js';

/** Loads each target or recording, and runs `work` on them in virtual time. */
export async function withOutcomeSources<T>(
  inputs: readonly TargetRequest[],
  profile: string | undefined,
  work: (sides: OutcomeSource[]) => T,
): Promise<T> {
  const sources: (OutcomeSource | Target)[] = [];
  for (const input of inputs) {
    const source = isRecordingPath(input)
      ? recordedOutcomes(input, readRecording(input))
      : await resolveTarget(input, profile);
    // Functions that were passed in are mostly all called `throttle`.
    const isTaken = typeof input !== 'string' && sources.some(({ name }) => name === source.name);
    sources.push(isTaken ? { ...source, name: `${source.name} (${sources.length + 1})` } : source);
  }
  return inVirtualTime((foreignClock) => {
    const sides = sources.map((source) =>
      'load' in source ? liveOutcomes(discover(source, profile, foreignClock)) : source,
    );
    return restartingOnModuleState(() => work(sides));
  });
}
