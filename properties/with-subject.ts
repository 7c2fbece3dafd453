import { discover } from '../adapters/discover/discover.js';
import { inVirtualTime } from '../adapters/hosts/session.js';
import type { TargetRequest } from '../adapters/load/resolve-target.js';
import { isRecordingPath, resolveTarget } from '../adapters/load/resolve-target.js';
import { restartingOnModuleState, type Subject } from '../adapters/play/subject.js';
import { CannotJudgeError } from '../spec/errors.js';

/** Loads and probes a target, and runs `work` on it in virtual time. */
export async function withSubject<T>(
  input: TargetRequest,
  profile: string | undefined,
  work: (subject: Subject) => T,
): Promise<T> {
  if (isRecordingPath(input)) {
    throw new CannotJudgeError(
      `${input} is not code. A recording is a target for compare and run; a report goes after --baseline.`,
    );
  }
  const target = await resolveTarget(input, profile);
  return inVirtualTime((foreignClock) => {
    const subject = discover(target, profile, foreignClock);
    return restartingOnModuleState(() => work(subject));
  });
}
