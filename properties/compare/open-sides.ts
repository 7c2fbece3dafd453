import { discover } from '../../adapters/discover/discover.js';
import { inVirtualTime } from '../../adapters/hosts/session.js';
import { isRecordingPath, resolveTarget, type TargetInput } from '../../adapters/load/resolve-target.js';
import { restartingOnModuleState } from '../../adapters/play/subject.js';
import type { Target } from '../../adapters/target.js';
import { readRecording, recordedSide } from '../record/recording.js';
import { liveSide, type Side } from './side.js';

/** Loads each target or recording, and runs `work` on them in virtual time. */
export async function withSides<T>(
  inputs: readonly TargetInput[],
  profile: string | undefined,
  work: (sides: Side[]) => T,
): Promise<T> {
  const sources: (Side | Target)[] = [];
  for (const input of inputs) {
    const source = isRecordingPath(input)
      ? recordedSide(input, readRecording(input))
      : await resolveTarget(input, profile);
    // Functions that were passed in are mostly all called `throttle`.
    const isTaken = typeof input !== 'string' && sources.some(({ name }) => name === source.name);
    sources.push(isTaken ? { ...source, name: `${source.name} (${sources.length + 1})` } : source);
  }
  return inVirtualTime((foreignClock) => {
    const sides = sources.map((source) =>
      'load' in source ? liveSide(discover(source, profile, foreignClock)) : source,
    );
    return restartingOnModuleState(() => work(sides));
  });
}
