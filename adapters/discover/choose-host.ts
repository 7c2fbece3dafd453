import { HOST_NAMES, type HostName } from '../../spec/contract.js';
import { CannotJudgeError, FinalError } from '../../spec/errors.js';
import { FRAMEWORKS, frameworkOfModule } from '../hosts/frameworks/index.js';
import { isSignOf } from '../hosts/hosts.js';
import type { Target } from '../target.js';
import { WrongHostError } from './call/errors.js';

export const otherHost = (host: HostName): HostName => (host === 'node' ? 'browser' : 'node');

/** The host that the code was written for, going by its framework, the kind of its file, or its globals. */
export function signedHost({ source, origin, name, imports }: Target): HostName | undefined {
  if (imports?.some(frameworkOfModule)) return 'browser';
  if (/\.(vue|svelte|astro|g[jt]s|html?)$/.test(origin?.path ?? '') || /#use[A-Z]\w*$/.test(name))
    return 'browser';
  return (['browser', 'node'] as const).find((host) =>
    source?.globals.some((global) => isSignOf(host, global)),
  );
}

const missingGlobal = ({ message }: Error): string | undefined =>
  /ReferenceError: ([\w$]+) is not defined/.exec(message)?.[1];

function withWayOut(error: CannotJudgeError, hosts: readonly HostName[]): CannotJudgeError {
  const name = missingGlobal(error);
  if (!name) return error;
  const [first, schedule] = error.message.split('\n');
  const owner = HOST_NAMES.find((host) => !hosts.includes(host) && isSignOf(host, name));
  const supplier = FRAMEWORKS.find(({ autoImports = {} }) =>
    Object.values(autoImports).flat().includes(name),
  );
  const wayOut = supplier
    ? `If "${name}" is ${supplier.name}'s, imported by your build, install that in the project: npm install ${supplier.packages.join(' ')}`
    : owner
      ? `"${name}" needs --host ${owner}.`
      : `The host has no "${name}". If it is a variable, declare it. If your platform provides it, check a file that sets globalThis.${name} to a stand-in and exports the helper.`;
  error.message = [first, ...(schedule?.startsWith('Schedule') ? [schedule] : []), wayOut].join('\n');
  return error;
}

/** Runs `work` on the host that was asked for. Otherwise on `preferred`, and on the other if there is no verdict there. */
export function onSomeHost<T>(
  asked: HostName | undefined,
  preferred: HostName,
  work: (host: HostName) => T,
): T {
  if (asked !== undefined && !HOST_NAMES.includes(asked))
    throw new CannotJudgeError(`The host is ${HOST_NAMES.join(' or ')}.`);
  const hosts = asked ? [asked] : [preferred, otherHost(preferred)];
  const errors: CannotJudgeError[] = [];
  for (const host of hosts) {
    try {
      return work(host);
    } catch (error) {
      if (!(error instanceof CannotJudgeError) || error instanceof FinalError) throw error;
      errors.push(error);
    }
  }
  const blamesHost = (error: CannotJudgeError): boolean =>
    error instanceof WrongHostError || isSignOf(otherHost(preferred), missingGlobal(error) ?? '');
  throw withWayOut(errors.find((error) => !blamesHost(error)) ?? (errors[0] as CannotJudgeError), hosts);
}
