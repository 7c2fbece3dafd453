import { sentenceCase, spoken } from './actions.js';
import type { OwnerTrace } from './owner-trace.js';
import { isAction } from './sinks.js';
import { effectText, lateEffectsOf, runsOf } from './traces.js';
import { closeTogether, FIRST, farApart, fire, SECOND, type Trial, withSomeTrigger } from './trial.js';
import type { UseRule } from './use-rule.js';

/** The instances that the use's runs acted on, by their props, their state or `this`. */
function instancesServed({ use }: Trial, trace: OwnerTrace): Set<number | undefined> {
  const usesThis = use.args?.some((each) => each.kind === 'function' && !each.usesThis) !== true;
  return new Set([
    ...runsOf(trace, use.id).flatMap(({ receiver, value }) => [
      usesThis ? receiver : undefined,
      value.text === 'this' ? value.instance : undefined,
    ]),
    ...lateEffectsOf(trace, use.id)
      .filter(isAction)
      .flatMap(({ instance, value }) => [instance, value.instance]),
  ]);
}

export const sharedWrapper: UseRule = {
  id: 'shared-wrapper',
  level: 'SHOULD',
  promise: 'Each instance that a callback acts on has a wrapper of its own.',
  why: "A wrapper in Vue's `methods`, on a prototype or in a module has one timer for all instances, so a call on one drops the waiting call of another. It is a warning, since there may be only one instance.",
  tolerates: 'A callback that uses no instance, and a component that the project is seen to place only once.',
  example: {
    file: 'Cell.vue',
    wrong: `<script>
import debounce from 'lodash/debounce.js';
export default {
  methods: { store: debounce(function (value) { this.$emit('store', value); }, 400) },
};
</script>`,
    right: `<script>
import debounce from 'lodash/debounce.js';
export default {
  created() { this.store = debounce((value) => this.$emit('store', value), 400); },
  beforeUnmount() { this.store.flush(); },
};
</script>`,
  },
  run(trial) {
    if (!trial.mayHaveSiblings) return undefined;
    return withSomeTrigger(trial, (trigger) => {
      const steps = [fire(trigger, FIRST), { ...fire(trigger, SECOND), isOnSibling: true }];
      const [close, far] = [closeTogether, farApart].map((spaced) =>
        trial.play(spaced(trial, ...steps), { hasSibling: true }),
      ) as [OwnerTrace, OwnerTrace];
      const [served, wanted] = [instancesServed(trial, close), instancesServed(trial, far)];
      const lost = [0, 1].find((instance) => wanted.has(instance) && !served.has(instance));
      if (lost === undefined || !close.isWhole) return undefined;
      const effect = lateEffectsOf(far, trial.use.id)
        .filter(isAction)
        .at(lost === 0 ? 0 : -1);
      return {
        trace: close,
        twin: { title: 'with a pause', trace: far },
        effects: effect && [effect],
        sentence: `All instances share one timer. ${sentenceCase(spoken(fire(trigger, FIRST)))} in one and then in another within the wait, and the call of the ${lost === 0 ? 'first' : 'second'} never runs${effect ? `: ${effectText(effect)} is lost` : ''}.`,
        wayOut: 'Make a wrapper or timer for each instance.',
      };
    });
  },
};
