export function debounce(job, wait, immediate) {
  let timer;
  return () => {
    if (immediate && !timer) job();
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = null;
      job();
    }, wait);
  };
}
