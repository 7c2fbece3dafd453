import { slotsOf } from '../../adapters/discover/convention/convention.js';
import type { Subject } from '../../adapters/play/subject.js';
import { probedSide } from '../../adapters/uses/helper-side.js';
import { usedHelper } from '../../adapters/uses/used-helper.js';
import { type Feature, type Mode, modeFor } from '../../spec/contract.js';
import { CannotJudgeError } from '../../spec/errors.js';
import type { Options } from '../../spec/schedule/schedule.js';
import { type Handling, isCalling, isFollowed, type Use } from '../../spec/uses/use.js';
import type { UsedHelper } from '../../spec/uses/use-rule.js';
import type { SeenNeeds } from './seen-needs.js';

/** All that a use asks of its helper. Uses with equal needs share a search. */
export interface UseNeeds {
  readonly wait: number;
  /** Only those that the helper heeds. */
  readonly options: Options;
  readonly mode: Mode;
  /** Of `cancel`, `flush`, `pending` and `signal`. */
  readonly features: readonly Feature[];
  /** The other members of the wrapper that it calls. */
  readonly otherMethods: readonly string[];
  /** The ids of the aspects of an outcome that it looks at. */
  readonly observed: readonly string[];
}

export interface UseReading {
  readonly needs: UseNeeds;
  readonly given: UsedHelper['given'];
  /** The wrapper or a result goes to code that was not read. */
  readonly isPartlySeen: boolean;
}

export class UnknownOptionsError extends CannotJudgeError {}

const readsResult = ({ result }: Handling): boolean =>
  result === 'used' || result === 'awaited' || result === 'tested';

/** A key that the helper reads, and that probing found no meaning for, may do anything. */
function refuseUnknownOptions(
  { found: { convention } }: Subject,
  { args = [] }: Use,
  helper: UsedHelper,
): void {
  if (helper.given.hasUnknownOptions)
    throw new UnknownOptionsError('Its options are known only at run time.');
  const { refusal, crash } = helper.play('call@0 call@1').trace;
  const error = refusal ?? crash?.message;
  if (error !== undefined) throw new CannotJudgeError(`It throws as it is: ${error}`);
  const known = (convention ? slotsOf(convention) : [])
    .filter(({ role }) => role !== '_' && role !== 'own')
    .map(({ name }) => name);
  const keys = args.flatMap((each) => (each.kind === 'object' ? Object.keys(each.keys) : []));
  const unknown = keys.find((key) => !known.includes(key) && helper.reads(key) !== 'never');
  if (unknown !== undefined) throw new CannotJudgeError(`What its option ${unknown} does is not known.`);
  const [slots = []] = convention?.stages ?? [];
  const parameter = slots.find(
    ({ role, declared }, index) => (role === '_' || role === 'own') && declared && index < args.length,
  );
  if (parameter) throw new CannotJudgeError(`What its argument ${parameter.name} does is not known.`);
}

/** Whether the text leaves open what a use needs. Only then is its owner run. */
export const isOpenToDoubt = (use: Use): boolean =>
  !isFollowed(use) ||
  use.handlings.some(
    ({ result, isAwaited }) => result === 'passed-on' || (isAwaited && result === 'ignored'),
  );

/** Throws if the text does not show enough. */
export function readUseNeeds(subject: Subject, use: Use, seen?: SeenNeeds): UseReading {
  if (!use.args) throw new CannotJudgeError('Its arguments are spread from a list.');
  const { contract, found } = subject;
  const helper = usedHelper(probedSide(subject), use.args);
  refuseUnknownOptions(subject, use, helper);
  const { given, hasSignal } = helper;
  const options: Options = Object.fromEntries(
    Object.entries(helper.options).filter(
      ([name]) => name === 'own' || contract.features.some((each) => each === name),
    ),
  );
  const mode = modeFor(contract, options);
  if (!mode) throw new CannotJudgeError('What its options do together is not known.');
  const { main = '', setter, ...controls } = found.convention?.members ?? {};
  const at = (path: string | undefined): Handling[] =>
    use.handlings.filter((each) => each.path === path && each.kind !== 'lost');
  const isUsed = (path: string | undefined): boolean =>
    at(path).length > 0 || seen?.controls.includes(path ?? '') === true;
  const methods = (['cancel', 'flush', 'pending'] as const).filter((name) =>
    isUsed((controls as Partial<Record<string, string>>)[name]),
  );
  const known: unknown[] = [main, setter, '', ...Object.values(controls)];
  const others = use.handlings.filter(
    (each) =>
      isCalling(each) && !known.includes(each.path) && helper.form !== 'other' && helper.has(each.path),
  );
  // An `await` that ends an async function keeps that function's callers waiting, if it is given a promise.
  const mayGivePromise = given.callback?.kind !== 'function' || !given.callback.returnsNothing;
  const isPromiseWanted = ({ isAwaited, result }: Handling): boolean =>
    isAwaited
      ? (seen?.givesPromise ?? mayGivePromise)
      : result === 'passed-on' && seen?.givesPromiseToMethod === true;
  const observed = {
    returns: at(main).some(readsResult) || at(main).some(isPromiseWanted),
    flush: at(found.convention?.members.flush).some(
      (each) => readsResult(each) || (mayGivePromise && each.isAwaited),
    ),
    pending: methods.includes('pending'),
    this: given.callback?.kind === 'function' && given.callback.usesThis,
  };
  const needs: UseNeeds = {
    wait: given.wait === null ? (contract.defaultWait ?? 0) : helper.wait,
    options,
    mode,
    features: [...methods, ...(hasSignal ? (['signal'] as const) : [])],
    otherMethods: [...new Set(others.map(({ path }) => path))].sort(),
    observed: Object.entries(observed).flatMap(([id, isObserved]) => (isObserved ? id : [])),
  };
  const isPassedOn = !isFollowed(use) || at(main).some(({ result }) => result === 'passed-on');
  return { needs, given, isPartlySeen: helper.form !== 'other' && isPassedOn };
}
