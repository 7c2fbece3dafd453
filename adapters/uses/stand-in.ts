import { debounce } from '../../reference/debounce.js';
import { throttle } from '../../reference/throttle.js';
import { CannotJudgeError } from '../../spec/errors.js';
import { profileById } from '../../spec/profiles/index.js';
import { promisedFor } from '../../spec/profiles/profile.js';
import { type Options, STANDARD_WAIT } from '../../spec/schedule/schedule.js';
import type { Callback, FullAdapter, Helper, Wrapper } from '../adapter.js';
import { adapterOf } from '../discover/convention/adapter-of.js';
import { argumentsFor } from '../discover/convention/arguments.js';
import { type Convention, hasRole, type Slot } from '../discover/convention/convention.js';
import { parseConvention } from '../discover/convention/notation.js';
import type { RecordedFunction } from '../libraries/library-target.js';
import { Player } from '../play/player.js';
import { fit, optionIn } from './fit.js';
import type { HelperSide } from './helper-side.js';

interface Received extends Options {
  readonly fn?: unknown;
  readonly wait?: unknown;
}

/** What a helper with these slots would find in its arguments. */
function received(slots: readonly Slot[], valueIn: (slot: Slot, position: number) => unknown): Received {
  const parts = slots.map((slot, position): Received => {
    const value = valueIn(slot, position);
    if (slot.keys)
      return received(slot.keys, ({ name = '' }) => (value as Record<string, unknown> | undefined)?.[name]);
    return slot.role === 'fn' || slot.role === 'wait' ? { [slot.role]: value } : optionIn(slot, value);
  });
  return Object.assign({}, ...parts);
}

/** The kind and the edges that a record promises. */
function promisedBy({ name, record }: RecordedFunction) {
  const [{ profile, kind, defaults, exclusiveEdges }] = record.usages;
  const promised =
    profile === undefined
      ? undefined
      : promisedFor(profileById(profile), name === 'debounce' ? 'debounce' : 'throttle');
  return {
    kind: kind ?? promised?.kind,
    defaults: defaults ?? promised?.defaults,
    exclusiveEdges: exclusiveEdges ?? promised?.exclusiveEdges,
    // Only a profile says that there is no default wait.
    defaultWait: promised ? 0 : STANDARD_WAIT,
  };
}

/** The reference, called as the library is. `callback` serves where the library's own list of arguments has none. */
export function standInFunction(
  recorded: RecordedFunction,
  convention: Convention,
  callback?: Callback,
): (...args: unknown[]) => Wrapper {
  if (recorded.record.model) return recorded.record.model() as Helper;
  const { kind, defaults, exclusiveEdges, defaultWait } = promisedBy(recorded);
  return (...args) => {
    const { fn, wait, ...given } = received(convention.stages[0] ?? [], (_, position) => args[position]);
    const edges = { ...defaults, ...(exclusiveEdges && given.leading && { trailing: false }), ...given };
    const limited = (kind === 'debounce' ? debounce : throttle)(
      (hasRole(convention, 'fn') ? fn : callback) as Callback,
      Number(wait ?? defaultWait) || 0,
      edges,
    );
    const isSilent = recorded.record.wrapper?.returns !== 'latest';
    const { cancel, flush } = limited;
    function wrapper(this: unknown, ...values: unknown[]): unknown {
      const result = limited.apply(this, values);
      return isSilent ? undefined : result;
    }
    return Object.assign(wrapper, { cancel, clear: cancel, flush });
  };
}

/**
 * For a known library that is not installed: the reference, behind the library's way of calling and its default edges.
 * Undefined where the record has too little to go by, as for a queue or a function that needs an adapter.
 */
export function standIn(shownAs: string, recorded: RecordedFunction): HelperSide | undefined {
  const [{ kind }, { record }] = [promisedBy(recorded), recorded];
  const { methods, returns } = record.wrapper ?? {};
  const members = {
    cancel: methods?.find((each) => each === 'cancel' || each === 'clear'),
    flush: methods?.find((each) => each === 'flush' || each === 'run'),
  };
  const conventions = (record.adapt ? [] : record.usages)
    .flatMap(({ as }) => (as === undefined ? [] : parseConvention(as)))
    .filter(({ stages }) => stages.length === 1 || record.model)
    .map((each) => ({ ...each, members: { ...each.members, ...members } }));
  if ((kind !== 'throttle' && kind !== 'debounce') || !conventions[0]) return undefined;
  let chosen: Convention = conventions[0];

  const adapterFor = (convention: Convention, asWritten: Convention): FullAdapter => ({
    create: (callback, options) =>
      standInFunction(
        recorded,
        convention,
        callback,
      )(...argumentsFor(asWritten.stages[0] ?? [], { options, fn: callback })),
  });

  return {
    kind,
    recorded: { methods, returns },
    conventionFor(args) {
      if (record.callFor) {
        const as = record.callFor(args);
        if (as === undefined)
          throw new CannotJudgeError('The text does not show which argument is the callback.');
        return { ...parseConvention(as), isByCallback: true };
      }
      const fits = (each: Convention): boolean => {
        const { callback, wait, strayBooleans, isCallbackMisplaced } = fit(each, args).given;
        return (
          !isCallbackMisplaced && strayBooleans.length === 0 && wait !== null && callback?.kind !== 'constant'
        );
      };
      chosen = conventions.find(fits) ?? (conventions[0] as Convention);
      return chosen;
    },
    player(asWritten) {
      const { model } = record;
      if (model)
        return new Player(shownAs, () => adapterOf(asWritten, model() as Helper, () => undefined), true);
      const adapter = adapterFor(chosen, asWritten);
      return new Player(shownAs, () => adapter, false);
    },
  };
}
