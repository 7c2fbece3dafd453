import childProcess from 'node:child_process';
import dgram from 'node:dgram';
import dns from 'node:dns';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import net from 'node:net';
import workerThreads from 'node:worker_threads';
import '../adapters/hosts/own-programs.js';
import { describeError } from '../spec/errors.js';

// Stops code that the user did not name from doing harm by accident. It is no sandbox: a native addon gets past it.

/** What a call would do, in words that follow "tried to". Undefined if it is harmless. */
type Describe = (...args: unknown[]) => string | undefined;

const { O_WRONLY, O_RDWR, O_CREAT, O_TRUNC, O_APPEND } = fs.constants;
const FILE_CHANGES =
  /^(appendFile|writeFile|createWriteStream|copyFile|cp|rename|link|symlink|unlink|rm|rmdir|mkdir|mkdtemp|truncate|l?chmod|l?chown|l?utimes)(Sync)?$/;

const shown = (value: unknown): string => describeError(value).slice(0, 100);
const isOutput = (file: unknown): boolean => /^([12]|\/dev\/(null|stdout|stderr))$/.test(shown(file));

const writing: Describe = (file) => (isOutput(file) ? undefined : `change a file (${shown(file)})`);
const opening: Describe = (file, flags) => {
  const isToWrite =
    typeof flags === 'number'
      ? (flags & (O_WRONLY | O_RDWR | O_CREAT | O_TRUNC | O_APPEND)) !== 0
      : typeof flags === 'string' && /[wa+]/.test(flags);
  return isToWrite ? writing(file) : undefined;
};
const starting: Describe = (program) => `start a program (${shown(program)})`;
const connecting: Describe = () => 'use the network';

/** Each function that is watched, by its owner and name. All of Node's HTTP and TLS goes through `Socket.connect`. */
const WATCHED: readonly (readonly [owner: object, names: RegExp, describe: Describe])[] = [
  [fs, FILE_CHANGES, writing],
  [fs.promises, FILE_CHANGES, writing],
  [fs, /^open(Sync)?$/, opening],
  [fs.promises, /^open$/, opening],
  [childProcess, /^(spawn|exec|execFile)Sync$/, starting],
  [childProcess.ChildProcess.prototype, /^spawn$/, (options) => starting(Object(options).file)],
  [workerThreads, /^Worker$/, () => 'start a thread'],
  [process, /^kill$/, (_, signal) => (signal === 0 ? undefined : 'signal a process')],
  [net.Socket.prototype, /^connect$/, connecting],
  [net.Server.prototype, /^listen$/, connecting],
  [dgram.Socket.prototype, /^(bind|connect|send)$/, connecting],
  ...[dns, dns.promises, dns.Resolver.prototype, dns.promises.Resolver.prototype].map(
    (owner) => [owner, /^(lookup|resolve|reverse)/, connecting] as const,
  ),
  [globalThis, /^(fetch|WebSocket|EventSource)$/, connecting],
];

/**
 * Puts `onAttempt` in front of each of them, for the life of this thread, since a target's real I/O may go on
 * after its job. It is told what the call would do, and stops it by throwing.
 */
export function watchSideEffects(onAttempt: (action: string) => void): void {
  for (const [owner, names, describe] of WATCHED) {
    const report = (args: unknown[]): void => {
      const action = describe(...args);
      if (action !== undefined) onAttempt(action);
    };
    for (const name of Object.getOwnPropertyNames(owner).filter((each) => names.test(each))) {
      const original: unknown = Reflect.get(owner, name);
      if (typeof original !== 'function') continue;
      const watched = new Proxy(original, {
        apply(target, receiver, args) {
          report(args);
          return Reflect.apply(target, receiver, args);
        },
        construct(target, args, newTarget) {
          report(args);
          return Reflect.construct(target, args, newTarget);
        },
      });
      Reflect.set(owner, name, watched);
    }
  }
  syncBuiltinESMExports();
}
