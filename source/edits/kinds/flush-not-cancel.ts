import { isMember } from '../../syntax/tree.js';
import { cancelCalls } from '../controls.js';
import type { Candidate, EditKind } from '../edit-kind.js';
import { asBlock, isTypeScript, replace } from '../layout.js';

/** `later.cancel()` becomes `later.flush()`. */
export const flushNotCancel: EditKind = {
  rules: ['lost-write'],
  candidates(site) {
    const { file, members } = site;
    const flush = members.flush?.split('.').at(-1);
    return cancelCalls(site).flatMap((call): Candidate[] => {
      const { callee } = call;
      if (!flush || !isMember(callee)) return [];
      // `flush` returns the callback's result, and React's types let a clean-up return nothing.
      const needsBlock = isTypeScript(file) && file.scopes.parentOf(call)?.type === 'ArrowFunctionExpression';
      const edit = needsBlock
        ? asBlock(file, call, [`${file.textOf(callee).replace(/\w+$/, flush)}();`])
        : replace(callee.property, flush);
      return [{ text: 'Flush the waiting call on leaving, in place of cancelling it.', edits: [edit] }];
    });
  },
};
