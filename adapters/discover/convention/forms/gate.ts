import { invoke, type Wrapper } from '../../../adapter.js';
import { isRefusal } from '../../../play/refusal.js';
import type { WrapperRequest } from '../build.js';
import { hasRole } from '../convention.js';
import { memberAt } from '../members.js';
import { callerOf, fromFunction } from './function.js';

/** The test that a convention's `passesIf` spells. */
function testOf(passesIf: string | undefined): (answer: unknown, wasAwaited: boolean) => boolean {
  if (passesIf === undefined)
    return (answer, wasAwaited) => (wasAwaited ? answer !== false : answer === true);
  if (passesIf === 'returned') return () => true;
  const [isInverted, path] = [passesIf.startsWith('!'), passesIf.replace(/^!?answer\.?/, '')];
  return (answer) => Boolean(memberAt(answer, path)) !== isInverted;
}

/**
 * A gate takes no callback: its caller goes on after `await turn()`, or `if (mayPass())`. That is the run.
 * A promise that rejects or never settles turns the caller away. A middleware lets it go on by calling `next`.
 */
export function fromGate(request: WrapperRequest): Wrapper {
  const { callback, convention, setting } = request;
  let made: unknown;
  const onMade = (given: unknown): void => {
    made = given;
    request.onMade?.(given);
  };
  const gate = fromFunction({ ...request, onMade });
  if (!gate) return gate;
  const { count: main } = convention.members;
  const count =
    main === undefined
      ? undefined
      : callerOf({ ...request, convention: { ...convention, members: { main } } }, () => made);
  const passes = testOf(convention.passesIf);
  const isMiddleware = hasRole(convention, 'next');
  function call(...args: unknown[]): void {
    const step = setting?.currentStep();
    const follow = (answer: unknown, wasAwaited: boolean): void => {
      if (isMiddleware) return;
      if (passes(answer, wasAwaited)) {
        count?.();
        callback(...args);
      } else if (step) step.isRefused = true;
    };
    const noteRejection = (error: unknown): void => {
      if (step) step.isRefused ||= isRefusal(error);
    };
    const answer = invoke(gate, undefined, args);
    if (answer instanceof Promise) answer.then((value) => follow(value, true), noteRejection);
    else follow(answer, false);
  }
  const { cancel, flush, pending, pause, resume, update } = gate;
  return Object.assign(call, { cancel, flush, pending, pause, resume, update });
}
