// Faults that release 5202a77 could not see.
import { customRef } from 'vue';
import { debounce } from './seen.frozen.mjs';

// A use: each call gets a new wrapper.
export function onInput(event) {
  debounce(() => console.log(event), 100)();
}

// A name that does not say what it is. The run gets the arguments of the first call.
export function settleDown(fn, wait) {
  let timer;
  let first;
  return (...args) => {
    first ??= args;
    clearTimeout(timer);
    timer = setTimeout(() => {
      fn(...first);
      first = undefined;
    }, wait);
  };
}

// A form: a ref, whose timer is never cleared.
export function useDebouncedRef(value, wait) {
  return customRef((track, trigger) => ({
    get() {
      track();
      return value;
    },
    set(next) {
      setTimeout(() => {
        value = next;
        trigger();
      }, wait);
    },
  }));
}

// A host: a browser does not clear a timeout with cancelAnimationFrame.
export function debounceInPage(fn, wait) {
  let timer;
  return function (...args) {
    window.cancelAnimationFrame(timer);
    timer = window.setTimeout(() => fn.apply(this, args), wait);
  };
}
