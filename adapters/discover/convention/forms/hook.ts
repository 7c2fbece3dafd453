import { type Callback, LIFE, type Life, type Wrapper } from '../../../adapter.js';
import { Mounted } from '../../../hosts/react.js';
import type { Supply } from '../arguments.js';
import { build, type Order } from '../build.js';
import { callMember, controlsOf, memberAt } from '../members.js';
import { callerOf } from './function.js';

/** The value that a hook is mounted with. Showing it is no run. */
const FIRST_VALUE = { isFirst: true };

/** One component that uses the hook. */
class Use {
  made: unknown;
  /** The arguments of the latest call, which stand for the component's props. */
  args: unknown[] | undefined;
  isStale = false;
  readonly mounted: Mounted;
  private renders = 0;
  private options: Order['options'];
  private objects: Order['objects'];
  private effect: Pick<Supply, 'fn' | 'deps'> | undefined;
  private shown: unknown = FIRST_VALUE;
  private readonly argumentsByValue = new Map<unknown, unknown[]>();

  constructor(private readonly order: Order) {
    this.options = order.options;
    this.objects = order.objects;
    this.mounted = new Mounted(order.peer, order.setting?.lane ?? 0, order.setting?.isStrictMode === true, {
      use: () => build(order, this.supply()),
      onCommit: (made) => this.commit(made),
    });
  }

  offer(args: unknown[]): void {
    const { form, members } = this.order.convention;
    this.argumentsByValue.set(args[0], args);
    if (form === 'state hook') {
      callMember(this.made, members.setter ?? '', undefined, args.slice(0, 1));
      this.mounted.settle();
    } else {
      this.args = args;
      this.effect = undefined;
      this.mounted.render();
    }
  }

  render(newWait: number): void {
    this.renders++;
    if (newWait > 0) {
      this.options = { ...this.options, wait: newWait };
      this.objects = new Map();
    }
    this.mounted.render();
  }

  private supply(): Supply {
    const { options, objects, args } = this;
    const value = args ? args[0] : FIRST_VALUE;
    if (this.order.convention.form !== 'effect hook') return { options, objects, value, fn: this.callback() };
    this.effect ??= {
      deps: [value],
      // Some hooks hand the dependencies to the effect, and others rely on its closure.
      fn: (given: unknown): void => {
        const own = given === FIRST_VALUE ? undefined : (this.argumentsByValue.get(given) ?? args);
        if (own) this.order.callback(...own);
      },
    };
    return { options, objects, ...this.effect };
  }

  private callback(): Callback {
    const { callback, setting } = this.order;
    if (!setting?.isCallbackInline) return callback;
    const madeAt = this.renders;
    return (...args) => {
      this.isStale = madeAt < this.renders;
      return callback(...args);
    };
  }

  private commit(made: unknown): void {
    const { convention, callback } = this.order;
    this.made = made;
    if (convention.form !== 'value hook' && convention.form !== 'state hook') return;
    const value = memberAt(made, convention.members.main);
    const args = value === this.shown ? undefined : this.argumentsByValue.get(value);
    this.shown = value;
    if (args) callback(...args);
  }
}

export function fromHook(order: Order): Wrapper {
  const { form, members } = order.convention;
  const use = new Use(order);
  const { mounted } = use;
  mounted.render();
  order.onMade?.(use.made);
  const holder = (): unknown => use.made;
  const caller = callerOf(order, holder);
  function call(...args: unknown[]): unknown {
    if (form !== 'hook') return use.offer(args);
    const result = caller(...args);
    mounted.settle();
    return result;
  }
  const life: Life = {
    render: (newWait) => use.render(newWait),
    unmount: () => mounted.unmount(),
    isStale: () => use.isStale,
    dispose: () => mounted.dispose(),
  };
  return Object.assign(
    call,
    controlsOf(holder, members, () => mounted.settle()),
    { [LIFE]: life },
  );
}
