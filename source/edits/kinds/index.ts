import type { EditKind } from '../edit-kind.js';
import { cancelFirst, flushFirst } from './end-wait-first.js';
import { flushInCleanUp } from './flush-in-clean-up.js';
import { flushNotCancel } from './flush-not-cancel.js';
import { handleInRef } from './handle-in-ref.js';
import { ignoreOlderReply } from './ignore-older-reply.js';
import { keepOneWrapper } from './keep-one-wrapper.js';
import { letSaveRun } from './let-save-run.js';
import { respellOption } from './respell-option.js';

/** In the order in which they are tried. */
export const EDIT_KINDS: readonly EditKind[] = [
  keepOneWrapper,
  handleInRef,
  respellOption,
  flushNotCancel,
  flushInCleanUp,
  letSaveRun,
  cancelFirst,
  flushFirst,
  ignoreOlderReply,
];

export const hasEditsFor = (rule: string): boolean => EDIT_KINDS.some(({ rules }) => rules.includes(rule));
