import { memberTriggers } from '../triggers.js';
import type { OwnerKindRecord } from './kind.js';

/** A plain module or script. What it exports can be called, and so can what those calls return. */
export const moduleKind: OwnerKindRecord = {
  mount: (scene, { exports }) => ({ methods: () => memberTriggers(scene, scene.owner.name, exports) }),
};
