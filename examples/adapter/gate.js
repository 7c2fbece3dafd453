/** A throttle that gets its callback after it is made, which probing cannot work out. */
export class Gate {
  #openAt = 0;
  onOpen = () => {};

  constructor(wait) {
    this.wait = wait;
  }

  knock(...args) {
    if (performance.now() < this.#openAt) return;
    this.#openAt = performance.now() + this.wait;
    this.onOpen(...args);
  }

  reset() {
    this.#openAt = 0;
  }
}
