type Decorator = (...args: unknown[]) => unknown;

/** Where vue-class-component's decorators leave their work, to be done when the class is made into options. */
interface VueClass {
  __decorators__?: ((options: { methods: Record<string, unknown> }) => void)[];
}

/** Applies one of TypeScript's older decorators to a method, and gives the descriptor that the class then has. */
export function applyDecorator(
  decorator: Decorator,
  prototype: object,
  name: string,
  given: PropertyDescriptor,
): PropertyDescriptor {
  const descriptor = (decorator(prototype, name, given) as PropertyDescriptor | undefined) ?? given;
  const deferred = (prototype.constructor as VueClass).__decorators__?.splice(0) ?? [];
  if (deferred.length === 0) return descriptor;
  const methods = { [name]: descriptor.value as unknown };
  for (const change of deferred) change({ methods });
  return { ...descriptor, value: methods[name] };
}
