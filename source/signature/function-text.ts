/** On a helper that stands for a method, or for a directive: the function whose text and place are shown for it. */
export const METHOD = Symbol.for('throttle-spec.method');

/** Such a stand-in is a proxy, which has no text of its own. Empty for what is no function. */
export const functionText = (value: unknown): string =>
  typeof value === 'function' ? Function.prototype.toString.call(Reflect.get(value, METHOD) ?? value) : '';
