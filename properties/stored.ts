import * as v from 'valibot';
import { readText } from '../source/files/read-text.js';
import { CannotJudgeError } from '../spec/errors.js';
import { LIMITS } from '../spec/limits.js';
import { FORMAT_VERSION } from './results.js';

export interface StoredFormat<Schema> {
  readonly noun: string;
  readonly command: string;
  /** The command line that writes one. */
  readonly madeBy: string;
  readonly schema: Schema;
}

const Header = v.object({
  formatVersion: v.pipe(v.number(), v.integer(), v.minValue(1)),
  command: v.string(),
});

/** Reads a file that an earlier run stored. Migrations from older format versions belong here. */
export function readStored<Schema extends v.GenericSchema>(
  path: string,
  format: StoredFormat<Schema>,
): v.InferOutput<Schema> {
  const refuse = (problem: string, wayOut = `Make one with: ${format.madeBy}`): CannotJudgeError =>
    new CannotJudgeError(`${path} is not a usable ${format.noun}: ${problem}.\n${wayOut}`);
  const text = readText(path, LIMITS.storedBytes);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw refuse('it is not valid JSON, so it may be cut short or have a merge conflict');
  }
  if (!v.is(Header, data)) throw refuse('throttle-spec did not write it');
  if (data.formatVersion > FORMAT_VERSION) {
    throw refuse(
      `it has format version ${data.formatVersion}, and this release reads up to ${FORMAT_VERSION}`,
      'Upgrade throttle-spec.',
    );
  }
  if (data.command !== format.command)
    throw refuse(`it is the output of ${data.command.slice(0, 30)}, not of ${format.command}`);
  const parsed = v.safeParse(format.schema, data, { abortEarly: true });
  if (parsed.success) return parsed.output;
  const [issue] = parsed.issues;
  throw refuse(`at ${v.getDotPath(issue)?.slice(0, 200)}: ${issue.message.slice(0, 200)}`);
}
