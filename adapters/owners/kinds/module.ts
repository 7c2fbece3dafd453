import { subscribeTo } from '../stubs/streams.js';
import { memberTriggers } from '../triggers.js';
import type { OwnerKindRecord } from './kind.js';

/** A plain module or script. What it exports can be called, and so can what those calls return. */
export const moduleKind: OwnerKindRecord = {
  mount(scene, { exports }) {
    for (const name of Object.keys(exports)) subscribeTo(scene, name, exports[name]);
    return { methods: () => memberTriggers(scene, scene.owner.name, exports) };
  },
};
