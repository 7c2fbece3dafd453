export function throttle(callback, limit, wait) {
  const waiting = [];
  let started = 0;
  function next() {
    while (started < limit && waiting.length > 0) {
      started++;
      setTimeout(() => {
        started--;
        next();
      }, wait);
      waiting.shift()();
    }
  }
  return function (...args) {
    waiting.push(() => callback.apply(this, args));
    next();
  };
}
