import { type AnyFunction, stubOf } from '../stubs/registry.js';
import { streamOf } from '../stubs/streams.js';
import type { FrameworkModule } from './kind.js';

/** These take streams, and would take a stub for a function or a scheduler. */
const TAKE_STREAMS = `from merge mergeWith concat concatWith race zip forkJoin combineLatest combineLatestWith
  withLatestFrom takeUntil skipUntil sample`.split(/\s+/);

function asStream(value: unknown): unknown {
  const stub = stubOf(value);
  if (stub) return streamOf(stub, []);
  return Array.isArray(value) ? value.map(asStream) : value;
}

export const rxjsModule: FrameworkModule = {
  specifiers: /^rxjs(\/operators)?$/,
  changes: (_, real) =>
    Object.fromEntries(
      TAKE_STREAMS.filter((name) => name in real).map((name) => [
        name,
        (...args: unknown[]) => (real[name] as AnyFunction)(...args.map(asStream)),
      ]),
    ),
};
