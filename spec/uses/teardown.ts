import { type FrameworkId, isCalling, isControlName } from './use.js';
import { burstTimes, creationCode, type UseRule } from './use-rule.js';

/** For each framework, code that calls a method of the wrapper when the component goes. */
const AT_THE_END: Readonly<Record<FrameworkId, (method: string) => string>> = {
  react: (method) => `useEffect(() => () => later.${method}(), [later]);`,
  'react class': (method) => `componentWillUnmount() { this.later.${method}(); }`,
  vue: (method) => `onBeforeUnmount(() => later.${method}());`,
  'vue options': (method) => `beforeUnmount() { this.later.${method}(); }`,
  svelte: (method) => `onDestroy(() => later.${method}());`,
  solid: (method) => `onCleanup(() => later.${method}());`,
  angular: (method) => `ngOnDestroy() { this.later.${method}(); }`,
};

export const teardown: UseRule = {
  id: 'teardown',
  level: 'SHOULD',
  isMinor: true,
  promise: "A component's wrapper is cancelled or flushed when the component goes.",
  why: 'A waiting call outlives its component, and then acts on a page that the user has left. That is often harmless, so reports count these findings on one line.',
  tolerates:
    'Hooks that do so themselves, a wrapper that is given a signal, and one that has no way to cancel.',
  example: {
    file: 'Search.vue',
    wrong: `<template><input @input="later($event.target.value)" /></template>
<script setup>
import debounce from 'lodash/debounce.js';
const later = debounce((text) => location.assign('?q=' + text), 300);
</script>`,
    right: `<template><input @input="later($event.target.value)" /></template>
<script setup>
import { onBeforeUnmount } from 'vue';
import debounce from 'lodash/debounce.js';
const later = debounce((text) => location.assign('?q=' + text), 300);
onBeforeUnmount(() => later.cancel());
</script>`,
  },
  check(use, helper) {
    const { owner, handlings, args = [] } = use;
    const { main, cancel, flush } = helper.members;
    const method = cancel ?? flush;
    const isSeen = helper.form === 'wrapper' || (helper.form === 'hook' && !helper.isStandIn);
    if (!owner || method === undefined || !isSeen || helper.given.hasUnknownOptions) return undefined;
    const mayBeEnded =
      handlings.some(
        ({ kind, path }) => kind === 'lost' || path === cancel || path === flush || isControlName(path),
      ) || args.some((each) => each.kind === 'object' && 'signal' in each.keys);
    if (mayBeEnded || !handlings.some((each) => isCalling(each) && each.path === main)) return undefined;
    const [first, second, end = 0] = burstTimes(helper);
    const play = helper.play(`call@${first} call@${second} unmount@${end}`);
    const late = play.trace.invocations.find(({ at }) => at > end);
    if (!late || end === 0) return undefined;
    return {
      sentence: `Nothing cancels or flushes it, so a waiting call runs ${late.at - end} ms after the component has gone.`,
      play,
      wayOut: {
        text: 'End the wait when the component goes.',
        code: [`// later is ${creationCode(use, helper)}`, AT_THE_END[owner](method)],
      },
    };
  },
};
