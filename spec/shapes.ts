const latest = new Map<unknown, object>();

/**
 * Keeps one instance alive of a class that schedules make and drop. `retention` forces a garbage collection, in which V8
 * forgets the shape of a class that has no instance, and with it all the optimised code that knew that shape.
 */
export function keepShapeOf(instance: object): void {
  latest.set(instance.constructor, instance);
}
