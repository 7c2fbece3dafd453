import { CannotJudgeError } from '../../../spec/errors.js';
import { remembered } from '../../../spec/tables.js';
import { withGlobals } from '../patch.js';
import type { Framework } from './framework.js';

interface App {
  readonly config: { errorHandler?(error: unknown): void };
  mount(container: object): void;
  unmount(): void;
}

export interface Vue {
  readonly version: string;
  /** From Vue 3. */
  createRenderer?(operations: object): { createApp(component: object): App };
  onMounted(hook: () => void): void;
  shallowRef(first: unknown): { value: unknown };
  watch(read: () => unknown, onValue: (value: unknown) => void, options: object): void;
}

const ignore = (): null => null;

/** The component renders nothing, which Vue marks with one comment. So it needs no DOM. */
const NO_DOM = {
  createComment: () => ({}),
  insert: ignore,
  remove: ignore,
  parentNode: ignore,
  nextSibling: ignore,
};

export const rendererFor = remembered(({ createRenderer, version }: Vue) => {
  if (!createRenderer)
    throw new CannotJudgeError(
      `It is mounted with your own Vue, and Vue ${version} is not supported. Use Vue 3, or write an adapter: see docs/adapters.md.`,
    );
  // Until it has devtools, the development build keeps every app for them. vitest gives that build, whatever NODE_ENV says.
  return withGlobals({ __VUE_DEVTOOLS_GLOBAL_HOOK__: { emit: ignore } }, () => createRenderer(NO_DOM));
});

export const vue: Framework = {
  name: 'Vue',
  packages: ['vue'],
  modules: /^(vue|@vue\/(reactivity|runtime-core|runtime-dom))$/,
  files: /\.vue$/,
  autoImports: {
    vue: `ref shallowRef customRef triggerRef computed reactive shallowReactive readonly shallowReadonly isRef
      isReactive unref toRef toRefs toValue toRaw markRaw watch watchEffect watchPostEffect
      watchSyncEffect onWatcherCleanup nextTick effectScope getCurrentScope onScopeDispose
      getCurrentInstance onBeforeMount onMounted onBeforeUnmount onUnmounted onActivated onDeactivated`.split(
      /\s+/,
    ),
  },
  generatedModules: { '#imports': "module.exports = require('vue');" },
  nodeEnv: 'production',
  reactivity: {
    containers: ['ref', 'getter'],
    signal(peer, container, first) {
      const ref = (peer('vue') as Vue).shallowRef(first);
      return {
        container: container === 'ref' ? ref : () => ref.value,
        set(value) {
          ref.value = value;
        },
      };
    },
    observe: (peer, read, onValue) =>
      (peer('vue') as Vue).watch(read, onValue, { flush: 'sync', immediate: true }),
  },
  createRoot(peer, { use, onCommit, onError }) {
    const app = rendererFor(peer('vue') as Vue).createApp({
      setup() {
        const made = use();
        (peer('vue') as Vue).onMounted(() => onCommit(made));
        return ignore;
      },
    });
    app.config.errorHandler = onError;
    return { render: () => app.mount({}), unmount: () => app.unmount() };
  },
};
