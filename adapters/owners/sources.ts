import type { Scene } from './scene.js';
import { type AnyFunction, stubOf } from './stubs/registry.js';

/** The source of one of Vue's watchers, such that the stubs which it gives become inputs. A stub itself is taken for a ref. */
export function watchedSource(scene: Scene, source: unknown): unknown {
  if (Array.isArray(source)) return source.map((each) => watchedSource(scene, each));
  if (typeof source !== 'function') return source;
  return () => {
    const value = stubOf(source)?.member('value') ?? (source as AnyFunction)();
    for (const each of [value].flat()) scene.noteInput(each);
    return value;
  };
}
