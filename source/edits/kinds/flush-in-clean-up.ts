import { controlFor } from '../controls.js';
import type { EditKind } from '../edit-kind.js';
import { insertAfter } from '../layout.js';
import { hookPlaceFor, importingHooks } from '../react.js';

/** Adds a React effect whose clean-up flushes. Clean-ups run before the effects that see a new id. */
export const flushInCleanUp: EditKind = {
  rules: ['lost-write', 'wrong-target'],
  candidates(site) {
    const { file, call, steps } = site;
    const [place, flush] = [hookPlaceFor(site, call), controlFor(site, 'flush')];
    if (!place || !flush) return [];
    const changed = steps.flatMap((step) =>
      step.do === 'fire' && step.action.kind === 'input' ? step.action.label : [],
    );
    const ids = site.rule === 'wrong-target' ? changed : [];
    const { prefix, edits } = importingHooks(file, ['useEffect']);
    const holder = flush.statement.split(/[.?(]/)[0] as string;
    const lines = [
      `${prefix}useEffect(() => {`,
      '\treturn () => {',
      `\t\t${flush.statement}`,
      '\t};',
      `}, [${[holder, ...ids].join(', ')}]);`,
    ];
    return [
      {
        text: `Flush the waiting call ${ids[0] ? `before ${ids[0]} changes` : 'on leaving'}.`,
        edits: [...edits, ...flush.edits, insertAfter(file, place, lines)],
      },
    ];
  },
};
