import { type Callback, LIFE, type Wrapper } from '../../../adapter.js';
import { build, type WrapperRequest } from '../build.js';
import { controlsOf } from '../members.js';
import { applyDecorator } from './apply-decorator.js';

const NAME = 'method';
type Instance = Record<typeof NAME, Callback>;
type Decorator = (...args: unknown[]) => unknown;

/** A class with one decorated method, whose instances are the wrappers of one schedule. */
interface Decorated {
  instantiate(): Instance;
  /** Finds a lane's callback by the instance or by the call's first argument, since a broken decorator may drop `this` or the arguments. */
  readonly callbacks: WeakMap<object, Callback>;
}

function decorate(request: WrapperRequest): Decorated {
  const callbacks = new WeakMap<object, Callback>();
  const method: Callback = function (...args) {
    return (callbacks.get(args[0] as object) ?? callbacks.get(this as object) ?? request.callback).apply(
      this,
      args,
    );
  };
  const decorator = build(request, {
    options: request.options,
    fn: undefined,
    objects: request.objects,
  }) as Decorator;
  const initializers: (() => void)[] = [];
  class Owner {}
  let descriptor: PropertyDescriptor = { value: method, writable: true, configurable: true };
  Object.defineProperty(Owner.prototype, NAME, descriptor);
  if (request.convention.form === 'decorator') {
    descriptor = applyDecorator(decorator, Owner.prototype, NAME, descriptor);
  } else {
    const access = { has: (owner: object) => NAME in owner, get: (owner: Instance) => owner[NAME] };
    const addInitializer = (initializer: () => void): void => void initializers.push(initializer);
    const context = {
      kind: 'method',
      name: NAME,
      static: false,
      private: false,
      access,
      addInitializer,
      metadata: {},
    };
    descriptor.value = decorator(method, context) ?? method;
  }
  Object.defineProperty(Owner.prototype, NAME, descriptor);
  return {
    callbacks,
    instantiate() {
      const instance = new Owner() as Instance;
      for (const initializer of initializers) initializer.call(instance);
      return instance;
    },
  };
}

let latest: Decorated | undefined;

export function fromDecorator(request: WrapperRequest): Wrapper {
  const { setting, callback, convention } = request;
  if (!latest || !setting?.lane || setting.isApart) latest = decorate(request);
  const { callbacks } = latest;
  const instance = latest.instantiate();
  callbacks.set(instance, callback);
  request.onMade?.(instance[NAME]);
  function call(...args: unknown[]): unknown {
    if (typeof args[0] === 'object' && args[0] !== null) callbacks.set(args[0], callback);
    return instance[NAME](...args);
  }
  return Object.assign(
    call,
    controlsOf(() => instance[NAME], convention.members),
    { [LIFE]: { receiver: instance } },
  );
}
