import { METHOD } from '../source/signature/function-text.js';
import type { Helper } from './adapter.js';

// A Vue directive is an object of hooks. `bind`, `inserted` and `unbind` are Vue 2's.
const MOUNT_HOOKS = ['created', 'beforeMount', 'bind', 'mounted', 'inserted'];
const UNMOUNT_HOOKS = ['beforeUnmount', 'unmounted', 'unbind'];

type Hook = (...args: unknown[]) => unknown;

const hooksOf = (directive: object, names: readonly string[]): Hook[] =>
  names.map((name) => Reflect.get(directive, name)).filter((hook) => typeof hook === 'function');

/** A component has hooks of the same names, which take no element. */
export const isDirective = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && hooksOf(value, MOUNT_HOOKS).some(({ length }) => length > 0);

/** A function as it is. For a directive, a function that mounts it and returns `{ destroy }`, as a Svelte action does. */
export function asHelper(value: unknown): Helper {
  if (!isDirective(value)) return value as Helper;
  const [mounting, unmounting] = [hooksOf(value, MOUNT_HOOKS), hooksOf(value, UNMOUNT_HOOKS)];
  const main = mounting.reduce((one, other) => (`${other}`.length > `${one}`.length ? other : one));
  return new Proxy(main, {
    apply(_, __, [element, binding]) {
      const run = (hooks: readonly Hook[]): void => {
        for (const hook of hooks) hook(element, binding, { props: {} });
      };
      run(mounting);
      return { destroy: () => run(unmounting) };
    },
    get: (_, key) => (key === METHOD ? main : Reflect.get(main, key)),
  }) as Helper;
}
