import type { OptionName } from '../../../spec/contract.js';
import type { AdapterOptions, FullAdapter, Helper, Wrapper } from '../../adapter.js';
import type { MadeObjects } from './arguments.js';
import type { WrapperRequest } from './build.js';
import { type Convention, type Form, hasRole, type Slot, slotsOf } from './convention.js';
import { fromDecorator } from './forms/decorator.js';
import { fromDirective } from './forms/directive.js';
import { fromFunction } from './forms/function.js';
import { fromGate } from './forms/gate.js';
import { fromHook } from './forms/hook.js';
import { fromIterable } from './forms/iterable.js';
import { fromOperator } from './forms/operator.js';
import { fromStream } from './forms/stream.js';

const MAKERS: Record<Form, (order: WrapperRequest) => Wrapper> = {
  function: fromFunction,
  decorator: fromDecorator,
  'standard decorator': fromDecorator,
  gate: fromGate,
  directive: fromDirective,
  operator: fromOperator,
  iterable: fromIterable,
  stream: fromStream,
  hook: fromHook,
  'value hook': fromHook,
  'state hook': fromHook,
  'effect hook': fromHook,
};

const OPTIONS_OF_ROLE: Partial<Record<Slot['role'], readonly OptionName[]>> = {
  leading: ['leading'],
  noLeading: ['leading'],
  trailing: ['trailing'],
  noTrailing: ['trailing'],
  edges: ['leading', 'trailing'],
  maxWait: ['maxWait'],
  debounceMode: ['debounceMode'],
  limit: ['limit'],
  fallback: ['fallback'],
  key: ['keys'],
  client: ['keys'],
  concurrency: ['concurrency'],
  signal: ['signal'],
};

export const optionsOfSlot = ({ role }: Slot): readonly OptionName[] => OPTIONS_OF_ROLE[role] ?? [];

function hasReceiver(convention: Convention): boolean {
  if (convention.form.endsWith('decorator')) return true;
  const isPlain = convention.form === 'function' && !convention.each && convention.members.main === '';
  return isPlain && !hasRole(convention, 'scope');
}

export function adapterOf(
  convention: Convention,
  helper: Helper,
  peer: WrapperRequest['peer'],
  onMade?: WrapperRequest['onMade'],
): FullAdapter {
  const make = MAKERS[convention.form];
  let latestOptions: AdapterOptions | undefined;
  let objects: MadeObjects = [];
  return {
    options: slotsOf(convention).flatMap(optionsOfSlot),
    receiver: hasReceiver(convention),
    create(callback, options, setting) {
      // Two wrappers that a schedule gives one options object (`sharedOptions`) pass one object on to the helper.
      objects = options === latestOptions ? objects.filter(({ slot }) => slot.role === 'object') : [];
      latestOptions = options;
      return make({ convention, helper, callback, options, setting, objects, peer, onMade });
    },
  };
}
