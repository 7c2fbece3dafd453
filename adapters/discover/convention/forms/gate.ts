import { invoke, type Wrapper } from '../../../adapter.js';
import type { WrapperRequest } from '../build.js';
import { fromFunction } from './function.js';

const ignore = (): undefined => undefined;

/**
 * A gate takes no callback: its caller goes on after `await turn()`, or `if (mayPass())`. That is the run.
 * A promise that rejects, resolves to false or never settles turns the caller away.
 */
export function fromGate(request: WrapperRequest): Wrapper {
  const { callback } = request;
  const gate = fromFunction(request);
  if (!gate) return gate;
  function call(...args: unknown[]): void {
    const answer = invoke(gate, undefined, []);
    if (answer === true) callback(...args);
    else if (answer instanceof Promise)
      answer.then((value) => void (value !== false && callback(...args)), ignore);
  }
  const { cancel, flush, pending } = gate;
  return Object.assign(call, { cancel, flush, pending });
}
