export function debounceAsync(fn, wait) {
  let timer;
  let callers = [];
  return (...args) =>
    new Promise((resolve, reject) => {
      callers.push({ resolve, reject });
      clearTimeout(timer);
      timer = setTimeout(async () => {
        const waiting = callers;
        callers = [];
        try {
          const result = await fn(...args);
          for (const caller of waiting) caller.resolve(result);
        } catch (error) {
          waiting.at(-1).reject(error);
        }
      }, wait);
    });
}
