import { UnknownCallError } from '../../adapters/discover/call/errors.js';
import { onSomeHost, signedHost } from '../../adapters/discover/choose-host.js';
import type { Convention } from '../../adapters/discover/convention/convention.js';
import { formatConvention, parseConvention } from '../../adapters/discover/convention/notation.js';
import { type DiscoveryOptions, discover, takeAsBroken } from '../../adapters/discover/discover.js';
import { inVirtualTime } from '../../adapters/hosts/session.js';
import { isRecordingPath, resolveTarget, type TargetRequest } from '../../adapters/load/resolve-target.js';
import { restartingOnModuleState } from '../../adapters/play/subject.js';
import type { Target } from '../../adapters/target.js';
import type { HostName } from '../../spec/contract.js';
import { unlessRefused } from '../../spec/errors.js';
import { REVISION } from '../../spec/revision.js';
import { readRecording, recordedOutcomes } from '../record/recording.js';
import type { SearchOptions } from '../search/budget.js';
import { liveOutcomes, type OutcomeSource } from './outcome-source.js';
import { skeletonOf } from './same-call.js';

type Source = OutcomeSource | Target;

/** What the first side that is open already calls its own parameters. */
function parameterNamesIn(sources: readonly Source[]): Record<string, string> {
  const options = sources.find((source) => 'contract' in source)?.contract.ownOptions ?? [];
  return Object.fromEntries(options.flatMap(({ name, place }) => (place ? [[place, name]] : [])));
}

function probeAll(
  sources: readonly Source[],
  options: SearchOptions,
  discoveryOptions: Omit<DiscoveryOptions, 'host'>,
  preferred: HostName,
): OutcomeSource[] {
  const revision = Math.min(
    ...sources.map((source) => ('load' in source ? REVISION : (source.revision ?? REVISION))),
  );
  const sides: OutcomeSource[] = [];
  for (const source of sources) {
    if (!('load' in source)) {
      sides.push(source);
      continue;
    }
    // One `--as` is for the users' own code among the targets.
    const stated = source.isLibrary && sources.length > 1 ? undefined : discoveryOptions.stated;
    const cancelName = sides[0]?.subject?.found.convention?.members.cancel;
    const parameterNames = source.isLibrary ? undefined : parameterNamesIn([...sides, ...sources]);
    const probed = (call: Convention | undefined): OutcomeSource =>
      liveOutcomes(
        onSomeHost(options.host, preferred, (host) =>
          discover(source, { ...discoveryOptions, stated: call, host, cancelName, parameterNames }),
        ),
        revision,
      );
    try {
      sides.push(probed(stated));
    } catch (error) {
      const [first] = sides;
      if (!first || !(error instanceof UnknownCallError)) throw error;
      const [call, firstCall] = [error.likeliest, first.subject?.found.convention];
      if (!call || skeletonOf(call) !== skeletonOf(firstCall)) {
        // A limiter that no longer limits gives probing nothing to go by, but still takes the call of its last version.
        const side = firstCall && unlessRefused(() => probed(firstCall));
        if (!side) throw error;
        sides.push(side);
        continue;
      }
      const side = liveOutcomes(
        takeAsBroken(source, call, first.contract, options.host ?? preferred),
        revision,
      );
      const description = `does not work when it is called like the first, as ${formatConvention(call)}`;
      sides.push({ ...side, isBroken: true, info: () => ({ ...side.info(), description }) });
    }
  }
  return sides;
}

/** Loads each target or recording, and runs `work` on them in virtual time. */
export async function withOutcomeSources<T>(
  inputs: readonly TargetRequest[],
  options: SearchOptions,
  work: (sides: OutcomeSource[]) => T,
): Promise<T> {
  const { profile, as } = options;
  const stated = as === undefined ? undefined : parseConvention(as);
  // All at once, since each mostly waits for esbuild. Of several errors, the first target's is still the one thrown.
  const opened = await Promise.allSettled(
    inputs.map(async (input) =>
      isRecordingPath(input) ? recordedOutcomes(input, readRecording(input)) : resolveTarget(input, profile),
    ),
  );
  const sources: Source[] = [];
  for (const [index, result] of opened.entries()) {
    if (result.status === 'rejected') throw result.reason;
    const source = result.value;
    // Functions that were passed in are mostly all called `throttle`.
    const isTaken = typeof inputs[index] !== 'string' && sources.some(({ name }) => name === source.name);
    sources.push(isTaken ? { ...source, name: `${source.name} (${sources.length + 1})` } : source);
  }
  return inVirtualTime((foreignClock) => {
    const discoveryOptions = { profile, stated, foreignClock };
    // On one host if they can be, or they would differ in how the hosts time a delay.
    const wantsBrowser = sources.some(
      (source) => ('load' in source ? signedHost(source) : source.host) === 'browser',
    );
    const isRecordedOnNode = sources.some((source) => !('load' in source) && source.host === 'node');
    let sides = probeAll(
      sources,
      options,
      discoveryOptions,
      wantsBrowser && !isRecordedOnNode ? 'browser' : 'node',
    );
    const hosts = new Set(sides.map(({ subject }) => subject?.found.player.playSettings.host));
    if (!wantsBrowser && hosts.has('browser') && hosts.has('node'))
      sides = probeAll(sources, options, discoveryOptions, 'browser');
    return restartingOnModuleState(() => work(sides));
  });
}
