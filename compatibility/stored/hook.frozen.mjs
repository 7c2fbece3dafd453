import { useCallback, useRef } from 'react';

export function useDebouncedCallback(callback, wait) {
  const timer = useRef();
  return useCallback(
    (...args) => {
      clearTimeout(timer.current);
      timer.current = setTimeout(() => callback(...args), wait);
    },
    [callback, wait],
  );
}
