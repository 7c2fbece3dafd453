import type { Edges } from '../../spec/contract.js';
import { type Adapter, type AdapterOptions, invoke, isWrapper, type Wrapper } from '../adapter.js';
import { given, type Helper, waitArgument, withCancel, withoutFlush } from '../helper.js';
import { accessorOf, type Members, unpack } from './holder.js';
import type { Shape } from './shapes.js';

/** How a bare function is called. */
export interface Convention {
  readonly shape: Shape;
  readonly spelling?: {
    readonly label: string;
    readonly isPositional?: true;
    readonly edges: readonly (keyof Edges)[];
    readonly exclusiveEdges?: boolean;
    readonly spell: (options: AdapterOptions) => unknown[];
  };
  /** The argument after the wait is a scope or a number, so no options go there. */
  readonly third?: 'scope' | 'number';
  /** State is kept per `this`, so all calls must share one. */
  readonly isPerReceiver?: boolean;
  /** The function comes inside an array or an object. */
  readonly members?: Members;
  /** Its `flush` runs the callback with arguments of its own, and so is not the spec's flush. */
  readonly flushIsTrigger?: boolean;
  readonly fixedWait?: number;
  /** While probing: what to pass in place of the wait. */
  readonly waitStandIn?: unknown;
}

function takesObject({ spelling, third }: Convention): boolean {
  return !spelling?.isPositional && third === undefined;
}

function restOf(convention: Convention, options: AdapterOptions): unknown[] {
  const spelt = convention.spelling?.spell(options) ?? [];
  const { maxWait, debounceMode } = options;
  if ((maxWait === undefined && debounceMode === undefined) || !takesObject(convention)) return spelt;
  return [{ ...(spelt[0] as object), ...given({ maxWait, debounceMode }) }];
}

function onOneReceiver(wrapper: Wrapper): Wrapper {
  const receiver = {};
  return {
    call: (...args: unknown[]) => invoke(wrapper, receiver, args),
    cancel: wrapper.cancel?.bind(wrapper),
    flush: wrapper.flush?.bind(wrapper),
  };
}

export function adapterOf(convention: Convention, helper: Helper): Adapter {
  const { shape, spelling, third, isPerReceiver, members, flushIsTrigger, waitStandIn } = convention;
  return {
    options: [
      ...(spelling?.edges ?? []),
      ...(takesObject(convention) ? (['maxWait', 'debounceMode'] as const) : []),
      ...(shape.needs ? [shape.needs] : []),
    ],
    exclusiveEdges: spelling?.exclusiveEdges,
    receiver: third !== 'scope' && !isPerReceiver && !shape.perCall && !members,
    create(callback, options) {
      const wait = waitStandIn ?? waitArgument(options);
      const whole = withCancel(
        unpack(shape.apply(helper, { callback, wait, rest: restOf(convention, options), options })),
      );
      if (!isWrapper(whole)) return whole;
      const wrapper = flushIsTrigger ? withoutFlush(whole) : whole;
      return isPerReceiver ? onOneReceiver(wrapper) : wrapper;
    },
  };
}

export function describeConvention(convention: Convention): string {
  const { shape, spelling, third, isPerReceiver, members, fixedWait } = convention;
  const accessor = members ? accessorOf(members) : '';
  if (fixedWait !== undefined) return `(fn)${accessor}, once per animation frame`;
  const rest = spelling?.label ?? third;
  const isInBag = shape.label.includes('% }');
  const label = shape.label.replace('%', rest ? `, ${isInBag ? rest.replace(/^\{ | \}$/g, '') : rest}` : '');
  return isPerReceiver ? `${label} with state per \`this\`` : label + accessor;
}
