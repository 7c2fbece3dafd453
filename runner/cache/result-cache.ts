import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import { CannotJudgeError, describeError } from '../../spec/errors.js';
import type { Reply, Request } from '../protocol.js';
import { digest, Fingerprints, type Input, inputsOf, isWrittenSince } from './fingerprints.js';
import type { Reads } from './watch-reads.js';

interface Entry {
  /** Of the tool, the runtime and the whole request. */
  readonly asked: string;
  readonly inputs: readonly Input[];
  readonly fingerprint: string;
  readonly reply: Reply;
}

const CHECKSUM_LENGTH = digest('').length;
const TOOL_FOLDER = fileURLToPath(new URL('../..', import.meta.url));

/** The tool's own code counts by its content, since an install from git keeps one version number. */
function toolFingerprint(fingerprints: Fingerprints): string {
  const files = readdirSync(TOOL_FOLDER, { recursive: true, encoding: 'utf8' }).filter((name) =>
    /\.c?js$/.test(name),
  );
  const { version, platform, env } = process;
  const code = fingerprints.of(files.sort().map((name) => ['content', join(TOOL_FOLDER, name)]));
  return JSON.stringify([code, version, platform, process.cwd(), env.NODE_ENV, env.NODE_OPTIONS, env.TZ]);
}

/** The replies of jobs, one file each, that hold for as long as nothing changes that the job read. */
export class ResultCache {
  private readonly fingerprints = new Fingerprints();
  private readonly tool = toolFingerprint(this.fingerprints);
  private readonly openedAt = Date.now();

  constructor(private readonly folder: string) {
    try {
      if (mkdirSync(folder, { recursive: true }) !== undefined)
        writeFileSync(join(folder, '.gitignore'), '*\n');
    } catch (error) {
      throw new CannotJudgeError(
        `Cannot keep a cache in ${folder}: ${describeError(error)}. Name another folder with --cache-location.`,
      );
    }
  }

  /** Uses are left out of the name, so that a helper's entry is replaced when one of them changes, and none pile up. */
  private fileOf({ name, args: [target] }: Request): string {
    return join(
      this.folder,
      `${digest(name + JSON.stringify(target, (key, value) => (key === 'uses' ? undefined : value)))}.bin`,
    );
  }

  private askedIn({ name, args, isGuarded }: Request): string {
    return digest(this.tool + JSON.stringify([name, args, isGuarded]));
  }

  /** An entry that is missing, damaged or out of date gives nothing. */
  find(request: Request): Reply | undefined {
    try {
      const bytes = readFileSync(this.fileOf(request));
      const body = bytes.subarray(CHECKSUM_LENGTH);
      if (bytes.toString('latin1', 0, CHECKSUM_LENGTH) !== digest(body)) return undefined;
      const { asked, inputs, fingerprint, reply } = deserialize(body) as Entry;
      return asked === this.askedIn(request) && fingerprint === this.fingerprints.of(inputs)
        ? reply
        : undefined;
    } catch {
      return undefined;
    }
  }

  keep(request: Request, reply: Reply, reads: Reads): void {
    const inputs = inputsOf(reads);
    if (isWrittenSince(inputs, this.openedAt)) return;
    const body = serialize({
      asked: this.askedIn(request),
      inputs,
      fingerprint: this.fingerprints.of(inputs),
      reply,
    } satisfies Entry);
    const file = this.fileOf(request);
    try {
      writeFileSync(`${file}.${process.pid}`, Buffer.concat([Buffer.from(digest(body), 'latin1'), body]));
      renameSync(`${file}.${process.pid}`, file);
    } catch {
      // On a full or read-only disk the verdict still stands, and the next run works it out again.
    }
  }
}
