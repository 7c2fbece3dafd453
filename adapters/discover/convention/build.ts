import type { AdapterOptions, Callback, Helper, Setting } from '../../adapter.js';
import { argumentsFor, type MadeObjects, type SlotValues } from './arguments.js';
import type { Convention, Slot } from './convention.js';
import { callMember } from './members.js';

/** All that goes into making one wrapper. */
export interface WrapperRequest {
  readonly convention: Convention;
  readonly helper: Helper;
  readonly callback: Callback;
  readonly options: AdapterOptions;
  readonly setting: Setting | undefined;
  readonly objects: MadeObjects;
  /** Loads a framework or RxJS as the helper would. */
  readonly peer: (specifier: string) => unknown;
  /** While probing: told what the helper returned. */
  readonly onMade?: (made: unknown) => void;
}

/** Calls the helper with each of its argument lists. */
export function build(
  { convention: { stages, isNew, via = '' }, helper }: WrapperRequest,
  values: SlotValues,
): unknown {
  let made: unknown = helper;
  for (let index = 0; index < stages.length; index++) {
    const args = argumentsFor(stages[index] as Slot[], values);
    made =
      index === 0 && isNew
        ? Reflect.construct(helper, args)
        : callMember(made, index === 0 ? '' : via, undefined, args);
  }
  return made;
}
