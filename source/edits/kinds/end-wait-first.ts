import type { Node } from '@babel/types';
import { isSave } from '../../../spec/uses/sinks.js';
import { targetOf } from '../../../spec/uses/traces.js';
import { contains, endOf, findNode, isFunction, startOf } from '../../syntax/tree.js';
import { type Control, controlFor, reaches } from '../controls.js';
import type { Candidate, EditKind, EditSite } from '../edit-kind.js';
import { runBefore, stepAround } from '../layout.js';
import { placesOf } from '../sinks.js';

/** The steps, outside the delayed callback, that may make the finding's first effect. */
function directSteps(site: EditSite): Node[] {
  const { file, call, effects } = site;
  return (effects[0] ? placesOf(site, effects[0]) : [])
    .filter((place) => !contains(call, place) && file.scopes.around(place, isFunction))
    .map((place) => stepAround(file, firstAwaitBefore(site, place) ?? place));
}

/** The waiting call could run while the handler awaits something, so the wait must end before that. */
function firstAwaitBefore({ file }: EditSite, place: Node): Node | undefined {
  const handler = file.scopes.around(place, isFunction);
  const isOnPath = (node: Node): boolean =>
    contains(file.scopes.parentOf(stepAround(file, node)) as Node, place);
  return (
    handler &&
    findNode(
      handler,
      (node) =>
        node.type === 'AwaitExpression' &&
        endOf(node) <= startOf(place) &&
        file.scopes.around(node, isFunction) === handler &&
        isOnPath(node),
    )
  );
}

/** One candidate for each step, and then one for all of them, since several handlers may have the fault. */
function before(
  site: EditSite,
  control: Control | undefined,
  all: readonly Node[],
  said: Omit<Candidate, 'edits'>,
): Candidate[] {
  if (!control) return [];
  const steps = [...new Set(all)].filter((step) => reaches(site, control, step));
  const apart = steps.filter((step) => !steps.some((other) => other !== step && contains(other, step)));
  return [...steps.map((step) => [step]), ...(apart.length > 1 ? [apart] : [])].map((chosen) => ({
    ...said,
    edits: [...control.edits, ...chosen.flatMap((step) => runBefore(site.file, step, [control.statement]))],
  }));
}

export const cancelFirst: EditKind = {
  rules: ['overwritten'],
  candidates(site) {
    const cancel = controlFor(site, 'cancel');
    const said = { text: 'Cancel the waiting call before the direct action.', meaning: 'drop' };
    // The plain `cancel()` of throttle-debounce ends the wrapper for good.
    const forNow = cancel && {
      ...cancel,
      statement: cancel.statement.replace(/\(\);$/, '({ upcomingOnly: true });'),
    };
    return (site.use.inline ? [cancel] : [cancel, forNow]).flatMap((each) =>
      before(site, each, directSteps(site), said),
    );
  },
};

export const flushFirst: EditKind = {
  rules: ['stale-value', 'overwritten'],
  candidates(site) {
    const { file, rule, effects, lateEffects } = site;
    const flush = controlFor(site, 'flush');
    if (rule === 'overwritten') {
      // A cancel would also drop a save that the direct action does not replace, which only the user can weigh.
      const save = lateEffects.find(
        (each) => isSave(each) && !effects.map(targetOf).includes(targetOf(each)),
      );
      const text = `Flush the waiting call before the direct action, so that ${save?.sink} is still called.`;
      return save ? before(site, flush, directSteps(site), { text, meaning: 'keep' }) : [];
    }
    // The handler may read the value well before it sends it.
    const starts = directSteps(site).map((step) => {
      const handler = file.scopes.around(step, isFunction);
      return (isFunction(handler) && handler.body.type === 'BlockStatement' && handler.body.body[0]) || step;
    });
    const firsts = starts.map((step) => afterPreventDefault(site, step));
    return before(site, flush, firsts, { text: 'Flush the waiting call before the submit.' });
  },
};

/** If the flushed callback throws, the browser must still not submit the form. */
function afterPreventDefault({ file }: EditSite, step: Node): Node {
  const block = file.scopes.parentOf(step);
  const isPrevention = /^\w+\.preventDefault\(\);?$/.test(file.textOf(step));
  return (isPrevention && block?.type === 'BlockStatement' && block.body[1]) || step;
}
