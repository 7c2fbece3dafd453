import { CannotJudgeError, describeError } from '../../spec/errors.js';
import { laneName, type Schedule } from '../../spec/schedule/schedule.js';
import {
  type AdapterOptions,
  type Callback,
  type FullAdapter,
  isWrapper,
  type Life,
  lifeOf,
  type Setting,
  type Wrapper,
} from '../adapter.js';
import type { Demands } from './demands.js';
import { adapterOptions } from './options.js';
import { pendingOf } from './pending.js';

/** One wrapper, with what belongs to it. */
export interface Lane {
  readonly wrapper: Wrapper;
  readonly callback: Callback;
  readonly life: Life | undefined;
  /** The `this` of all its calls, if they share one. */
  readonly receiver: object | undefined;
  readonly controller: AbortController | undefined;
  readonly hasPending: boolean;
}

export const askPending = (lane: Lane | undefined): boolean | undefined =>
  lane?.hasPending === true ? pendingOf(lane.wrapper) : undefined;

interface Needs {
  readonly demands: Demands;
  readonly hasOneReceiver: boolean;
  readonly currentStep: Setting['currentStep'];
  callbackFor(lane: number, isFallback: boolean): Callback;
}

const NO_WRAPPER = 'it returned neither a function nor an object with `call`';

function createLane(
  adapter: FullAdapter,
  { settings }: Schedule,
  needs: Needs,
  lane: number,
  shared: AdapterOptions | undefined,
): Lane {
  const wanted = adapter.options;
  const controller = needs.demands.hasSignal ? new AbortController() : undefined;
  let options = shared ?? adapterOptions(settings, lane);
  if (wanted?.includes('keys')) options = Object.assign({}, options, { key: laneName(lane) });
  if (wanted?.includes('fallback'))
    options = Object.assign({}, options, { fallback: needs.callbackFor(lane, true) });
  if (controller) options = Object.assign({}, options, { signal: controller.signal });
  const callback = needs.callbackFor(lane, false);
  const wrapper: unknown = adapter.create(callback, options, {
    lane,
    isApart: settings.other !== undefined,
    renews: settings.callback === 'async' ? undefined : settings.callback,
    callsOnMount: settings.callsOnMount === true,
    isStrictMode: settings.strictMode === true,
    currentStep: needs.currentStep,
  });
  if (!isWrapper(wrapper)) throw NO_WRAPPER;
  const life = lifeOf(wrapper);
  const receiver = life?.receiver ?? (needs.hasOneReceiver ? {} : undefined);
  return { wrapper, callback, life, receiver, controller, hasPending: pendingOf(wrapper) !== undefined };
}

/** Fills `lanes` with the wrappers that a schedule uses. If the target refuses to make one, this says why. */
export function createLanes(
  lanes: (Lane | undefined)[],
  adapter: FullAdapter,
  schedule: Schedule,
  needs: Needs,
): string | undefined {
  const { settings, events } = schedule;
  const shared = settings.sharedOptions ? adapterOptions(settings) : undefined;
  try {
    lanes[0] = createLane(adapter, schedule, needs, 0, shared);
    if (shared || settings.other) lanes[1] = createLane(adapter, schedule, needs, 1, shared);
    if (needs.demands.hasSeveralLanes)
      for (const { lane } of events) lanes[lane] ??= createLane(adapter, schedule, needs, lane, shared);
  } catch (error) {
    if (error instanceof CannotJudgeError) throw error;
    return describeError(error);
  }
  return undefined;
}
