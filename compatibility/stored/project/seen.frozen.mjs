export function debounce(fn, wait) {
  let timer;
  return function (...args) {
    clearTimeout(timer);
    timer = setTimeout(() => fn.apply(this, args), wait);
  };
}

// The trailing run gets the arguments of the first call that waited.
export function throttle(fn, wait) {
  let timer;
  return (...args) => {
    timer ??= setTimeout(() => {
      timer = undefined;
      fn(...args);
    }, wait);
  };
}
