import type { Transform } from 'node:stream';
import type { TransformStream } from 'node:stream/web';
import { LIFE, type Life, type Wrapper } from '../../../adapter.js';
import { drainMicrotasks, throwLater } from '../../../hosts/microtasks.js';
import { build, type WrapperRequest } from '../build.js';
import { CallsByValue } from './values.js';

interface Inlet {
  write(value: unknown): void;
  end(): void;
}

const ignore = (): undefined => undefined;

export const isNodeStream = (made: unknown): made is Transform =>
  typeof (made as Partial<Transform> | undefined)?.write === 'function' && 'pipe' in (made as object);

export const isWebStream = (made: unknown): made is TransformStream =>
  typeof (made as Partial<TransformStream> | undefined)?.writable?.getWriter === 'function';

function openNodeStream(stream: Transform, calls: CallsByValue): Inlet {
  stream.on('data', (value) => calls.deliver(value)).on('error', throwLater);
  return stream;
}

function openWebStream({ readable, writable }: TransformStream, calls: CallsByValue): Inlet {
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  async function read(): Promise<void> {
    for (let next = await reader.read(); !next.done; next = await reader.read()) calls.deliver(next.value);
  }
  read().catch(throwLater);
  // An error that rejects a write also rejects the read, which reports it.
  return {
    write: (value) => void writer.write(value).catch(ignore),
    end: () => void writer.close().catch(ignore),
  };
}

/** Node's `Transform` in object mode, or a `TransformStream`. A call is a chunk written, and a run is a chunk read. */
export function fromStream(request: WrapperRequest): Wrapper {
  const { callback, options, objects } = request;
  const calls = new CallsByValue(callback);
  const made = build(request, { options, fn: undefined, objects });
  const inlet = isWebStream(made) ? openWebStream(made, calls) : openNodeStream(made as Transform, calls);
  drainMicrotasks();
  const life: Life = { end: () => inlet.end() };
  // To a Node stream, `null` and `undefined` mean its end or no chunk, so an object goes in their place.
  return Object.assign((...args: unknown[]) => void inlet.write(calls.note(args, args[0] ?? {})), {
    [LIFE]: life,
  });
}
