import type { Convention } from './convention.js';
import type { PlayerFor } from './find-shape.js';
import { unpack } from './holder.js';
import { probe } from './probes.js';
import type { Shape } from './shapes.js';

export const TRIGGER_NOTE = 'Its `flush` runs the callback with arguments of its own, so it is not checked.';

/** Some give the name `flush` to "run now, with these arguments". It never delivers the pending call. */
export function flushIsTrigger(playerFor: PlayerFor, convention: Convention): boolean {
  const { invocations } = probe(playerFor(convention), 'wait=100 call@0 call@10 flush@20');
  if (!invocations.some(({ at, call }) => at === 20 && call === null)) return false;
  const { shape } = convention;
  const marker = {};
  let isPassedOn = false;
  const apply: Shape['apply'] = (helper, parts) => {
    const callback = (first: unknown): void => {
      isPassedOn ||= first === marker;
    };
    const wrapper = unpack(shape.apply(helper, { ...parts, callback }));
    if (typeof wrapper.flush === 'function') Reflect.apply(wrapper.flush, wrapper, [marker]);
    return wrapper;
  };
  probe(playerFor({ ...convention, shape: { ...shape, apply } }), 'wait=100 call@0');
  return isPassedOn;
}
