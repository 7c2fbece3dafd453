/** A throttle that is an object, which probing cannot work out how to call. */
export class Gate {
  #openAt = 0;

  constructor(callback, wait) {
    this.callback = callback;
    this.wait = wait;
  }

  run(...args) {
    if (performance.now() < this.#openAt) return;
    this.#openAt = performance.now() + this.wait;
    this.callback(...args);
  }

  reset() {
    this.#openAt = 0;
  }
}
