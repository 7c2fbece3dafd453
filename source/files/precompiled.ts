import { isAscii } from 'node:buffer';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

// Loads the tool's own large CommonJS files from the bytecode that the build stored, so that the first run is quick too.

export interface Precompiled {
  readonly script: Script;
  /** Named after the text and the runtime, so that another version of either finds none and compiles as usual. */
  readonly bytecodeFile: string;
  /** Evaluates the file, and gives its exports. */
  run(): unknown;
}

export function precompiled(path: string): Precompiled {
  const bytes = readFileSync(path);
  const text = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  const key = createHash('sha1').update(`${process.version} ${process.arch}`).update(bytes).digest('hex');
  const bytecodeFile = join(dirname(fileURLToPath(import.meta.url)), '../../chunks', `${key}.v8`);
  const script = new Script(`(function (module, exports, require, __filename) {${text}\n})`, {
    filename: path,
    cachedData: existsSync(bytecodeFile) ? readFileSync(bytecodeFile) : undefined,
  });
  function run(): unknown {
    const module = { exports: {} };
    script.runInThisContext()(module, module.exports, createRequire(path), path);
    return module.exports;
  }
  return { script, bytecodeFile, run };
}
