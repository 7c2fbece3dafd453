import {
  chmodSync,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { CannotJudgeError, describeError, type TestFile } from '../runner/api.js';

/** Called before the work, so that a mistyped path costs neither time nor an input file. */
export function checkDestination(path: string | undefined, inputs: readonly string[]): void {
  if (path === undefined) return;
  if (!existsSync(path)) {
    if (path !== '' && existsSync(dirname(path))) return;
    throw new CannotJudgeError(
      `Cannot write "${path}": there is no folder ${dirname(path)}. Create it, or correct --out.`,
    );
  }
  if (statSync(path).isDirectory())
    throw new CannotJudgeError(`Cannot write ${path}: it is a folder. Give --out a file name.`);
  const files = inputs
    .flatMap((input) => [input, input.replace(/#[^#]*$/, '')])
    .filter((input) => existsSync(input));
  if (files.some((input) => realpathSync(input) === realpathSync(path))) {
    throw new CannotJudgeError(`--out would overwrite ${path}, which is an input. Choose another file.`);
  }
}

/** The file holds either its old content or all of the new. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  // Renaming onto a link or a device would replace it.
  const destination = existing?.isFile() ? realpathSync(path) : path;
  const temporary = `${destination}.${process.pid}.tmp`;
  try {
    if (existing && !existing.isFile()) {
      writeFileSync(path, content);
      return;
    }
    writeFileSync(temporary, content, { flush: true });
    if (existing) chmodSync(temporary, existing.mode);
    renameSync(temporary, destination);
  } catch (error) {
    if (existsSync(temporary)) rmSync(temporary);
    throw new CannotJudgeError(
      `Cannot write ${path}: ${describeError(error).replaceAll(temporary, path)}. Choose another place.`,
    );
  }
}

export function writeTests(directory: string, tests: readonly TestFile[]): void {
  try {
    for (const folder of [directory, ...tests.map(({ name }) => dirname(join(directory, name)))])
      mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new CannotJudgeError(
      `Cannot make the folder ${directory}: ${describeError(error)}. Give --repro another.`,
    );
  }
  for (const { name, source } of tests) writeAtomically(join(directory, name), source);
}

/** `hasColors` honours NO_COLOR, FORCE_COLOR and TERM; a pipe does not have it. */
export function wantsColour(): boolean {
  return process.stdout.isTTY === true && !process.env.NO_COLOR && process.stdout.hasColors();
}
