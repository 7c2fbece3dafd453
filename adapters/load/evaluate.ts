import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import * as reference from '../../reference/index.js';
import { CannotJudgeError, describeError } from '../../spec/errors.js';
import { defineAdapter } from '../adapter.js';
import { clock } from '../hosts/clock.js';
import { drainMicrotasks, onStrayError } from '../hosts/microtasks.js';
import { nodeTimers, promiseTimers } from '../hosts/timers.js';
import type { Bundle } from './bundle.js';

export type Members = Record<string, unknown>;

export interface LoadedModule {
  readonly exports: Members;
  /** The entry's top-level functions. */
  readonly locals: Members;
}

const PROVIDED = new Map<string, unknown>([
  ['timers', { ...nodeTimers, promises: promiseTimers }],
  ['timers/promises', promiseTimers],
  ['throttle-spec', { defineAdapter }],
  ['throttle-spec/reference', { ...reference }],
]);

/** Absorbs the usage example at the end of a pasted snippet: any property or call gives itself. */
const inert: unknown = new Proxy(() => undefined, {
  get: (_, name) => (name === Symbol.toPrimitive ? () => 0 : name === 'then' ? undefined : inert),
  apply: () => inert,
  set: () => true,
});

const AsyncFunction = (async () => undefined).constructor as FunctionConstructor;

/** Compiles once. Each call of the result evaluates the module anew; call it inside `inVirtualTime`. */
export function evaluator(shownAs: string, { code, path, mentionsDocument }: Bundle): () => LoadedModule {
  const hostRequire = createRequire(path);
  const scope = {
    require: (id: string): unknown => PROVIDED.get(id.replace(/^node:/, '')) ?? hostRequire(id),
    __filename: path,
    __dirname: dirname(path),
    ...(mentionsDocument && { document: inert }),
  };
  const refuse = (problem: string): CannotJudgeError =>
    new CannotJudgeError(
      `Cannot load ${shownAs}: ${problem}.\nMove the throttle into a file that can be imported alone.`,
    );
  let run: (...args: unknown[]) => Promise<void>;
  try {
    // The block lets the module declare names that the scope has too.
    const strictness = code.startsWith("'use strict'") ? "'use strict';" : '';
    run = new AsyncFunction(
      '__expose',
      '__locals',
      ...Object.keys(scope),
      `${strictness}return (async () => {${code}\n})()`,
    ) as typeof run;
  } catch (error) {
    throw refuse(describeError(error));
  }
  return () => {
    let exports: Members | undefined;
    let locals: Members = {};
    const errors: unknown[] = [];
    const noteError = (error: unknown): number => errors.push(error);
    const setExports = (found: Members): void => {
      exports = found;
    };
    const setLocals = (found: Members): void => {
      locals = found;
    };
    onStrayError(noteError);
    run(setExports, setLocals, ...Object.values(scope)).catch(noteError);
    drainMicrotasks();
    onStrayError(undefined);
    if (clock.fault) throw refuse(`it ${clock.fault} at import`);
    if (errors[0] instanceof CannotJudgeError) throw errors[0];
    if (errors.length > 0) throw refuse(`it threw at import: ${describeError(errors[0])}`);
    if (!exports) throw refuse('a top-level `await` waits for a timer or for I/O');
    return { exports, locals };
  };
}
