import { burstTimes, creationCode, type UseRule } from './use-rule.js';

const PLACES = {
  methods: 'Vue makes it once',
  prototype: 'The prototype holds one',
  module: 'The module holds one',
};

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
  check(use, helper) {
    if (!use.sharedIn || helper.form !== 'wrapper') return undefined;
    const calls = burstTimes(helper).map((at) => `call@${at}`);
    const play = helper.play(calls.join(' '), { hasSeveralInstances: true });
    const lost = [1, 2, 3].find((call) => !play.trace.invocations.some((run) => run.call === call));
    if (lost === undefined || play.trace.invocations.length === 0) return undefined;
    return {
      sentence: `${PLACES[use.sharedIn]} for all instances, so when three of them each make a call within the wait, call #${lost} never runs.`,
      play,
      wayOut: {
        text: 'Make a wrapper for each instance.',
        code: [
          use.sharedIn === 'methods' ? 'created() {' : 'constructor() {',
          `  this.later = ${creationCode(use, helper)};`,
          '}',
        ],
      },
    };
  },
};
