import { placeOf } from '../../../source/files/place.js';
import { functionText } from '../../../source/signature/function-text.js';
import type { Place, Source } from '../../target.js';
import { freeNamesOf } from '../build/free-names.js';
import type { Bundle } from '../bundle.js';
import type { Script } from '../script.js';
import { cover } from './coverage.js';
import { type Declaration, declarationIn, declarationOf } from './declaration.js';

function locate(stack: string, { files, originOf }: Bundle, script: Script): Place | undefined {
  for (const [, line, column] of stack.matchAll(new RegExp(`${script.name}\\d+:(\\d+):(\\d+)`, 'g'))) {
    const spot = originOf({ line: Number(line), column: Number(column) - 1 });
    if (spot && files.has(spot.path)) return placeOf(spot.path, spot.line);
  }
  return undefined;
}

/** Reads the loaded helper once. An adapter is no function, and has no declaration. */
function reading(helper: () => unknown, read: (text: string) => Declaration): () => Declaration {
  let declaration: Declaration;
  return () => {
    const value = helper();
    if (typeof value === 'function') declaration ??= read(functionText(value));
    return declaration;
  };
}

/** `helper` gives what was loaded last. */
export function bundledSource(bundle: Bundle, script: Script, helper: () => unknown): Source {
  let globals: string[] | undefined;
  return {
    get globals() {
      globals ??= bundle.files.size === 0 ? [] : freeNamesOf(bundle.code);
      return globals;
    },
    declaration: reading(helper, (text) => declarationOf(text, bundle)),
    locate: (stack) => locate(stack, bundle, script),
    cover: () => cover(bundle, script),
  };
}

/** For a function that is not bundled. */
export function sourceOfFunction(file: string, helper: () => unknown): Source {
  return {
    globals: [],
    declaration: reading(helper, (text) => declarationIn(text, { file, line: 1 })),
    locate: () => undefined,
    cover: () => () => [],
  };
}
