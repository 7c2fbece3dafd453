import { onSomeHost, signedHost } from '../adapters/discover/choose-host.js';
import { parseConvention } from '../adapters/discover/convention/notation.js';
import { discover } from '../adapters/discover/discover.js';
import { inVirtualTime } from '../adapters/hosts/session.js';
import { wrappedTargets } from '../adapters/libraries/wrapped.js';
import { isRecordingPath, resolveTarget, type TargetRequest } from '../adapters/load/resolve-target.js';
import { restartingOnModuleState, Subject } from '../adapters/play/subject.js';
import type { HostName } from '../spec/contract.js';
import { CannotJudgeError, unlessRefused } from '../spec/errors.js';
import type { Use } from '../spec/uses/use.js';
import type { VerdictOptions } from './search/budget.js';

/** Loads and probes a target, and runs `work` on it in virtual time. `on` probes it anew, for other work on another host. */
export async function withSubject<T>(
  input: TargetRequest,
  options: VerdictOptions & { readonly uses?: readonly Use[] },
  work: (subject: Subject, on: <Other>(host: HostName, work: (subject: Subject) => Other) => Other) => T,
): Promise<T> {
  if (isRecordingPath(input)) {
    throw new CannotJudgeError(
      `${input} is not code. A recording is a target for compare and run; a report goes after --baseline.`,
    );
  }
  const { profile, as, uses, isByShape } = options;
  const calls = uses?.flatMap(({ args }) => (args ? [args] : []));
  const stated = as === undefined ? undefined : parseConvention(as);
  const target = await resolveTarget(input, profile);
  const libraries = await wrappedTargets(target);
  return inVirtualTime((foreignClock) => {
    const on = <Other>(host: HostName, use: (subject: Subject) => Other): Other => {
      const { found } = discover(target, { host, profile, stated, foreignClock, calls });
      const subject = new Subject(
        isByShape ? { ...found, contract: { ...found.contract, isByShape } } : found,
      );
      let wrapped: Subject[] | undefined;
      const probeLibrary = (library: (typeof libraries)[number]): Subject[] => {
        const own = unlessRefused(() => discover(library, { host, foreignClock }))?.found;
        return own ? [new Subject({ ...own, contract: { ...own.contract, waived: undefined } })] : [];
      };
      subject.wrapped = () => (wrapped ??= libraries.flatMap(probeLibrary));
      return restartingOnModuleState(() => use(subject));
    };
    return onSomeHost(options.host, signedHost(target) ?? 'node', (host) =>
      on(host, (subject) => work(subject, on)),
    );
  });
}
