export function throttle(fn, wait, options = { leading: true, trailing: true }) {
  let readyAt = 0;
  let timer;
  function throttled(...args) {
    const run = () => {
      timer = undefined;
      readyAt = Date.now() + wait;
      fn(...args);
    };
    const isOpen = Date.now() >= readyAt && timer === undefined;
    if (isOpen && options.leading) return run();
    if (!options.trailing) return;
    if (isOpen) readyAt = Date.now() + wait;
    clearTimeout(timer);
    timer = setTimeout(run, readyAt - Date.now());
  }
  throttled.cancel = () => clearTimeout(timer);
  return throttled;
}
