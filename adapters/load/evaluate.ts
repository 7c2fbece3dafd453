import { CannotJudgeError, describeError } from '../../spec/errors.js';
import { clock } from '../hosts/clock.js';
import { drainMicrotasks, onStrayError } from '../hosts/microtasks.js';
import { nativeRequire, peersOf, type Require } from './native.js';
import { Script } from './script.js';

export type ModuleExports = Record<string, unknown>;

export interface LoadedModule {
  readonly exports: ModuleExports;
}

/** Compiles once. Each call of the result evaluates the module anew; call it inside `inVirtualTime`. */
export function evaluator(
  shownAs: string,
  { code, path }: { readonly code: string; readonly path: string },
  script = new Script(code),
  peer: Require = peersOf(path),
): () => LoadedModule {
  const require = nativeRequire(shownAs, path, peer);
  const refuse = (problem: string, cause?: unknown): CannotJudgeError =>
    new CannotJudgeError(
      `Cannot load ${shownAs}: ${problem}.\nMove the throttle into a file that can be imported alone.`,
      { cause },
    );
  return () => {
    let exports: ModuleExports | undefined;
    const errors: unknown[] = [];
    const noteError = (error: unknown): number => errors.push(error);
    const setExports = (found: ModuleExports): void => {
      exports = found;
    };
    onStrayError(noteError);
    try {
      script.run(setExports, require).catch(noteError);
    } catch (error) {
      noteError(error);
    }
    drainMicrotasks();
    onStrayError(undefined);
    const [error] = errors;
    if (clock.fault) throw refuse(`it ${clock.fault} at import`);
    if (error instanceof CannotJudgeError) throw error;
    if (errors.length > 0) throw refuse(`it threw at import: ${describeError(error)}`, error);
    if (!exports) throw refuse('a top-level `await` waits for a timer or for I/O');
    return { exports };
  };
}
